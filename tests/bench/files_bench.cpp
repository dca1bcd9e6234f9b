#include "core/generate/generators.h"
#include "core/io/import/import.h"
#include "core/io/network/export.h"
#include "core/io/network/network_file.h"
#include "core/io/tables/table_file.h"
#include "tests/bench/harness.h"

namespace trunkline::bench {
namespace {

using Writer = std::string (*)(const Network&);

/// The largest public sample has 754 nodes and 899 links, in 322 kB of GraphML.
constexpr int sampleNodes = 754;

/// A grid with a demand on each link.
Network sampleOf(int nodes) {
    Network network = generateTopology({.kind = Topology::Grid, .nodes = nodes});
    for (const Link& link : network.links)
        network.demands.push_back({link.from, link.to, 1 + link.from % 64 / 8.0});
    return network;
}

std::string gml(const Network& network) {
    std::string text = "graph [\n directed 1\n";
    for (int node = 0; node < std::ssize(network.nodes); ++node)
        text +=
            " node [\n  id " + std::to_string(node) + "\n  label \"" + network.nodes[node].id + "\"\n ]\n";
    for (const Link& link : network.links)
        text += " edge [\n  source " + std::to_string(link.from) + "\n  target " + std::to_string(link.to) +
                "\n  capacity 10\n ]\n";
    return text + "]\n";
}

std::string xlsx(const Network& network) {
    Table table{.columns = {{"", "from"}, {"", "to"}, {"", "capacity"}, {"", "rate"}}};
    for (const Demand& demand : network.demands)
        table.rows.push_back({network.nodes[demand.from].id, network.nodes[demand.to].id, 10.0, demand.rate});
    return formatTablesXlsx({table});
}

/// Ten times the input against ten times the cost of the small one: 1 is exactly linear.
std::vector<Item> scalingItems() {
    const std::pair<std::string, Writer> formats[] = {
        {"trunkline", formatNetwork}, {"graphml", formatGraphml}, {"gml", gml},
        {"sndlib", formatSndlib},     {"csv", formatCsv},         {"xlsx", xlsx}};
    std::vector<Item> items;
    for (const auto& format : formats) {
        for (const auto measure : {secondsOf, megabytesOf}) {
            const auto cost = [measure, write = format.second](int nodes, int times) -> Cost {
                return [=] {
                    const std::string bytes = write(sampleOf(nodes));
                    return times * measure([&] { importNetwork(readRaw(bytes, "sample")); });
                };
            };
            const bool time = measure == secondsOf;
            items.push_back({"files/" + format.first + (time ? "/time" : "/memory"),
                             cost(10 * sampleNodes, 1),
                             {"10 × a tenth of the size", cost(sampleNodes, 10)},
                             0.5,
                             time ? "s" : "MB",
                             3});
        }
    }
    return items;
}

const Items items(scalingItems());

} // namespace
} // namespace trunkline::bench
