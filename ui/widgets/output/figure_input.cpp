// What the mouse and the keys do to a FigureView.
#include "ui/widgets/output/figure_view.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QToolTip>

#include <cmath>

namespace trunkline {
namespace {

constexpr double zoomStep = 1.25; ///< For a key, or a notch of the wheel.
constexpr double wheelNotch = 120;
constexpr double turnStep = 12; ///< The drag, in pixels, that an arrow key stands for.
constexpr double panStep = 40;

} // namespace

void FigureView::contextMenuEvent(QContextMenuEvent* event) {
    if (!figure_)
        return;
    refreshPicture();
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("&Copy Figure"), this, &FigureView::copyFigure);
    menu->addAction(tr("&Export Figure…"), this, &FigureView::exportFigure);
    if (!hover_.plots.empty()) {
        const QPointF point = event->pos();
        menu->addSeparator();
        menu->addAction(tr("Zoom &In\tWheel, +"), this, [this, point] { zoom(point, zoomStep * zoomStep); });
        menu->addAction(tr("Zoom &Out\tWheel, −"), this,
                        [this, point] { zoom(point, 1 / zoomStep / zoomStep); });
        menu->addAction(tr("&Reset View\tHome"), this, &FigureView::resetView);
        menu->addSeparator();
    }
    for (const LegendSpot& spot : hover_.legend) {
        QAction* shown = menu->addAction(QString(spot.label).replace('&', "&&"), this,
                                         [this, series = spot.series] { toggle(series); });
        shown->setCheckable(true);
        shown->setChecked(!figure_->exploration().hides(spot.series));
    }
    menu->popup(event->globalPos());
}

void FigureView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const QPointF way((key == Qt::Key_Right) - (key == Qt::Key_Left),
                      (key == Qt::Key_Down) - (key == Qt::Key_Up));
    const PlotArea* plot = plotNear({});
    if (event->matches(QKeySequence::Copy))
        copyFigure();
    else if (!way.isNull() && figure_ && figure_->turns())
        turn(turnStep * way);
    else if (plot && !way.isNull())
        pan(plot->rectangle.center(), -panStep * way);
    else if (plot && (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus))
        zoom(plot->rectangle.center(), key == Qt::Key_Minus ? 1 / zoomStep : zoomStep);
    else if (plot && key == Qt::Key_Home)
        resetView();
    else
        QWidget::keyPressEvent(event);
}

void FigureView::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = draggedTo_ = event->position();
    if (const LegendSpot* spot = legendAt(pressedAt_); spot && event->button() == Qt::LeftButton)
        toggle(QString(spot->series));
}

void FigureView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!legendAt(event->position()))
        resetView();
    mousePressEvent(event);
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF point = event->position();
    if (event->buttons().testFlag(Qt::LeftButton) && figure_) {
        const QPointF drag = point - std::exchange(draggedTo_, point);
        return figure_->turns() ? turn(drag) : pan(pressedAt_, drag);
    }
    // A tooltip guesses whether its text is HTML, so it is always given HTML, with the names escaped.
    const QString text = hoverText(point);
    const QString html = "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
    QToolTip::showText(event->globalPosition().toPoint(), text.isEmpty() ? QString() : html, this);
    const bool moves = figure_ && (figure_->turns() || isExplored());
    setCursor(legendAt(point) ? Qt::PointingHandCursor : moves ? Qt::OpenHandCursor : Qt::ArrowCursor);
}

void FigureView::wheelEvent(QWheelEvent* event) {
    if (plotNear(event->position()))
        zoom(event->position(), std::pow(zoomStep, event->angleDelta().y() / wheelNotch));
    else
        event->ignore();
}

/// Its own, or else the one whose axes' labels are there, to the left of it.
const PlotArea* FigureView::plotNear(const QPointF& point) {
    refreshPicture();
    for (const PlotArea& plot : hover_.plots)
        if (point.x() <= plot.rectangle.right())
            return &plot;
    return hover_.plots.empty() ? nullptr : &hover_.plots.back();
}

const LegendSpot* FigureView::legendAt(const QPointF& point) {
    refreshPicture();
    for (const LegendSpot& spot : hover_.legend)
        if (spot.box.contains(point))
            return &spot;
    return nullptr;
}

/// Over the labels of an axis, only that axis is zoomed.
void FigureView::zoom(const QPointF& about, double factor) {
    const PlotArea* plot = plotNear(about);
    if (!plot)
        return;
    const double across = (about.x() - plot->rectangle.left()) / plot->rectangle.width();
    const double up = (plot->rectangle.bottom() - about.y()) / plot->rectangle.height();
    if (across >= 0)
        figure_->exploration().zoom(plot->x, std::min(across, 1.0), factor);
    if (up >= 0)
        figure_->exploration().zoom(plot->y, std::min(up, 1.0), factor);
    invalidate();
}

void FigureView::pan(const QPointF& from, const QPointF& drag) {
    const PlotArea* plot = plotNear(from);
    if (!plot || figure_->exploration().isUntouched())
        return;
    figure_->exploration().pan(plot->x, -drag.x() / plot->rectangle.width());
    figure_->exploration().pan(plot->y, drag.y() / plot->rectangle.height());
    invalidate();
}

void FigureView::toggle(const QString& series) {
    if (figure_)
        figure_->exploration().toggle(series);
    invalidate();
}

void FigureView::turn(const QPointF& drag) {
    QToolTip::hideText();
    figure_->turn(drag);
    invalidate();
}

} // namespace trunkline
