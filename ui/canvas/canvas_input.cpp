#include "ui/canvas/canvas.h"

#include "ui/canvas/tools.h"
#include "ui/figures/network/network_figure.h"
#include "ui/widgets/dialogs.h"

#include <QApplication>
#include <QKeyEvent>
#include <QToolTip>

#include <cmath>

namespace trunkline {
namespace {

constexpr double zoomPerNotch = 1.2;
constexpr double anglePerNotch = QWheelEvent::DefaultDeltasPerStep;

/// What an arrow key does: pixels of panning, or a share of the grid's step. Shift multiplies either.
constexpr double panPixels = 40;
constexpr double nudgeShare = 0.25;
constexpr double shiftFactor = 5;

std::optional<QPointF> arrowDirection(int key) {
    switch (key) {
    case Qt::Key_Left:
        return QPointF(-1, 0);
    case Qt::Key_Right:
        return QPointF(1, 0);
    case Qt::Key_Up:
        return QPointF(0, -1);
    case Qt::Key_Down:
        return QPointF(0, 1);
    default:
        return std::nullopt;
    }
}

} // namespace

bool Canvas::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::ToolTip: {
        const auto* help = static_cast<QHelpEvent*>(event);
        const QString text = describeAt(drawing(), marks_.colouring, help->pos());
        QToolTip::showText(help->globalPos(), plainToolTip(text), this,
                           QRect(help->pos() - QPoint(4, 4), QSize(9, 9)));
        return true;
    }
    case QEvent::NativeGesture:
        if (const auto* pinch = static_cast<QNativeGestureEvent*>(event);
            pinch->gestureType() == Qt::ZoomNativeGesture)
            zoom(1 + pinch->value(), pinch->position());
        break;
    case QEvent::Leave:
        if (!QApplication::activePopupWidget()) // A context menu adds and pastes where it was opened.
            pointer_.reset();
        tool().leave();
        update();
        break;
    case QEvent::FocusOut:
        spaceHeld_ = false;
        break;
    case QEvent::PaletteChange:
        redraw();
        break;
    default:
        break;
    }
    return QWidget::event(event);
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::MiddleButton || (event->button() == Qt::LeftButton && spaceHeld_)) {
        panFrom_ = event->position();
        setCursor(Qt::ClosedHandCursor);
    } else if (event->button() == Qt::LeftButton) {
        tool().press(event->position(), event->modifiers());
    } else if (event->button() == Qt::RightButton && !tool().cancel()) {
        selectForMenu(*this, event->position());
    }
    update();
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
    if (panFrom_) {
        pan(*pointer_ - *std::exchange(panFrom_, pointer_));
    } else if (!spaceHeld_) {
        tool().move(*pointer_);
        update();
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (std::exchange(panFrom_, std::nullopt))
        setCursor(spaceHeld_ ? Qt::OpenHandCursor : Qt::ArrowCursor);
    else if (event->button() == Qt::LeftButton)
        tool().release(event->position());
    if (!shape_->held.empty() && !tool().isBusy())
        follow(Change::Positions);
    update();
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !spaceHeld_)
        tool().doubleClick(event->position());
    else
        mousePressEvent(event);
}

void Canvas::wheelEvent(QWheelEvent* event) {
    const bool twoFingers = event->phase() != Qt::NoScrollPhase || event->angleDelta().x() != 0;
    if (twoFingers && !event->modifiers().testFlag(Qt::ControlModifier))
        pan(event->pixelDelta().isNull() ? event->angleDelta() / 2 : event->pixelDelta());
    else
        zoom(std::pow(zoomPerNotch, event->angleDelta().y() / anglePerNotch), event->position());
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    const Selection& selection = document().selection();
    const bool shift = event->modifiers().testFlag(Qt::ShiftModifier);
    const int key = event->key();
    if (const std::optional<QPointF> direction = arrowDirection(key)) {
        nudge(*direction * (shift ? shiftFactor : 1));
    } else if (key == Qt::Key_Space) {
        spaceHeld_ = true;
        if (!panFrom_)
            setCursor(Qt::OpenHandCursor);
    } else if (key == Qt::Key_PageDown || key == Qt::Key_PageUp) {
        stepSelection(key == Qt::Key_PageDown ? 1 : -1, shift);
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        if (selection.nodes.size() == 1 && selection.links.empty())
            rename(selection.nodes.front());
        else
            emit editRequested({});
    } else if (key >= Qt::Key_0 && key <= Qt::Key_9) {
        emit editRequested(event->text());
    } else if (key != Qt::Key_Escape) {
        QWidget::keyPressEvent(event);
    } else if (!tool().cancel()) {
        document().select({});
        workspace_.setHighlight({});
        setMode(Mode::Select);
    }
    update();
}

void Canvas::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat()) {
        spaceHeld_ = false;
        unsetCursor();
    }
    QWidget::keyReleaseEvent(event);
}

void Canvas::nudge(const QPointF& direction) {
    if (document().selection().nodes.empty()) {
        pan(-panPixels * direction);
        return;
    }
    if (nudging_ == Gesture::None)
        nudging_ = newGesture();
    const QPointF shift = direction * (snapping_ ? gridStep() : nudgeShare * gridStep());
    changeNodes(
        document(), tr("Move"), document().selection().nodes,
        [&](Node& node, int index) {
            const QPointF moved = shape_->nodes[index].position + shift;
            node.position = Position{moved.x(), moved.y()};
        },
        nudging_);
}

void Canvas::stepSelection(int step, bool extend) {
    const int nodes = std::ssize(shape_->nodes);
    const int count = nodes + std::ssize(shape_->links);
    if (count == 0)
        return;
    Selection selection = document().selection();
    if (!selection.hasNode(stepped_) && !selection.hasLink(stepped_ - nodes))
        stepped_ = !selection.links.empty()   ? nodes + selection.links.back()
                   : !selection.nodes.empty() ? selection.nodes.back()
                                              : (step > 0 ? -1 : 0);
    stepped_ = (stepped_ + step + count) % count;
    if (!extend)
        selection = {};
    if (stepped_ < nodes)
        selection.nodes.push_back(stepped_);
    else
        selection.links.push_back(stepped_ - nodes);
    document().select(std::move(selection));
    reveal();
}

} // namespace trunkline
