#include "core/model/outage.h"

#include "core/model/pair_index.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace trunkline {
namespace {

constexpr std::pair<std::string_view, bool OutageKinds::*> outageKindNames[] = {
    {"links", &OutageKinds::links}, {"nodes", &OutageKinds::nodes}, {"risks", &OutageKinds::risks}};

/// `links` are those that can fail.
void addLinkOutages(const Network& network, const std::vector<int>& links, std::vector<Outage>& outages) {
    std::map<std::pair<int, int>, std::size_t> placeOf;
    for (const int index : links) {
        const Link& link = network.links[index];
        const auto [entry, isNew] = placeOf.try_emplace(std::minmax(link.from, link.to), outages.size());
        if (isNew)
            outages.push_back({.kind = "link", .name = linkName(network, index)});
        else
            outages[entry->second].name = network.nodes[link.to].id + "↔" + network.nodes[link.from].id;
        outages[entry->second].links.push_back(index);
    }
}

void addNodeOutages(const Network& network, const std::vector<int>& links, std::vector<Outage>& outages) {
    std::vector<std::vector<int>> linksAt(network.nodes.size());
    for (const int index : links)
        for (const int end : {network.links[index].from, network.links[index].to})
            linksAt[end].push_back(index);
    for (int node = 0; node < std::ssize(network.nodes); ++node)
        if (!linksAt[node].empty())
            outages.push_back(
                {.kind = "node", .name = network.nodes[node].id, .links = linksAt[node], .node = node});
}

void addRiskOutages(const Network& network, const std::vector<int>& links, std::size_t fewestPairs,
                    std::vector<Outage>& outages) {
    std::map<std::string, std::set<std::pair<int, int>>> pairsOfRisk;
    for (const Link& link : network.links)
        for (const std::string& risk : link.risks)
            pairsOfRisk[risk].insert(std::minmax(link.from, link.to));
    const PairIndex index(network.links, network.directed);
    for (const auto& [risk, pairs] : pairsOfRisk) {
        std::set<int> down;
        std::set<std::pair<int, int>> pairsDown;
        for (const auto& [one, other] : pairs) {
            for (const std::optional<int> link : {index.find(one, other), index.find(other, one)}) {
                if (!link || !std::ranges::binary_search(links, *link))
                    continue;
                down.insert(*link);
                pairsDown.emplace(one, other);
            }
        }
        if (pairsDown.size() >= fewestPairs)
            outages.push_back({.kind = "risk", .name = risk, .links = {down.begin(), down.end()}});
    }
}

std::vector<Outage> outagesAmong(const Network& network, const std::vector<int>& links,
                                 const OutageKinds& kinds, std::size_t fewestPairsInARisk) {
    std::vector<Outage> outages;
    if (kinds.links)
        addLinkOutages(network, links, outages);
    if (kinds.nodes)
        addNodeOutages(network, links, outages);
    if (kinds.risks)
        addRiskOutages(network, links, fewestPairsInARisk, outages);
    for (int number = 0; Outage & outage : outages)
        outage.number = ++number;
    return outages;
}

} // namespace

bool Outage::isSameAs(const Outage& other) const {
    if (empty() || kind != other.kind)
        return empty() && other.empty();
    return kind == "link" ? std::ranges::find_first_of(links, other.links) != links.end()
                          : name == other.name;
}

std::vector<std::string> OutageKinds::names() const {
    std::vector<std::string> names;
    for (const auto& [name, kind] : outageKindNames)
        if (this->*kind)
            names.emplace_back(name);
    return names;
}

std::optional<OutageKinds> OutageKinds::named(const std::vector<std::string>& names) {
    OutageKinds kinds;
    for (const std::string& name : names) {
        const auto* row =
            std::ranges::find(outageKindNames, name, [](const auto& each) { return each.first; });
        if (row == std::end(outageKindNames))
            return std::nullopt;
        kinds.*(row->second) = true;
    }
    return kinds;
}

std::string OutageKinds::text() const {
    std::string text = "any one ";
    if (links)
        text += nodes && risks ? "link, " : nodes || risks ? "link or " : "link";
    if (nodes)
        text += risks ? "node or " : "node";
    return text + (risks ? "shared risk" : "");
}

std::vector<Outage> outagesOf(const Network& network, const OutageKinds& kinds) {
    std::vector<int> links;
    for (int link = 0; link < std::ssize(network.links); ++link)
        if (canCarry(network.links[link]))
            links.push_back(link);
    return outagesAmong(network, links, kinds, kinds.links ? 2 : 1);
}

std::vector<Outage> possibleOutages(const Network& network) {
    std::vector<int> links(network.links.size());
    std::iota(links.begin(), links.end(), 0);
    return outagesAmong(network, links, {true, true, true}, 1);
}

} // namespace trunkline
