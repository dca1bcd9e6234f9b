#include "app/cli/network_io.h"
#include "app/cli/period_flags.h"
#include "core/generate/generators.h"
#include "core/support/limits.h"

namespace trunkline::cli {
namespace {

void runGenerate(Call& call) {
    TopologyOptions topology;
    topology.kind =
        topologyCatalogue()[findChoice(call.operands().front(), choicesOf(topologyCatalogue()), "generate")]
            .kind;
    topology.nodes = call.integer("nodes", 2, limits::nodes).value_or(topology.nodes);
    topology.capacity = call.integer("capacity", 0, limits::circuits).value_or(topology.capacity);
    topology.directed = !call.has("shared");
    topology.columns = call.integer("columns", 1).value_or(topology.columns);
    topology.hubs = call.integer("hubs", 1).value_or(topology.hubs);
    topology.degree = call.number("degree", 1).value_or(topology.degree);
    topology.seed = call.largeInteger("seed").value_or(topology.seed);
    call.exclude("load", "rate");
    const TrafficOptions traffic{trafficCatalogue()[call.choice("traffic").value_or(0)].kind,
                                 call.number("load", 0, limits::magnitude), topology.seed,
                                 call.number("rate", 0, limits::magnitude)};

    Network network = generateTopology(topology);
    generateTraffic(network, traffic);
    network.routing = routingFlag(call).value_or(network.routing);
    network.routing.by = routeMeasureFlag(call).value_or(network.routing.by);
    scaleTraffic(network, call.number("scale").value_or(1));
    deliverNetwork(call, withPeriodFlags(call, std::move(network)));
}

} // namespace

Verb generateVerb() {
    return {
        "generate",
        "TOPOLOGY",
        "Make a network of a regular or random shape, with traffic",
        join({{outputFlag(),
               {"nodes", "N", "By default 5."},
               {"capacity", "N", "Circuits on every link; by default 10."},
               {"shared", "", "Make one link for both directions, not one each way."},
               {"columns", "N", "Of a grid; by default it is as square as possible."},
               {"hubs", "N", "Of a hub network; by default 1."},
               {"degree", "MEAN", "Neighbours of a node in a random network; by default 3."},
               {"traffic", "MODEL", "How the load is spread; by default uniform.",
                choicesOf(trafficCatalogue())},
               {"load", "ERLANGS", "The total load; by default the links are offered 90% of their circuits."},
               {"rate", "RATE", "The mean rate of a demand, in place of --load."},
               {"scale", "FACTOR", "Multiply all the traffic."},
               routesFlag(),
               routeByFlag(),
               {"seed", "N", "Of a random topology or traffic."}},
              periodFlags()}),
        runGenerate,
        choicesOf(topologyCatalogue())};
}

} // namespace trunkline::cli
