#include "app/cli/network_io.h"
#include "app/cli/terminal.h"
#include "core/routes/link_lengths.h"
#include "core/routes/routed_network.h"
#include "core/studies/inventory.h"

namespace trunkline::cli {
namespace {

void runInfo(Call& call) {
    const Input input = readInput(call);
    const Network& network = input.imported.network;
    const RoutedNetwork routed = routeNetwork(network, call.budget().stop);
    if (call.budget().exhausted())
        return;
    noteGaps(input);
    if (!input.imported.lacksCapacities)
        printNotices(routed.notices);

    const Table table = inventoryTable(network, routed.routes.size(), input.imported.totalCircuits);
    std::vector<std::string> sentences{network.title, network.description};
    sentences.push_back(input.raw.format + " file with " + (network.directed ? "directed" : "shared") +
                        " links.");
    sentences.push_back(lengthsText(network));
    std::erase(sentences, "");
    const Json json = Json::object(
        {{"network", networkSummary(network, routed.routes.size(), input.imported.totalCircuits)},
         {"route_by", network.routing.by == RoutingRule::Measure::Length ? "length" : "hops"},
         {"total_length", totalLength(network)}});
    call.print({.sentences = sentences, .tables = {table}, .json = json});
}

} // namespace

Verb infoVerb() {
    return {"info", "FILE", "Count a network's nodes, links, demands, routes, load and circuits",
            inputFlags(), runInfo};
}

} // namespace trunkline::cli
