#include "ui/document/selection.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace trunkline {
namespace {

std::optional<Path> chainOf(const Network& network, const std::vector<int>& links) {
    std::multimap<int, int> next;
    std::map<int, int> ends;
    for (const int index : links) {
        const Link& link = network.links[index];
        next.emplace(link.from, link.to);
        if (!network.directed)
            next.emplace(link.to, link.from);
        ++ends[link.from];
        ++ends[link.to];
    }
    const auto start = std::ranges::find_if(
        ends, [&](const auto& end) { return end.second == 1 && next.contains(end.first); });
    if (start == ends.end() || ends.size() != links.size() + 1)
        return std::nullopt;

    Path path{start->first};
    while (path.size() < ends.size()) {
        const auto [first, last] = next.equal_range(path.back());
        const auto step = std::find_if(
            first, last, [&](const auto& hop) { return std::ranges::find(path, hop.second) == path.end(); });
        if (step == last)
            return std::nullopt;
        path.push_back(step->second);
    }
    return path;
}

} // namespace

bool Selection::hasNode(int node) const {
    return std::ranges::binary_search(nodes, node);
}

bool Selection::hasLink(int link) const {
    return std::ranges::binary_search(links, link);
}

void Selection::normalise() {
    for (std::vector<int>* indices : {&nodes, &links, &demands}) {
        if (!std::is_sorted(indices->begin(), indices->end()))
            std::sort(indices->begin(), indices->end());
        indices->erase(std::unique(indices->begin(), indices->end()), indices->end());
    }
}

std::optional<Path> pickedRoute(const Network& network, const Selection& selection) {
    if (!selection.route.empty())
        return selection.route;
    std::optional<Path> path = chainOf(network, selection.links);
    if (path && !network.directed) {
        const std::optional<int> demand = findDemand(network, path->front(), path->back());
        if (demand && network.demands[*demand].from != path->front())
            std::ranges::reverse(*path);
    }
    return path;
}

std::vector<int> allIndices(std::size_t count) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

} // namespace trunkline
