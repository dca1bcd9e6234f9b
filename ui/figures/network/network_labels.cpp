#include "ui/figures/network/network_labels.h"

#include "core/support/text.h"
#include "ui/figures/drawing.h"

#include <QFontMetricsF>
#include <QObject>

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <numbers>
#include <numeric>

namespace trunkline {
namespace {

using Kind = PlacedLabel::Kind;

/// Which parts of the drawing are taken, on a fine grid.
class Occupancy {
public:
    explicit Occupancy(const QRectF& area)
        : area_(area), columns_(1 + static_cast<int>(area.width() / cell)),
          taken_(columns_ * (1 + static_cast<int>(area.height() / cell))) {}

    bool isFree(const PlacedLabel& label, double margin = 0) const {
        return everyCell(label, margin, [this](int index) { return index >= 0 && !taken_[index]; });
    }

    int takenUnder(const PlacedLabel& label) const {
        int count = 0;
        everyCell(label, 0, [&](int index) {
            count += index >= 0 && taken_[index] ? 1 : 0;
            return true;
        });
        return count;
    }

    void take(const PlacedLabel& label, double margin) {
        everyCell(label, margin, [this](int index) {
            if (index >= 0)
                taken_[index] = 1;
            return true;
        });
    }

private:
    static constexpr double cell = 3;

    /// Visits cells while `visit` returns true; −1 stands for the outside.
    template <class Visit>
    bool everyCell(const PlacedLabel& label, double margin, const Visit& visit) const {
        const QSizeF size = label.size + 2 * QSizeF(margin, margin);
        const int lengthwise = 1 + static_cast<int>(size.width() / (0.7 * cell));
        const int crosswise = 1 + static_cast<int>(size.height() / (0.7 * cell));
        const QPointF length = label.along * size.width() / cell;
        const QPointF breadth = QPointF(-label.along.y(), label.along.x()) * size.height() / cell;
        const QPointF corner = (label.centre - area_.topLeft()) / cell - length / 2 - breadth / 2;
        const double width = area_.width() / cell;
        const double height = area_.height() / cell;
        const double stepX = length.x() / lengthwise;
        const double stepY = length.y() / lengthwise;
        for (int rise = 0; rise <= crosswise; ++rise) {
            const QPointF start = corner + breadth * rise / crosswise;
            double x = start.x();
            double y = start.y();
            for (int step = 0; step <= lengthwise; ++step, x += stepX, y += stepY) {
                const bool inside = x >= 0 && y >= 0 && x < width && y < height;
                if (!visit(inside ? static_cast<int>(y) * columns_ + static_cast<int>(x) : -1))
                    return false;
            }
        }
        return true;
    }

    QRectF area_;
    int columns_;
    std::vector<char> taken_;
};

class LabelPlacer {
public:
    LabelPlacer(const NetworkGeometry& geometry, const QRectF& area)
        : geometry_(geometry), shape_(geometry.shape()), area_(area), occupancy_(area), lines_(area),
          nameMetrics_(labelFont(Kind::BesideNode, geometry)), linkMetrics_(labelFont(Kind::Link, geometry)),
          named_(shape_.nodes.size()), labelled_(shape_.links.size()), crowding_(shape_.nodes.size()) {
        for (const NetworkShape::Edge& link : shape_.links) {
            const QPointF along = alongOf({geometry.centre(link.from), geometry.centre(link.to)});
            for (int side = 0; side < sides; ++side) {
                const double alignment = QPointF::dotProduct(along, direction(side));
                crowding_[alignment > 0 ? link.from : link.to][side] += std::pow(alignment, 4);
            }
        }
        markLines();
        const QFontMetricsF inside(labelFont(Kind::InsideNode, geometry));
        const double diameter = 2 * geometry.nodeRadius();
        for (int node = 0; node < std::ssize(shape_.nodes); ++node) {
            const PlacedLabel disc{Kind::InsideNode,
                                   shape_.nodes[node].name,
                                   geometry.centre(node),
                                   {diameter, diameter},
                                   {1, 0},
                                   node};
            named_[node] = !area.contains(disc.centre);
            if (named_[node])
                continue;
            if (diameter >= 17 && inside.horizontalAdvance(disc.text) <= diameter - 2) {
                named_[node] = true;
                labels.push_back(disc);
            }
            occupancy_.take(disc, -1);
        }
    }

