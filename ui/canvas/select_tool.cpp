#include "ui/canvas/tools.h"

#include "ui/canvas/link_form.h"

#include <QApplication>
#include <QPainter>

#include <map>

namespace trunkline {
namespace {

void toggle(std::vector<int>& indices, int index) {
    if (std::erase(indices, index) == 0)
        indices.push_back(index);
}

/// Selects, moves and links. A node that is dropped on another goes back to its place, linked to it.
class SelectTool : public Tool {
public:
    using Tool::Tool;

    void press(const QPointF& point, Qt::KeyboardModifiers modifiers) override {
        forget();
        start_ = pointer_ = point;
        extending_ = modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
        hover(point);
        Selection selection = extending_ ? document().selection() : Selection{};
        selection.demands.clear();
        selection.route.clear();
        if (node_ && onHalo_) {
            drag_ = Drag::Link;
        } else if (node_) {
            drag_ = extending_ ? Drag::None : Drag::Move;
            toggle(selection.nodes, *node_);
            if (extending_ || !document().selection().hasNode(*node_))
                document().select(selection);
        } else {
            drag_ = Drag::Band;
            before_ = selection;
            if (link_)
                toggle(selection.links, *link_);
            document().select(selection);
        }
    }

    void move(const QPointF& point) override {
        pointer_ = point;
        if (drag_ == Drag::None) {
            hover(point);
            return;
        }
        if (!dragging_ && (point - start_).manhattanLength() < QApplication::startDragDistance() / 2.0)
            return;
        const bool begins = !std::exchange(dragging_, true);
        if (drag_ == Drag::Band) {
            selectBand();
            return;
        }
        if (begins && drag_ == Drag::Move)
            beginMove();
        const bool mayLink = drag_ == Drag::Link || origins_.size() == 1;
        target_ = mayLink ? canvas().drawing().nodeAt(point, drag_ == Drag::Link ? haloWidth : 3, grabbed())
                          : std::nullopt;
        if (drag_ == Drag::Move)
            moveNodes(target_ ? std::nullopt : std::optional(point + grip_));
    }

    void release(const QPointF& point) override {
        if (drag_ == Drag::None)
            return;
        move(point);
        const std::optional<int> target = target_;
        const int from = grabbed();
        const bool clicked = !dragging_ && drag_ != Drag::Band;
        forget();
        if (target)
            drawLinks(document(), {{from, *target}}, canvas().linkOptions(), canvas().window());
        else if (clicked)
            selectClicked(from, point);
        hover(point);
    }

    void doubleClick(const QPointF& point) override {
        forget();
        hover(point);
        if (node_ && !(onHalo_ && link_)) {
            canvas().rename(*node_);
        } else if (link_) {
            document().select({.links = withReverses(document(), {*link_})});
            emit canvas().editRequested({});
        } else {
            canvas().addNodeAt(point);
        }
    }

    void leave() override {
        if (drag_ == Drag::None)
            forget();
    }
    bool isBusy() const override { return dragging_; }

    void forget() override {
        drag_ = Drag::None;
        dragging_ = false;
        node_ = link_ = target_ = std::nullopt;
        origins_.clear();
    }

    bool cancel() override {
        if (dragging_ && drag_ == Drag::Move)
            moveNodes(std::nullopt);
        return Tool::cancel();
    }

    void paint(QPainter& painter, const Theme& theme) const override {
        QColor colour = theme.colour("selection");
        if (dragging_ && drag_ == Drag::Band) {
            painter.setPen(colour);
            colour.setAlpha(28);
            painter.setBrush(colour);
            painter.drawRect(band());
        } else if (target_ || (dragging_ && drag_ == Drag::Link)) {
            paintNewLink(painter, theme, grabbed(), pointer_, target_);
        } else if (node_ && !dragging_) {
            paintHalo(painter, theme, *node_);
        } else if (link_) {
            const NetworkGeometry drawing = canvas().drawing();
            colour.setAlpha(110);
            painter.setPen(QPen(colour, drawing.lineWidth(*link_) + 3, Qt::SolidLine, Qt::FlatCap));
            painter.drawLine(drawing.line(*link_));
        }
    }

