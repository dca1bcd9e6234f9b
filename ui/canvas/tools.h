#pragma once

#include "ui/canvas/canvas.h"

namespace trunkline {

/// What the left mouse button does on the canvas. Points are the widget's.
class Tool {
public:
    explicit Tool(Canvas& canvas) : canvas_(canvas) {}
    virtual ~Tool() = default;

    virtual void press(const QPointF& point, Qt::KeyboardModifiers modifiers) = 0;
    virtual void move(const QPointF& point) = 0;
    virtual void release(const QPointF& /*point*/) {}
    virtual void doubleClick(const QPointF& /*point*/) {}

    /// The pointer has left the canvas.
    virtual void leave() {}

    /// Whether a gesture is under way.
    virtual bool isBusy() const { return false; }

    /// Drops every index that it holds, as they have moved.
    virtual void forget() {}

    /// Takes back the gesture, and returns whether there was one.
    virtual bool cancel() {
        const bool busy = isBusy();
        forget();
        return busy;
    }

    /// Draws over the network.
    virtual void paint(QPainter& painter, const Theme& theme) const = 0;

    /// What can be done now, for the foot of the canvas.
    virtual QString hint() const = 0;

protected:
    Canvas& canvas() const { return canvas_; }
    Document& document() const { return canvas_.document(); }

    void paintHalo(QPainter& painter, const Theme& theme, int node) const;

    /// From a node to the pointer, or to the node that it would join.
    void paintNewLink(QPainter& painter, const Theme& theme, int from, const QPointF& pointer,
                      std::optional<int> to) const;

private:
    Canvas& canvas_;
};

/// How far beyond a node its halo reaches. A drag from there draws a link.
constexpr double haloWidth = 8;

std::unique_ptr<Tool> makeSelectTool(Canvas& canvas);
std::unique_ptr<Tool> makeNodeTool(Canvas& canvas);
std::unique_ptr<Tool> makeLinkTool(Canvas& canvas);

/// Selects what is at the point, unless it is part of the selection already.
void selectForMenu(Canvas& canvas, const QPointF& point);

} // namespace trunkline
