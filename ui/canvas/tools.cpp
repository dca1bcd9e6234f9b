#include "ui/canvas/tools.h"

#include "ui/canvas/link_form.h"

#include <QPainter>

namespace trunkline {
namespace {

class NodeTool : public Tool {
public:
    using Tool::Tool;

    void press(const QPointF& point, Qt::KeyboardModifiers) override {
        if (const std::optional<int> node = canvas().drawing().nodeAt(point))
            document().select({{*node}});
        else
            canvas().addNodeAt(point);
    }
    void move(const QPointF& point) override {
        canvas().setCursor(Qt::CrossCursor);
        pointer_ = point;
    }
    void leave() override { pointer_.reset(); }

    void paint(QPainter& painter, const Theme& theme) const override {
        const NetworkGeometry drawing = canvas().drawing();
        if (!pointer_ || drawing.nodeAt(*pointer_))
            return;
        painter.setPen(QPen(theme.colour("selection"), 1.2, Qt::DashLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(*pointer_, drawing.nodeRadius(), drawing.nodeRadius());
    }
    QString hint() const override { return QObject::tr("Click to add a node. Esc when you are done."); }

private:
    std::optional<QPointF> pointer_;
};

/// Joins two nodes by a drag or by two clicks. Ending on empty space makes a node there.
class LinkTool : public Tool {
public:
    using Tool::Tool;

    void press(const QPointF& point, Qt::KeyboardModifiers) override {
        move(point);
        if (!from_)
            from_ = under_;
    }
    void move(const QPointF& point) override {
        canvas().setCursor(Qt::CrossCursor);
        pointer_ = point;
        under_ = canvas().drawing().nodeAt(point, haloWidth);
    }
    void release(const QPointF& point) override {
        move(point);
        if (!from_ || under_ == from_)
            return;
        const int from = *from_;
        const std::optional<int> under = under_;
        forget();
        if (under) {
            drawLinks(document(), {{from, *under}}, canvas().linkOptions(), canvas().window());
        } else if (canvas().rect().contains(point.toPoint())) {
            const EditGroup group(document(), QObject::tr("Add link"));
            if (const std::optional<int> to = canvas().addNodeAt(point))
                drawLinks(document(), {{from, *to}}, canvas().linkOptions(), canvas().window());
        }
    }
    void doubleClick(const QPointF& point) override { press(point, {}); }
    void leave() override { under_.reset(); }
    bool isBusy() const override { return from_.has_value(); }
    void forget() override { from_ = under_ = std::nullopt; }

    void paint(QPainter& painter, const Theme& theme) const override {
        if (from_)
            paintNewLink(painter, theme, *from_, pointer_, under_);
        else if (under_)
            paintHalo(painter, theme, *under_);
    }
    QString hint() const override {
        return from_ ? QObject::tr("End on another node, or on empty space for a new one.")
                     : QObject::tr("Drag from one node to another to link them. Esc when you are done.");
    }

private:
    std::optional<int> from_;
    std::optional<int> under_;
    QPointF pointer_;
};

} // namespace

void Tool::paintHalo(QPainter& painter, const Theme& theme, int node) const {
    const NetworkGeometry drawing = canvas_.drawing();
    const double radius = drawing.nodeRadius() + haloWidth / 2;
    QColor colour = theme.colour("selection");
    colour.setAlpha(70);
    painter.setPen(QPen(colour, haloWidth - 1));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(drawing.centre(node), radius, radius);
}

void Tool::paintNewLink(QPainter& painter, const Theme& theme, int from, const QPointF& pointer,
                        std::optional<int> to) const {
    const NetworkGeometry drawing = canvas_.drawing();
    paintHalo(painter, theme, from);
    if (to == from)
        return;
    if (to)
        paintHalo(painter, theme, *to);
    const QLineF line(drawing.centre(from), to ? drawing.centre(*to) : pointer);
    const QPointF inset = alongOf(line) * drawing.nodeRadius();
    painter.setPen(QPen(theme.colour("selection"), 2.5, to ? Qt::SolidLine : Qt::DashLine, Qt::RoundCap));
    painter.drawLine(line.p1() + inset, to ? line.p2() - inset : line.p2());
}

std::unique_ptr<Tool> makeNodeTool(Canvas& canvas) {
    return std::make_unique<NodeTool>(canvas);
}

std::unique_ptr<Tool> makeLinkTool(Canvas& canvas) {
    return std::make_unique<LinkTool>(canvas);
}

void selectForMenu(Canvas& canvas, const QPointF& point) {
    Document& document = canvas.document();
    if (const std::optional<int> node = canvas.drawing().nodeAt(point)) {
        if (!document.selection().hasNode(*node))
            document.select({{*node}});
    } else if (const std::optional<int> link = canvas.drawing().linkAt(point)) {
        if (!document.selection().hasLink(*link))
            document.select({.links = {*link}});
    }
}

} // namespace trunkline
