#include "ui/figures/network/network_geometry.h"

#include "core/model/pair_index.h"

#include <QPolygonF>

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

double squared(const QPointF& vector) {
    return QPointF::dotProduct(vector, vector);
}

double distanceTo(const QLineF& line, const QPointF& point) {
    const QPointF span = line.p2() - line.p1();
    const double share = QPointF::dotProduct(point - line.p1(), span) / std::max(squared(span), 1e-12);
    return std::sqrt(squared(point - line.pointAt(std::clamp(share, 0.0, 1.0))));
}

/// The median over a sample of the nodes.
std::optional<double> nearestNeighbourDistance(const QPolygonF& points) {
    constexpr int samples = 60;
    std::vector<double> distances;
    for (qsizetype sample = 0; sample < points.size(); sample += 1 + points.size() / samples) {
        double nearest = HUGE_VAL;
        for (const QPointF& other : points)
            if (const double distance = squared(other - points[sample]); distance > 0)
                nearest = std::min(nearest, distance);
        if (std::isfinite(nearest))
            distances.push_back(std::sqrt(nearest));
    }
    if (distances.empty())
        return std::nullopt;
    std::sort(distances.begin(), distances.end());
    return distances[distances.size() / 2];
}

} // namespace

NetworkShape::NetworkShape(const Network& network) : directed(network.directed) {
    nodes.reserve(network.nodes.size());
    for (const Node& node : network.nodes)
        nodes.push_back({{}, QString::fromStdString(node.id)});
    namesAreShort =
        2 * std::ranges::count_if(nodes, [](const Vertex& node) { return node.name.size() <= 3; }) >=
        std::ssize(nodes);

    const PairIndex index(network.links, directed);
    links.reserve(network.links.size());
    for (const Link& link : network.links) {
        const int twin = directed ? index.find(link.to, link.from).value_or(-1) : -1;
        links.push_back({link.from, link.to, twin, link.capacity, link.enabled});
        largestCapacity = std::max(largestCapacity, link.capacity);
        ++nodes[link.from].degree;
        ++nodes[link.to].degree;
    }
    for (const Demand& demand : network.demands) {
        rewardsDiffer |= demand.reward != 1;
        if (const std::optional<int> link = index.find(demand.from, demand.to)) {
            links[*link].rate = links[*link].rate.value_or(0) + demand.rate;
            links[*link].reward = demand.reward;
        }
    }
    move(network);
}

void NetworkShape::move(const Network& network) {
    QPolygonF points;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        const Position position = network.nodes[node].position.value_or(Position{});
        nodes[node].position = {position.x, position.y};
        points << nodes[node].position;
    }
    bounds = points.boundingRect();
    spacing = nearestNeighbourDistance(points).value_or(spacing);
}

Viewport Viewport::fitting(const NetworkShape& shape, const QRectF& area) {
    constexpr double mostRoom = 320;
    const double side = shape.namesAreShort ? 24 : std::min(60.0, area.width() / 8);
    const QRectF inner = area.adjusted(side, 22, -side, -22);
    double scale = shape.nodes.size() < 2 ? 1 : mostRoom / shape.spacing;
    if (shape.bounds.width() > 0)
        scale = std::min(scale, std::max(inner.width(), 20.0) / shape.bounds.width());
    if (shape.bounds.height() > 0)
        scale = std::min(scale, std::max(inner.height(), 20.0) / shape.bounds.height());
    return {scale, area.center() - shape.bounds.center() * scale};
}

NetworkGeometry::NetworkGeometry(std::shared_ptr<const NetworkShape> shape, const Viewport& viewport)
    : shape_(std::move(shape)), viewport_(viewport),
      nodeRadius_(shape_->namesAreShort ? std::clamp(0.24 * room(), 2.5, 15.0)
                                        : std::clamp(0.17 * room(), 2.5, 8.0)),
      widestLine_(std::clamp(room() / 18, 1.0, shape_->directed ? 2.4 : 3.2)) {}

QLineF NetworkGeometry::line(int link) const {
    const NetworkShape::Edge& edge = shape_->links[link];
    const QLineF axis(centre(edge.from), centre(edge.to));
    const double shift = edge.twin >= 0 ? widestLine_ : 0;
    const QPointF inset = alongOf(axis) * std::min(nodeRadius_, axis.length() / 2);
    return QLineF(axis.p1() + inset, axis.p2() - inset).translated(rightOf(axis) * shift);
}

double NetworkGeometry::lineWidth(int link) const {
    const double share = std::sqrt(1.0 * shape_->links[link].capacity / shape_->largestCapacity);
    return std::max(1.0, widestLine_ * (0.35 + 0.65 * share));
}

std::optional<int> NetworkGeometry::nodeAt(const QPointF& point, double reach, int except) const {
    std::optional<int> nearest;
    double least = std::pow(std::max(nodeRadius_, 4.0) + reach, 2);
    for (int node = 0; node < std::ssize(shape_->nodes); ++node) {
        if (const double distance = squared(centre(node) - point); distance <= least && node != except) {
            least = distance;
            nearest = node;
        }
    }
    return nearest;
}

std::optional<int> NetworkGeometry::linkAt(const QPointF& point, double reach) const {
    std::optional<int> nearest;
    for (int link = 0; link < std::ssize(shape_->links); ++link) {
        if (const double distance = distanceTo(line(link), point); distance < reach) {
            reach = distance;
            nearest = link;
        }
    }
    return nearest;
}

QPointF alongOf(const QLineF& line) {
    const QPointF span = line.p2() - line.p1();
    return span.isNull() ? QPointF(1, 0) : span / std::sqrt(squared(span));
}

QPointF rightOf(const QLineF& line) {
    const QPointF along = alongOf(line);
    return {-along.y(), along.x()};
}

} // namespace trunkline
