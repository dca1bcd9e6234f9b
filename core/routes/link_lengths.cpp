#include "core/routes/link_lengths.h"

#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace trunkline {
namespace {

std::optional<std::string> findLinksWithoutLength(const Network& network) {
    std::vector<int> links;
    for (int link = 0; link < std::ssize(network.links); ++link)
        if (!network.links[link].length)
            links.push_back(link);
    if (links.empty())
        return std::nullopt;
    return "routes go by length, but " + groupedText(std::ssize(links)) + " of the " +
           countText(std::ssize(network.links), "link") + (links.size() == 1 ? " has" : " have") +
           " no length: " +
           someNames(std::ssize(links), [&](int index) { return linkName(network, links[index]); }) +
           "; give every link a length, or route by hops";
}

std::optional<std::string> findEndsWithoutPosition(const Network& network) {
    std::vector<int> nodes;
    for (const Link& link : network.links)
        for (const int end : {link.from, link.to})
            if (!network.nodes[end].position)
                nodes.push_back(end);
    if (nodes.empty())
        return std::nullopt;
    std::ranges::sort(nodes);
    nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
    return "routes go by length, but no link has a length and there is no position for " +
           someNames(std::ssize(nodes), [&](int index) { return network.nodes[nodes[index]].id; }) +
           "; give every link a length or every node a position, or route by hops";
}

double drawnLength(const Network& network, const Link& link) {
    const Position from = network.nodes[link.from].position.value_or(Position());
    const Position to = network.nodes[link.to].position.value_or(Position());
    // Positions may be any finite numbers, whose difference need not be.
    return std::min(std::hypot(from.x - to.x, from.y - to.y), std::numeric_limits<double>::max());
}

} // namespace

bool hasLengths(const Network& network) {
    return std::ranges::any_of(network.links, [](const Link& link) { return link.length.has_value(); });
}

bool routesFollowDrawing(const Network& network) {
    return network.routing.by == RoutingRule::Measure::Length && !hasLengths(network);
}

std::optional<std::string> findLengthFault(const Network& network) {
    return hasLengths(network) ? findLinksWithoutLength(network) : findEndsWithoutPosition(network);
}

std::vector<double> linkLengths(const Network& network) {
    if (const std::optional<std::string> fault = findLengthFault(network))
        throw InputError(*fault);
    std::vector<double> lengths(network.links.size());
    std::ranges::transform(network.links, lengths.begin(), [&](const Link& link) {
        return link.length ? *link.length : drawnLength(network, link);
    });
    return lengths;
}

std::optional<double> totalLength(const Network& network) {
    if (!hasLengths(network) || findLengthFault(network))
        return std::nullopt;
    const std::vector<double> lengths = linkLengths(network);
    return std::reduce(lengths.begin(), lengths.end());
}

std::string lengthsText(const Network& network) {
    std::vector<double> lengths;
    for (const Link& link : network.links)
        if (link.length)
            lengths.push_back(*link.length);
    if (lengths.empty())
        return routesFollowDrawing(network) ? "Routes go by the distances in the drawing." : "";
    const auto [shortest, longest] = std::ranges::minmax(lengths);
    return std::string("Routes go by ") +
           (network.routing.by == RoutingRule::Measure::Length ? "length" : "hops") + ". " +
           (lengths.size() == network.links.size()
                ? "The links' lengths"
                : "The lengths of " + groupedText(std::ssize(lengths)) + " of the " +
                      countText(std::ssize(network.links), "link")) +
           " run from " + significantText(shortest) + " to " + significantText(longest) + ", and add up to " +
           significantText(std::reduce(lengths.begin(), lengths.end())) + ".";
}

// The haversine formula, which keeps its accuracy between near places.
double greatCircleKilometres(const Position& from, const Position& to) {
    constexpr double meanEarthRadius = 6371.0088;
    constexpr double radian = std::numbers::pi / 180;
    const auto haversine = [](double degrees) { return std::pow(std::sin(degrees * radian / 2), 2); };
    const double angleHaversine = haversine(to.y - from.y) + std::cos(from.y * radian) *
                                                                 std::cos(to.y * radian) *
                                                                 haversine(to.x - from.x);
    return 2 * meanEarthRadius * std::asin(std::sqrt(std::clamp(angleHaversine, 0.0, 1.0)));
}

} // namespace trunkline
