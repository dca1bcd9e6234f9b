#include "core/io/import/conversion.h"
#include "core/io/text/encoding.h"
#include "core/io/text/strings.h"
#include "core/support/text.h"

#include <algorithm>
#include <numeric>

namespace trunkline {
namespace {

/// The number in a mere placeholder such as "7", "n7" or "Node 7".
std::optional<double> placeholderNumber(const std::string& name) {
    const auto digits = name.find_first_of("0123456789");
    const std::string word = lowerCase(trimmed(name.substr(0, digits)));
    const bool placeholder =
        word.empty() || word == "n" || word == "v" || word == "node" || word == "node_" || word == "node-";
    return digits != std::string::npos && placeholder ? plainNumber(name.substr(digits)) : std::nullopt;
}

/// For each name its node, or -1: by the exact name, else in any case, else by the topology's own id.
std::vector<int> byName(const std::vector<Node>& named, const RawNetwork& raw, const Network& network,
                        bool useIds, bool exactNames) {
    std::unordered_map<std::string, int> exact;
    std::unordered_map<std::string, int> anyCase;
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        exact[network.nodes[node].id] = node;
        if (const auto [found, isNew] = anyCase.emplace(foldedName(network.nodes[node].id), node); !isNew)
            found->second = -1;
    }
    std::vector<int> nodes;
    nodes.reserve(named.size());
    for (const Node& node : named) {
        if (const auto same = exact.find(node.id); same != exact.end())
            nodes.push_back(same->second);
        else if (const auto alike = anyCase.find(foldedName(node.id)); alike != anyCase.end() && !exactNames)
            nodes.push_back(alike->second);
        else
            nodes.push_back(useIds ? raw.findKey(node.id).value_or(-1) : -1);
    }
    return nodes;
}

std::vector<int> byPosition(const std::vector<Node>& named) {
    std::vector<int> order(named.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int left, int right) {
        return placeholderNumber(named[left].id) < placeholderNumber(named[right].id);
    });
    std::vector<int> nodes(named.size());
    for (int position = 0; position < std::ssize(order); ++position)
        nodes[order[position]] = position;
    return nodes;
}

} // namespace

std::vector<RawDemand> matchTraffic(const RawNetwork& traffic, const RawNetwork& raw, const Network& network,
                                    Notices& notices) {
    Notices ignored;
    const std::vector<Node> named = traffic.native ? traffic.base.nodes : convertNodes(traffic, ignored);
    std::vector<RawDemand> demands = traffic.demands;
    for (const Demand& demand : traffic.base.demands)
        demands.push_back({demand});
    if (demands.empty())
        traffic.place.fail("the file has no demands, so it cannot supply the traffic");
    for (const std::string& notice : traffic.notices)
        notices.push_back(traffic.place.message(notice));

    const bool placeholders =
        std::all_of(named.begin(), named.end(), [](const Node& node) { return placeholderNumber(node.id); });
    std::vector<int> nodes = byName(named, raw, network, !placeholders, traffic.exactNames);
    std::vector<std::string> unknown;
    std::vector<char> used(named.size(), placeholders);
    for (const RawDemand& entry : demands)
        used[entry.demand.from] = used[entry.demand.to] = true;
    for (std::size_t node = 0; node < named.size(); ++node)
        if (used[node] && nodes[node] < 0)
            unknown.push_back(inQuotes(named[node].id));

    if (traffic.numberedByPlace) {
        if (named.size() > network.nodes.size())
            traffic.place.fail("its nodes go by their places in the network's list; but it has " +
                               countText(std::ssize(named), "node") + " and the network has " +
                               groupedText(std::ssize(network.nodes)));
        nodes = byPosition(named);
    } else if (traffic.unnamed || (placeholders && !unknown.empty())) {
        if (named.size() != network.nodes.size())
            traffic.place.fail("its nodes have no real names, so they must match by position; but it has " +
                               countText(std::ssize(named), "node") + " and the network has " +
                               groupedText(std::ssize(network.nodes)));
        nodes = byPosition(named);
        notices.push_back("The traffic file has no real names, so its nodes were matched by position: " +
                          inQuotes(named.front().id) + " is " + inQuotes(network.nodes[nodes.front()].id) +
                          ", and so on.");
    } else if (!unknown.empty()) {
        traffic.place.fail("the network has no node named " + firstFew(unknown));
    }

    std::vector<std::string> respelt;
    for (std::size_t node = 0; node < named.size(); ++node)
        if (const std::string& name = named[node].id;
            nodes[node] >= 0 && name != network.nodes[nodes[node]].id &&
            foldedName(name) == foldedName(network.nodes[nodes[node]].id))
            respelt.push_back(inQuotes(name) + " as " + inQuotes(network.nodes[nodes[node]].id));
    if (!respelt.empty())
        notices.push_back(traffic.place.message("Read " + firstFew(respelt) + "."));

    // Routes belong to the other file's links.
    for (RawDemand& entry : demands) {
        entry.demand.routes.reset();
        renumberNodes(entry.demand, nodes);
    }
    return demands;
}

} // namespace trunkline
