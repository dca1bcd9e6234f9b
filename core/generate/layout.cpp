#include "core/generate/layout.h"

#include "core/routes/graph.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <random>

namespace trunkline {
namespace {

/// In units of one link's length.
using Point = std::complex<double>;

/// A component with at least this share of all possible links stays on a circle, since springs would put its
/// nodes on other nodes' links.
constexpr double denseShare = 0.7;

// These cap the time that a large component takes; more of each gives a slightly better drawing.
constexpr int mostSprings = 600'000;
constexpr int mostSpringMoves = 6'000'000;
constexpr int fewestRounds = 20;
constexpr int mostRounds = 200;

/// In the last round a link's spring moves its ends this share of the way, so that the drawing has settled.
constexpr double lastStep = 0.02;

void startOnCircle(const std::vector<int>& nodes, std::vector<Point>& points) {
    constexpr double smallestRadius = 1.25;
    constexpr double arcBetweenNodes = 0.75;
    const double step = 2 * std::numbers::pi / std::ssize(nodes);
    const double radius = std::max(smallestRadius, arcBetweenNodes / step);
    for (int place = 0; place < std::ssize(nodes); ++place)
        points[nodes[place]] = std::polar(radius, place * step - std::numbers::pi / 2);
}

/// Two nodes that should lie `length` apart.
struct Spring {
    int first = 0;
    int second = 0;
    int length = 1;
};

/// Every pair in a small component. In a large one, near neighbours and a sample of sources hold the shape.
std::vector<Spring> springsOf(const Graph& graph, const std::vector<int>& nodes) {
    const int count = std::ssize(nodes);
    const int stride = 1 + static_cast<int>(1.0 * count * count / mostSprings);
    std::vector<Spring> springs;
    for (int place = 0; place < count; place += stride) {
        const std::vector<Graph::Distance> hops = graph.distancesFrom(nodes[place]);
        for (int other = stride == 1 ? place + 1 : 0; other < count; ++other)
            if (other != place)
                springs.push_back({nodes[other], nodes[place], static_cast<int>(hops[nodes[other]])});
    }
    if (stride == 1)
        return springs;
    for (const int node : nodes) {
        std::optional<int> previous;
        for (const Graph::Arc& arc : graph.leaving(node)) {
            springs.push_back({node, arc.to, 1});
            if (previous)
                springs.push_back({*previous, arc.to, 2});
            previous = arc.to;
        }
    }
    return springs;
}

/// Minimises Kamada and Kawai's stress by stochastic gradient descent: one spring is relaxed at a time, with
/// a step that falls exponentially. Boost's own minimiser takes cubic time and cannot be sampled.
void relax(std::vector<Spring> springs, std::vector<Point>& points, const std::stop_token& stop) {
    std::mt19937 random(1);
    std::shuffle(springs.begin(), springs.end(), random);
    const double longest = std::ranges::max(springs, {}, &Spring::length).length;
    const int rounds = std::clamp<int>(mostSpringMoves / std::ssize(springs), fewestRounds, mostRounds);
    for (int round = 0; round < rounds && !stop.stop_requested(); ++round) {
        const double step =
            longest * longest * std::pow(lastStep / (longest * longest), round / (rounds - 1.0));
        if (round > 0 && rounds > fewestRounds) // Shuffling is the dearer part for many springs.
            std::shuffle(springs.begin(), springs.end(), random);
        for (const Spring& spring : springs) {
            const Point apart = points[spring.first] - points[spring.second];
            const double distance = std::max(std::sqrt(std::norm(apart)), 1e-9);
            const double share = std::min(1.0, step / (spring.length * spring.length));
            const Point move = apart * (share * (distance - spring.length) / (2 * distance));
            points[spring.first] -= move;
            points[spring.second] += move;
        }
    }
}

/// Turns the principal axis to the horizontal, as screens and pages are wide.
void turnWide(const std::vector<int>& nodes, std::vector<Point>& points) {
    Point centre;
    for (const int node : nodes)
        centre += points[node] / static_cast<double>(nodes.size());
    Point moment;
    for (const int node : nodes)
        moment += (points[node] - centre) * (points[node] - centre);
    for (const int node : nodes)
        points[node] = (points[node] - centre) * std::polar(1.0, -std::arg(moment) / 2);
}

void layOutComponent(const Graph& graph, const std::vector<int>& nodes, std::vector<Point>& points,
                     const std::stop_token& stop) {
    startOnCircle(nodes, points);
    std::size_t ends = 0;
    for (const int node : nodes)
        ends += graph.leaving(node).size();
    const bool dense = nodes.size() != 2 && ends >= denseShare * nodes.size() * (nodes.size() - 1);
    if (dense)
        return;
    relax(springsOf(graph, nodes), points, stop);
    turnWide(nodes, points);
}

/// Shelf packing: sets the components in rows, largest first.
void pack(std::vector<std::vector<int>> components, std::vector<Point>& points) {
    std::ranges::stable_sort(components, std::greater{}, &std::vector<int>::size);
    constexpr double widthOverSquare = 1.5; // Screens and pages are wide.
    double rowWidth = widthOverSquare * std::sqrt(points.size());
    Point cursor;
    double rowHeight = 0;
    for (const std::vector<int>& nodes : components) {
        Point low = points[nodes.front()];
        Point high = low;
        for (const int node : nodes) {
            low = {std::min(low.real(), points[node].real()), std::min(low.imag(), points[node].imag())};
            high = {std::max(high.real(), points[node].real()), std::max(high.imag(), points[node].imag())};
        }
        const Point size = high - low;
        rowWidth = std::max(rowWidth, size.real());
        if (cursor.real() + size.real() > rowWidth) {
            cursor = {0, cursor.imag() + rowHeight + 1};
            rowHeight = 0;
        }
        for (const int node : nodes)
            points[node] += cursor - low;
        cursor += size.real() + 1;
        rowHeight = std::max(rowHeight, size.imag());
    }
}

} // namespace

std::vector<Position> automaticLayout(const Network& network, const std::stop_token& stop) {
    const Graph graph(network, Graph::Direction::Ignored, anyLink);
    std::vector<std::vector<int>> components = graph.components();
    std::vector<Point> points(network.nodes.size());
    for (const std::vector<int>& nodes : components)
        layOutComponent(graph, nodes, points, stop);
    pack(std::move(components), points);

    std::vector<Position> positions;
    positions.reserve(points.size());
    for (const Point& point : points)
        positions.push_back(
            {std::round(usualLinkLength * point.real()), std::round(usualLinkLength * point.imag())});
    return positions;
}

} // namespace trunkline