    QString hint() const override {
        if (target_)
            return QObject::tr("Let go to link the two nodes.");
        if (node_ || document().selection().nodes.size() == 1)
            return QObject::tr(
                "Drag a node to move it, or onto another to link them. Double-click it to rename it.");
        if (document().selection().nodes.size() > 1)
            return QObject::tr("Ctrl+L links the selected nodes, and Ctrl+D adds demands between them.");
        return QObject::tr(
            "Click a link to edit it. Double-click for a node. Drag one node onto another for a link.");
    }

private:
    enum class Drag { None, Move, Link, Band };

    int grabbed() const { return node_.value_or(0); }
    QRectF band() const { return QRectF(start_, pointer_).normalized(); }

    void hover(const QPointF& point) {
        const NetworkGeometry drawing = canvas().drawing();
        node_ = drawing.nodeAt(point, 1);
        link_ = node_ ? std::nullopt : drawing.linkAt(point);
        // In a crowded view the halos would hide the links between them.
        constexpr double roomForHalos = 50;
        onHalo_ = !node_ && drawing.room() > roomForHalos;
        if (onHalo_)
            node_ = drawing.nodeAt(point, haloWidth);
        canvas().setCursor(node_   ? (onHalo_ ? Qt::CrossCursor : Qt::SizeAllCursor)
                           : link_ ? Qt::PointingHandCursor
                                   : Qt::ArrowCursor);
    }

    /// A press kept a larger selection in case of a drag; a click narrows it.
    void selectClicked(int node, const QPointF& point) {
        hover(point);
        if (!extending_)
            document().select(link_ ? Selection{.links = {*link_}} : Selection{{node}});
    }

    void selectBand() {
        const NetworkGeometry drawing = canvas().drawing();
        const NetworkShape& shape = drawing.shape();
        const auto inside = [&, area = band()](int node) { return area.contains(drawing.centre(node)); };
        Selection selection = before_;
        for (int node = 0; node < std::ssize(shape.nodes); ++node)
            if (inside(node))
                selection.nodes.push_back(node);
        for (int link = 0; link < std::ssize(shape.links); ++link)
            if (inside(shape.links[link].from) && inside(shape.links[link].to))
                selection.links.push_back(link);
        document().select(std::move(selection));
    }

    void beginMove() {
        gesture_ = newGesture();
        grip_ = canvas().drawing().centre(grabbed()) - start_;
        for (const int node : document().selection().nodes)
            origins_[node] = document().network().nodes[node].position.value_or(Position{});
    }

    /// Takes the grabbed node to a point and the rest along with it, or else all back to where they were.
    void moveNodes(const std::optional<QPointF>& point) {
        const Position origin = origins_[grabbed()];
        const Position now = point ? canvas().positionAt(*point) : origin;
        std::vector<int> nodes;
        nodes.reserve(origins_.size());
        for (const auto& entry : origins_)
            nodes.push_back(entry.first);
        changeNodes(
            document(), QObject::tr("Move"), nodes,
            [&](Node& node, int index) {
                const Position& own = origins_[index];
                node.position = index == grabbed()
                                    ? now
                                    : Position{own.x + (now.x - origin.x), own.y + (now.y - origin.y)};
            },
            gesture_);
    }

    Drag drag_ = Drag::None;
    bool dragging_ = false;
    bool extending_ = false;
    bool onHalo_ = false;
    QPointF start_;
    QPointF pointer_;
    QPointF grip_;
    std::optional<int> node_; ///< Under the pointer, or where the drag began.
    std::optional<int> link_;
    std::optional<int> target_;
    Selection before_;
    std::map<int, Position> origins_;
    Gesture gesture_ = Gesture::None;
};

} // namespace

std::unique_ptr<Tool> makeSelectTool(Canvas& canvas) {
    return std::make_unique<SelectTool>(canvas);
}

} // namespace trunkline