    /// On the side with the fewest links that has room, or a little further out. If every place is on a
    /// link, it takes the one that hides least.
    void name(int node, double margin) {
        if (named_[node])
            return;
        named_[node] = true;
        const QString text = nameMetrics_.elidedText(shape_.nodes[node].name, Qt::ElideRight, 150);
        const QSizeF size(nameMetrics_.horizontalAdvance(text) + 4, nameMetrics_.height() - 1);
        std::array<int, sides> order{0, 4, 6, 2, 7, 1, 5, 3};
        std::ranges::stable_sort(order, {}, [&](int side) { return crowding_[node][side]; });
        const auto labelAt = [&](int side, double distance) {
            const QPointF away = direction(side);
            const QPointF corner(std::round(away.x()), std::round(away.y()));
            const QPointF centre = geometry_.centre(node) +
                                   corner * (geometry_.nodeRadius() + (side % 2 ? 0 : 3)) +
                                   QPointF(corner.x() * size.width(), corner.y() * size.height()) / 2;
            return PlacedLabel{Kind::BesideNode, text, centre + distance * away, size, {1, 0}, node};
        };
        std::optional<PlacedLabel> best;
        int leastCovered = INT_MAX;
        for (const double distance : {1.0, 7.0}) {
            for (const int side : order) {
                const PlacedLabel label = labelAt(side, distance);
                if (!occupancy_.isFree(label))
                    continue;
                if (tryPlace(label, margin, false))
                    return;
                if (const int covered = lines_.takenUnder(label); covered < leastCovered) {
                    leastCovered = covered;
                    best = label;
                }
            }
        }
        if (best)
            tryPlace(*best, margin, true);
    }

    /// Along the link, on its own side. One label serves `bothWays`, and goes above the pair.
    void label(int link, const QString& text, bool bothWays, bool overLines) {
        if (labelled_[link] || text.isEmpty())
            return;
        const int twin = shape_.links[link].twin;
        const QSizeF size(linkMetrics_.horizontalAdvance(text) + 4, linkMetrics_.height() - 1);
        if (geometry_.line(link).length() < size.width() + 8)
            return;
        const bool above = rightOf(geometry_.line(link)).y() <= 0;
        for (const bool otherSide : {bothWays && !above, bothWays && above}) {
            const int beside = otherSide && twin >= 0 ? twin : link;
            const QLineF line = geometry_.line(beside);
            const QPointF shift = rightOf(line) * (otherSide && twin < 0 ? -1 : 1) *
                                  (size.height() / 2 + geometry_.lineWidth(beside) / 2 + 2);
            const QPointF along =
                alongOf(line) * (line.dx() < 0 || (line.dx() == 0 && line.dy() > 0) ? -1 : 1);
            for (const double share : {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8})
                if (std::min(share, 1 - share) * line.length() > size.width() / 2 &&
                    tryPlace({Kind::Link, text, line.pointAt(share) + shift, size, along, link}, 0.5,
                             overLines)) {
                    labelled_[link] = labelled_[bothWays && twin >= 0 ? twin : link] = true;
                    return;
                }
        }
    }

    /// On the line itself, and upright.
    void label(const Highlight::NewLink& link) {
        const QLineF line = geometry_.lineBetween(link.from, link.to);
        const QSizeF size(linkMetrics_.horizontalAdvance(link.label) + 4, linkMetrics_.height() - 1);
        for (const double share : {0.5, 0.35, 0.65, 0.2, 0.8})
            if (tryPlace({Kind::Link, link.label, line.pointAt(share), size}, 0.5, true))
                return;
    }

    void keepOut(const QRectF& part) { occupancy_.take({.centre = part.center(), .size = part.size()}, 0); }
    bool isVisible(int link) const { return area_.contains(geometry_.line(link).center()); }
    double width(const QString& text) const { return linkMetrics_.horizontalAdvance(text); }

    std::vector<PlacedLabel> labels;

private:
    static constexpr int sides = 8;
    static QPointF direction(int side) {
        return {std::cos(side * std::numbers::pi / 4), std::sin(side * std::numbers::pi / 4)};
    }

    void markLines() {
        constexpr std::size_t mostLines = 1000;
        for (std::size_t link = 0; link < shape_.links.size() && shape_.links.size() <= mostLines; ++link) {
            const QLineF line = geometry_.line(link);
            if (line.length() < area_.width() + area_.height())
                lines_.take({.centre = line.center(), .size = {line.length(), 0}, .along = alongOf(line)}, 0);
        }
    }

    bool tryPlace(const PlacedLabel& label, double margin, bool overLines) {
        const double overlap = label.kind == Kind::Link ? 3 : 2; // A link's label lies against it.
        if ((!overLines && !lines_.isFree(label, -overlap)) || !occupancy_.isFree(label))
            return false;
        occupancy_.take(label, margin);
        labels.push_back(label);
        return true;
    }

