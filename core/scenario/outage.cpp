#include "core/scenario/outage.h"

#include "core/support/input_range.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

bool hasCircuits(const Link& link) {
    return link.enabled && link.capacity > 0;
}

void addLinkOutages(const Network& network, std::vector<Outage>& outages) {
    std::map<std::pair<int, int>, std::size_t> placeOf;
    for (int index = 0; index < std::ssize(network.links); ++index) {
        const Link& link = network.links[index];
        if (!hasCircuits(link))
            continue;
        const auto [entry, isNew] = placeOf.try_emplace(std::minmax(link.from, link.to), outages.size());
        if (isNew)
            outages.push_back({.kind = "link", .name = linkName(network, index)});
        else
            outages[entry->second].name = network.nodes[link.to].id + "↔" + network.nodes[link.from].id;
        outages[entry->second].links.push_back(index);
    }
}

void addNodeOutages(const Network& network, std::vector<Outage>& outages) {
    std::vector<std::vector<int>> linksAt(network.nodes.size());
    for (int index = 0; index < std::ssize(network.links); ++index)
        if (const Link& link = network.links[index]; hasCircuits(link))
            for (const int end : {link.from, link.to})
                linksAt[end].push_back(index);
    for (int node = 0; node < std::ssize(network.nodes); ++node)
        if (!linksAt[node].empty())
            outages.push_back(
                {.kind = "node", .name = network.nodes[node].id, .links = linksAt[node], .node = node});
}

} // namespace

std::vector<Outage> outagesOf(const Network& network, const OutageKinds& kinds) {
    std::vector<Outage> outages;
    if (kinds.links)
        addLinkOutages(network, outages);
    if (kinds.nodes)
        addNodeOutages(network, outages);
    for (int number = 0; Outage & outage : outages)
        outage.number = ++number;
    return outages;
}

void requireShard(const Shard& shard) {
    requireWithin("the number of shards", shard.count, 1, 1'000'000);
    requireWithin("the number of the shard", shard.number, 1, shard.count);
}

} // namespace trunkline
