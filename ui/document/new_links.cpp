#include "ui/document/new_links.h"

#include <algorithm>

namespace trunkline {

bool isLikeThePapers(const Network& network) {
    const auto isPlain = [](const Link& link) {
        return link.cost == 1 && link.modules.empty() && !link.length;
    };
    return !hasServices(network) && network.periods.empty() &&
           network.routing.kind == RoutingRule::Kind::TwoLink && std::ranges::all_of(network.links, isPlain);
}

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

} // namespace trunkline