    const NetworkGeometry& geometry_;
    const NetworkShape& shape_;
    QRectF area_;
    Occupancy occupancy_;
    Occupancy lines_;
    QFontMetricsF nameMetrics_;
    QFontMetricsF linkMetrics_;
    std::vector<bool> named_;
    std::vector<bool> labelled_;
    std::vector<std::array<float, sides>> crowding_;
};

QString capacityText(const NetworkShape::Edge& link) {
    return link.enabled ? "C " + QString::number(link.capacity) : QObject::tr("off");
}

void labelLinks(LabelPlacer& placer, const NetworkGeometry& geometry, const NetworkMarks& marks,
                const QRectF& area) {
    constexpr double areaPerLabel = 3600;
    constexpr std::size_t mostSelected = 60;
    const NetworkShape& shape = geometry.shape();
    std::vector<int> visible;
    for (int link = 0; link < std::ssize(shape.links); ++link)
        if (placer.isVisible(link))
            visible.push_back(link);
    if (visible.empty())
        return;
    std::ranges::stable_sort(visible, {}, [&](int link) { return geometry.line(link).length(); });

    // Every link says the same things: all its inputs if most have room for that, or else its capacity.
    const int typical = visible[visible.size() / 3];
    const double length = geometry.line(typical).length();
    constexpr double roomBesideLabel = 30;
    constexpr double shortestLabelledLink = 44;
    const bool brief = length < placer.width(linkInputsText(shape, typical)) + roomBesideLabel;
    const auto textOf = [&](int link) {
        if (marks.labels == LinkLabels::Values)
            return linkValueText(marks.colouring, link);
        return brief ? capacityText(shape.links[link]) : linkInputsText(shape, link);
    };
    const auto label = [&](int link, bool overLines) {
        const int twin = shape.links[link].twin;
        const QString text = textOf(link);
        placer.label(link, text, twin < 0 || textOf(twin) == text, overLines);
    };
    if (marks.selectedLinks.size() <= mostSelected)
        for (const bool overLines : {false, true})
            for (const int link : marks.selectedLinks)
                label(link, overLines);
    if (length >= shortestLabelledLink && visible.size() * areaPerLabel <= area.width() * area.height())
        for (const int link : visible)
            label(link, false);
}

} // namespace

QFont labelFont(PlacedLabel::Kind kind, const NetworkGeometry& geometry) {
    if (kind == Kind::InsideNode) {
        QFont font =
            geometry.nodeRadius() >= 14 && geometry.shape().nodes.size() < 100 ? boldFont() : Figure::font();
        font.setPixelSize(std::clamp(qRound(geometry.nodeRadius() * 0.9), 9, Figure::textSize));
        return font;
    }
    return kind == Kind::BesideNode && geometry.room() >= 70 ? Figure::font() : smallFont();
}

std::vector<PlacedLabel> placeLabels(const NetworkGeometry& geometry, const NetworkMarks& marks,
                                     const QRectF& area, const QList<QRectF>& covered) {
    const NetworkShape& shape = geometry.shape();
    const Highlight& highlight = marks.highlight;
    LabelPlacer placer(geometry, area);
    for (const QRectF& part : covered)
        placer.keepOut(part);

    // A crowded view keeps more air around each name, and so shows fewer.
    const double margin = std::clamp(28 - geometry.room(), 1.0, 18.0);
    for (const std::vector<int>* nodes : {&marks.selectedNodes, &highlight.nodes})
        for (const int node : *nodes)
            placer.name(node, nodes->size() < 20 ? 1 : margin);
    for (const Highlight::NewLink& link : highlight.newLinks)
        placer.label(link);
    for (const bool overLines : {false, true})
        for (std::size_t place = 0; place < highlight.labels.size(); ++place)
            placer.label(highlight.links[place], highlight.labels[place],
                         shape.links[highlight.links[place]].twin < 0, overLines);

    std::vector<int> nodes(shape.nodes.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    std::ranges::stable_sort(nodes, std::greater{}, [&](int node) { return shape.nodes[node].degree; });
    for (const int node : nodes)
        placer.name(node, margin);

    if (marks.labels != LinkLabels::None && !highlight.hasLabels())
        labelLinks(placer, geometry, marks, area);
    return std::move(placer.labels);
}

QString linkInputsText(const NetworkShape& shape, int link) {
    const NetworkShape::Edge& edge = shape.links[link];
    if (!edge.rate || !edge.enabled)
        return capacityText(edge);
    const std::array forms{"λ %1  %2", "%1 erl  %2", "%1/h  %2"};
    constexpr double mostInFull = 1e6;
    const bool inFull = shape.unit != TrafficUnit::Rate && *edge.rate >= 1000 && *edge.rate < mostInFull;
    const QString text =
        QString(forms[static_cast<int>(shape.unit)])
            .arg(qText(inFull ? groupedText(std::llround(*edge.rate)) : significantText(*edge.rate, 3)),
                 capacityText(edge));
    return shape.rewardsDiffer && edge.reward ? text + "  w " + qText(significantText(*edge.reward, 3))
                                              : text;
}

QString linkValueText(const LinkColouring& colouring, int link) {
    if (link >= std::ssize(colouring.values) || !std::isfinite(colouring.values[link]))
        return {};
    const double value = colouring.values[link];
    return qText(colouring.percent ? percentText(value, 2) : significantText(value, 3));
}

} // namespace trunkline
