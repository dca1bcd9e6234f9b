#pragma once

#include "ui/figures/figure.h"

#include <QPixmap>
#include <QWidget>

#include <memory>

namespace trunkline {

/// Shows any figure in the desktop's theme, with hover values and a menu to copy and export it.
/// A three-dimensional figure turns with the mouse and the arrow keys.
class FigureView : public QWidget {
    Q_OBJECT

public:
    explicit FigureView(QWidget* parent = nullptr);

    /// Cheap: painting waits for the next frame, so live results may call it often.
    void setFigure(std::shared_ptr<Figure> figure);
    const std::shared_ptr<Figure>& figure() const { return figure_; }

    /// What to show while there is no figure.
    void setPlaceholder(const QString& text);

    /// Fades a figure that belongs to an older network.
    void setStale(bool stale);
    bool isStale() const { return stale_; }

    /// The plain text that the pointer gets at a point of the widget.
    QString hoverText(const QPointF& point);

    QSize minimumSizeHint() const override { return {260, 180}; }
    QSize sizeHint() const override { return {520, 340}; }

public slots:
    void exportFigure();
    void copyFigure();

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    void invalidate();
    void refreshPicture();
    void turn(const QPointF& drag);

    std::shared_ptr<Figure> figure_;
    QString placeholder_;
    bool stale_ = false;
    QPixmap picture_;
    Hover hover_;
    QPointF dragStart_;
};

} // namespace trunkline
