#include "app/cli/network_io.h"
#include "core/routes/routed_network.h"

namespace trunkline::cli {

Verb infoVerb() {
    return {"info", "FILE", "Count a network's nodes, links, demands, routes, load and circuits",
            inputFlags(), [](Call& call) {
                const Network network = openInput(call);
                call.print(
                    {.json = Json::object(
                         {{"network", networkSummary(network, routeNetwork(network).routes.size())}})});
            }};
}

} // namespace trunkline::cli
