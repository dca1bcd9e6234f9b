#include "core/io/import/conversion.h"

#include "core/io/text/strings.h"
#include "core/model/pair_index.h"
#include "core/model/periods.h"
#include "core/routes/link_lengths.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>
#include <unordered_set>

namespace trunkline {
namespace {

constexpr double degree = std::numbers::pi / 180;

/// Mercator's projection, which is the one that people know their country by.
void project(const std::vector<Position*>& positions) {
    // A network around the Pacific is narrower when cut at Greenwich.
    const auto width = [&](double shift) {
        double least = 720;
        double most = -720;
        for (const Position* at : positions) {
            least = std::min(least, at->x < 0 ? at->x + shift : at->x);
            most = std::max(most, at->x < 0 ? at->x + shift : at->x);
        }
        return most - least;
    };
    const double shift = width(360) < std::min(180.0, width(0)) ? 360 : 0;
    for (Position* at : positions)
        *at = {at->x < 0 ? at->x + shift : at->x,
               -std::asinh(std::tan(std::clamp(at->y, -85.0, 85.0) * degree)) / degree};
}

/// Centres and scales a drawing, and parts nodes that coincide. False if there is no drawing to speak of.
bool fitToCanvas(const std::vector<Position*>& positions) {
    Position least = *positions.front();
    Position most = least;
    for (const Position* at : positions) {
        least = {std::min(least.x, at->x), std::min(least.y, at->y)};
        most = {std::max(most.x, at->x), std::max(most.y, at->y)};
    }
    const double extent = std::max(most.x - least.x, most.y - least.y);
    if (extent < 1e-9)
        return false;
    // In the canvas's units: room for a label beside each node, and for a link between two that coincided.
    constexpr double leastExtent = 500;
    constexpr double roomPerNode = 170;
    constexpr double parting = 45;
    const double scale = std::max(leastExtent, roomPerNode * std::sqrt(positions.size())) / extent;
    std::map<std::pair<double, double>, int> taken;
    for (Position* at : positions) {
        const double x = std::round((at->x - (least.x + most.x) / 2) * scale);
        const double y = std::round((at->y - (least.y + most.y) / 2) * scale);
        const int earlier = taken[{x, y}]++;
        const double radius = parting * std::sqrt(earlier);
        const double angle = 137.5 * degree * earlier; // The golden angle spreads any number evenly.
        *at = {x + std::round(radius * std::cos(angle)) + 0.0,
               y + std::round(radius * std::sin(angle)) + 0.0};
    }
    return true;
}

/// Files that speak of longitude and latitude often hold the positions of a drawing, which are out of range.
bool isOnGlobe(const RawNetwork& raw) {
    return raw.coordinates == RawNetwork::Coordinates::Geographic &&
           std::ranges::all_of(raw.nodes, [](const RawNode& node) {
               return !node.position ||
                      (std::abs(node.position->x) <= 180 && std::abs(node.position->y) <= 90);
           });
}

void placeOnCanvas(std::vector<Node>& nodes, const RawNetwork& raw, Notices& notices) {
    std::vector<Position*> positions;
    for (Node& node : nodes)
        if (node.position)
            positions.push_back(&*node.position);
    if (positions.empty() || raw.coordinates == RawNetwork::Coordinates::Canvas)
        return;
    if (isOnGlobe(raw))
        project(positions);
    if (!fitToCanvas(positions)) {
        for (Node& node : nodes)
            node.position.reset();
    } else if (positions.size() < nodes.size()) {
        notices.push_back("No position is given for " + countText(nodes.size() - positions.size(), "node") +
                          ".");
    }
}

} // namespace

std::vector<Node> convertNodes(const RawNetwork& raw, Notices& notices) {
    std::vector<Node> nodes;
    std::unordered_set<std::string> used;
    for (const RawNode& node : raw.nodes) {
        const std::string& name = node.label.empty() ? node.key : node.label;
        nodes.push_back({name.empty() ? std::to_string(nodes.size() + 1) : name, node.position});
        used.insert(nodes.back().id);
    }
    std::unordered_map<std::string, int> lastNumber;
    std::vector<std::string> renamed;
    for (Node& node : nodes) {
        const std::string name = node.id;
        int& number = lastNumber[name];
        if (++number == 1)
            continue;
        while (!used.insert(node.id = name + " (" + std::to_string(number) + ")").second)
            ++number;
        renamed.push_back(node.id);
    }
    if (!renamed.empty())
        notices.push_back("Kept " + countText(std::ssize(renamed), "repeated label") +
                          " apart: " + firstFew(renamed) + ".");
    placeOnCanvas(nodes, raw, notices);
    return nodes;
}

bool directionOf(const RawNetwork& raw) {
    if (raw.directed || raw.links.empty())
        return raw.directed.value_or(true);
    std::set<std::pair<int, int>> listed;
    for (const RawLink& entry : raw.links)
        if (entry.link.from != entry.link.to)
            listed.emplace(entry.link.from, entry.link.to);
    const auto bothWays = std::count_if(listed.begin(), listed.end(), [&](const auto& ends) {
        return listed.contains({ends.second, ends.first});
    });
    return 2 * bothWays > std::ssize(listed); // A few are parallel links written the other way round.
}

void describeDirections(const RawNetwork& raw, const Network& network, Notices& notices) {
    if (!network.directed || raw.exported)
        return;
    const auto twoWay = std::ranges::count(raw.links, true, &RawLink::twoWay);
    if (twoWay > 0 && directionOf(raw))
        notices.push_back(
            "Some links are one-way, so each of the others became a link each way, of its full capacity.");
    const PairIndex links(network.links, true);
    std::vector<std::string> oneWay;
    for (int link = 0; link < std::ssize(network.links); ++link)
        if (!links.find(network.links[link].to, network.links[link].from))
            oneWay.push_back(linkName(network, link));
    if (!oneWay.empty())
        notices.push_back(countText(std::ssize(oneWay), "link") + (oneWay.size() == 1 ? " is" : " are") +
                          " one-way, with none going back: " + firstFew(oneWay) + ".");
}

std::vector<std::optional<double>> convertLinks(const RawNetwork& raw, Network& network, Notices& notices) {
    std::vector<std::optional<double>> capacities;
    std::map<std::pair<int, int>, int> linkBetween;
    std::vector<std::string> parallel;
    std::vector<std::string> loops;
    bool lengthsDiffer = false;
    bool risksDiffer = false;
    const auto add = [&](const Link& link, std::optional<double> capacity) {
        const bool turn = !network.directed && link.from > link.to;
        const auto [found, isNew] = linkBetween.emplace(
            turn ? std::pair(link.to, link.from) : std::pair(link.from, link.to), capacities.size());
        if (isNew) {
            network.links.push_back(link);
            capacities.push_back(capacity);
            return;
        }
        // A link that is down adds nothing to one that is up.
        Link& first = network.links[found->second];
        std::optional<double>& sum = capacities[found->second];
        if (link.enabled && !first.enabled)
            sum = capacity;
        else if (capacity && link.enabled == first.enabled)
            sum = sum.value_or(0) + *capacity;
        lengthsDiffer |= link.length && first.length && link.length != first.length;
        const bool shorter = link.enabled == first.enabled ? link.length < first.length : link.enabled;
        if (link.length && (shorter || !first.length))
            first.length = link.length;
        risksDiffer |= link.risks != first.risks;
        addRisks(first, link.risks);
        first.enabled |= link.enabled;
        parallel.push_back(linkName(network, found->second));
    };

    const bool listedDirected = directionOf(raw);
    for (const RawLink& entry : raw.links) {
        Link link = entry.link;
        if (link.from == link.to) {
            loops.push_back(network.nodes[link.from].id);
            continue;
        }
        const std::optional<double> capacity = entry.unlimited ? INFINITY : entry.capacity;
        add(link, capacity);
        std::swap(link.from, link.to);
        if (network.directed && (entry.twoWay || !listedDirected))
            add(link, capacity);
    }
    if (const auto count = std::ssize(parallel); count > 0) {
        std::sort(parallel.begin(), parallel.end());
        parallel.erase(std::unique(parallel.begin(), parallel.end()), parallel.end());
        notices.push_back("Added up " + countText(count, "parallel link") + ", on " + firstFew(parallel) +
                          (lengthsDiffer ? ", keeping the shortest of their lengths." : "."));
    }
    if (risksDiffer)
        notices.emplace_back("Parallel links with different risks became one link that has them all, so each "
                             "of those failures takes all of its circuits.");
    if (!loops.empty())
        notices.push_back("Dropped " + countText(std::ssize(loops), "self-loop") + ", at " + firstFew(loops) +
                          ".");
    return capacities;
}

void measureLinksOnGlobe(const RawNetwork& raw, Network& network, Notices& notices) {
    const auto isDrawn = [](const Node& node) { return node.position.has_value(); };
    if (!isOnGlobe(raw) || std::ranges::none_of(network.nodes, isDrawn))
        return;
    std::set<std::string> unplaced;
    for (Link& link : network.links) {
        const std::optional<Position>& from = raw.nodes[link.from].position;
        const std::optional<Position>& to = raw.nodes[link.to].position;
        if (from && to)
            link.length = std::round(1000 * greatCircleKilometres(*from, *to)) / 1000; // To the metre.
        for (const int end : {link.from, link.to})
            if (!raw.nodes[end].position)
                unplaced.insert(network.nodes[end].id);
    }
    if (!unplaced.empty())
        raw.place.fail("routes go by length, but no link has a length and there is no longitude and "
                       "latitude for " +
                       firstFew({unplaced.begin(), unplaced.end()}) + "; add those, or route by hops");
    notices.emplace_back("No link has a length, so each was given the great-circle distance between its "
                         "ends, in kilometres.");
}

std::vector<std::optional<int>> convertDemands(std::vector<RawDemand> demands, Network& network,
                                               Notices& notices) {
    // Demands between the same nodes that differ in anything but their rate are different kinds of call.
    using Kind = std::tuple<int, int, double, std::optional<int>, std::optional<std::vector<Path>>, int,
                            std::optional<double>, std::string, bool>;
    std::map<Kind, int> kinds;
    std::vector<std::optional<int>> hopLimits;
    std::vector<std::string> repeated;
    int loops = 0;
    double loopLoad = 0;
    network.demands.clear();
    for (RawDemand& entry : demands) {
        Demand& demand = entry.demand;
        const std::optional<int> hopLimit = entry.hopLimit;
        if (demand.from == demand.to) {
            ++loops;
            loopLoad += meanRate(network, demand) / serviceRateOf(network, demand);
            continue;
        }
        const auto [found, isNew] =
            kinds.emplace(Kind(demand.from, demand.to, demand.reward, hopLimit, demand.routes, demand.size,
                               demand.serviceRate, demand.service, demand.rates.empty()),
                          hopLimits.size());
        if (isNew) {
            network.demands.push_back(std::move(demand));
            hopLimits.push_back(hopLimit);
        } else {
            Demand& first = network.demands[found->second];
            first.rate += demand.rate;
            for (std::size_t period = 0; period < std::min(first.rates.size(), demand.rates.size()); ++period)
                first.rates[period] += demand.rates[period];
            repeated.push_back(demandName(network, found->second));
        }
    }
    if (!repeated.empty())
        notices.push_back("Added up " + countText(std::ssize(repeated), "repeated demand") + ": " +
                          firstFew(repeated) + ".");
    if (loops > 0)
        notices.push_back("Dropped " + countText(loops, "demand") +
                          " from a node to itself (a matrix's diagonal), of " + significantText(loopLoad, 6) +
                          " erlangs.");
    return hopLimits;
}

} // namespace trunkline
