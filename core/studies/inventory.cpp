#include "core/studies/inventory.h"

namespace trunkline {

Table inventoryTable(const Network& network, std::size_t routeCount, std::optional<double> circuits) {
    double capacity = 0;
    for (const Link& link : network.links)
        capacity += link.enabled ? link.capacity : 0;
    return {
        .columns = {{"nodes", "Nodes"},
                    {"links", "Links"},
                    {"demands", "Demands"},
                    {"routes", "Routes"},
                    {"offered_load", "Offered load (erlangs)", 8},
                    {"capacity", "Capacity (circuits)"}},
        .rows = {{std::ssize(network.nodes), std::ssize(network.links), std::ssize(network.demands),
                  static_cast<std::int64_t>(routeCount), offeredLoad(network), circuits.value_or(capacity)}}};
}

} // namespace trunkline
