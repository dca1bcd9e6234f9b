#include "ui/document/new_links.h"

#include "ui/document/traffic_edits.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// As in the paper: one kind of call, no periods, routes of two links at most, and neither costs nor lengths.
bool isLikeThePapers(const Network& network) {
    const auto isPlain = [](const Link& link) {
        return link.cost == 1 && link.modules.empty() && !link.length;
    };
    return !hasServices(network) && network.periods.empty() &&
           network.routing.kind == RoutingRule::Kind::TwoLink && std::ranges::all_of(network.links, isPlain);
}

NodePairs inBothDirections(const Network& network, NodePairs pairs, bool bothWays) {
    if (!bothWays || !network.directed)
        return pairs;
    NodePairs both;
    for (const auto& [from, to] : pairs)
        both.insert(both.end(), {{from, to}, {to, from}});
    return both;
}

/// The first link and demand are those of the paper's five-node network.
constexpr int firstCapacity = 10;
constexpr double firstLoad = 9;

/// The newest demand of the chosen service, or of each, by service.
std::map<int, Demand> modelDemands(const Document& document) {
    const Network& network = document.network();
    if (network.demands.empty())
        return {{0, Demand{.rate = firstLoad * network.serviceRate}}};
    std::map<int, Demand> models;
    for (int demand = std::ssize(network.demands) - 1; demand >= 0; --demand)
        if (document.inChosenService(demand))
            models.try_emplace(document.services().ofDemand[demand], network.demands[demand]);
    return models;
}

std::vector<Demand> missingDemands(const Document& document, const NodePairs& pairs) {
    const bool copiesTraffic = isLikeThePapers(document.network());
    std::vector<Demand> demands;
    for (auto& entry : modelDemands(document)) {
        Demand& model = entry.second;
        // These belong to the one demand alone.
        model.routes.reset();
        model.unknownFields.clear();
        if (!copiesTraffic)
            scaleRates(model, 0);
        const auto isAlike = [&](int demand) { return document.services().ofDemand[demand] == entry.first; };
        for (const auto& [from, to] : pairs) {
            model.from = from;
            model.to = to;
            if (std::ranges::none_of(document.demandsBetween(from, to), isAlike))
                demands.push_back(model);
        }
    }
    return demands;
}

void join(Document& document, const NodePairs& pairs, Link model, const LinkOptions& options) {
    const Network& network = document.network();
    Additions additions;
    NodePairs joined;
    Selection selection;
    for (const auto& [from, to] : inBothDirections(network, pairs, options.bothWays)) {
        const std::optional<int> existing = document.linkBetween(from, to);
        selection.links.push_back(existing.value_or(network.links.size() + additions.links.size()));
        if (!existing) {
            model.from = from;
            model.to = to;
            additions.links.push_back(model);
            joined.emplace_back(from, to);
        }
    }
    if (options.withDemands)
        additions.demands = missingDemands(document, joined);
    addEntries(document, pairs.size() == 1 ? QObject::tr("Add link") : QObject::tr("Add links"),
               std::move(additions));
    document.select(std::move(selection));
}

} // namespace

bool linksFollowTheNewest(const Document& document, bool withDemands) {
    const auto hasDemand = [&](const Link& link) {
        return document.demandBetween(link.from, link.to).has_value();
    };
    const Network& network = document.network();
    return isLikeThePapers(network) && (!withDemands || std::ranges::all_of(network.links, hasDemand));
}

bool hasOneTariff(const Network& network) {
    return std::ranges::all_of(network.links, [&](const Link& link) {
        return link.cost == network.links.front().cost && link.modules == network.links.front().modules;
    });
}

Link emptyLink(const Network& network) {
    if (network.links.empty())
        return {};
    if (hasOneTariff(network))
        return {.cost = network.links.front().cost, .modules = network.links.front().modules};
    double dearest = 0;
    for (const Link& link : network.links) {
        if (link.modules.empty())
            dearest = std::max(dearest, link.cost);
        for (const CapacityModule& module : link.modules)
            dearest = std::max(dearest, module.cost / module.circuits);
    }
    return {.cost = dearest};
}

void addLinks(Document& document, const NodePairs& pairs, const LinkOptions& options) {
    const Network& network = document.network();
    if (!linksFollowTheNewest(document, options.withDemands))
        return addLinksLike(document, pairs, emptyLink(network), options.bothWays);
    const int capacity = network.links.empty() ? firstCapacity : network.links.back().capacity;
    join(document, pairs, {.capacity = capacity}, options);
}

void addLinksLike(Document& document, const NodePairs& pairs, const Link& model, bool bothWays) {
    join(document, pairs, model, {.bothWays = bothWays, .withDemands = false});
}

NodePairs unlinkedPairs(const Document& document, const NodePairs& pairs, bool bothWays) {
    NodePairs all = inBothDirections(document.network(), pairs, bothWays);
    std::erase_if(
        all, [&](const auto& ends) { return document.linkBetween(ends.first, ends.second).has_value(); });
    return all;
}

void addDemands(Document& document, const NodePairs& pairs, bool bothWays) {
    const NodePairs all = inBothDirections(document.network(), pairs, bothWays);
    addEntries(document, QObject::tr("Add demands"), {.demands = missingDemands(document, all)});
    Selection selection;
    for (const auto& [from, to] : all)
        for (const int demand : document.demandsBetween(from, to))
            if (document.inChosenService(demand))
                selection.demands.push_back(demand);
    document.select(std::move(selection));
}

NodePairs everyPair(const std::vector<int>& nodes) {
    NodePairs pairs;
    for (std::size_t first = 0; first < nodes.size(); ++first)
        for (std::size_t second = first + 1; second < nodes.size(); ++second)
            pairs.emplace_back(nodes[first], nodes[second]);
    return pairs;
}

} // namespace trunkline
