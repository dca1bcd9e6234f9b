#pragma once

#include "ui/figures/figure.h"

#include <QPixmap>
#include <QWidget>

#include <memory>

class QToolButton;

namespace trunkline {

/// Shows any figure in the desktop's theme, with hover values and a menu to copy and export it.
/// The mouse and the keys zoom and pan a line plot and hide its series, and turn a three-dimensional figure.
class FigureView : public QWidget {
    Q_OBJECT

public:
    explicit FigureView(QWidget* parent = nullptr);

    /// Cheap: painting waits for the next frame, so live results may call it often. A plot takes over the
    /// zoom and the hidden series of the one before it.
    void setFigure(std::shared_ptr<Figure> figure);
    const std::shared_ptr<Figure>& figure() const { return figure_; }

    /// What to show while there is no figure.
    void setPlaceholder(const QString& text);

    /// Fades a figure that belongs to an older network.
    void setStale(bool stale);
    bool isStale() const { return stale_; }

    /// The plain text that the pointer gets at a point of the widget.
    QString hoverText(const QPointF& point);

    /// Where its plots and its legend are, in the widget.
    const Hover& places();

    QSize minimumSizeHint() const override { return {260, 180}; }
    QSize sizeHint() const override { return {520, 340}; }

public slots:
    void exportFigure();
    void copyFigure();
    void resetView();

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

    // In figure_input.cpp.
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void invalidate();
    void refreshPicture();
    bool isExplored() const;

    // In figure_input.cpp.
    const PlotArea* plotNear(const QPointF& point);
    const LegendSpot* legendAt(const QPointF& point);
    void zoom(const QPointF& about, double factor);
    void pan(const QPointF& from, const QPointF& drag);
    void toggle(const QString& series);
    void turn(const QPointF& drag);

    std::shared_ptr<Figure> figure_;
    QString placeholder_;
    bool stale_ = false;
    QPixmap picture_;
    Hover hover_;
    QPointF pressedAt_;
    QPointF draggedTo_;
    QToolButton* reset_;
};

} // namespace trunkline
