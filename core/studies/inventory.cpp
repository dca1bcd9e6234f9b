#include "core/studies/inventory.h"

#include "core/model/periods.h"
#include "core/model/plan.h"
#include "core/model/services.h"

#include <set>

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

Table serviceInventory(const Network& network) {
    const Services services = servicesOf(network);
    Table table{"Services",
                {{"service", "Service"},
                 {"demands", "Demands"},
                 {"offered_load", "Erlangs"},
                 {"offered_bandwidth", "Circuits asked"}}};
    for (const std::string& name : services.names)
        table.rows.push_back({name, std::int64_t{0}, 0.0, 0.0});
    for (std::size_t index = 0; index < network.demands.size() && !table.rows.empty(); ++index) {
        const Demand& demand = network.demands[index];
        const double load = meanRate(network, demand) / serviceRateOf(network, demand);
        std::vector<Cell>& row = table.rows[services.ofDemand[index]];
        ++std::get<std::int64_t>(row[1]);
        std::get<double>(row[2]) += load;
        std::get<double>(row[3]) += load * demand.size;
    }
    return table;
}

Table periodInventory(const Network& network) {
    Table table{"Periods",
                {{"period", "Period"},
                 {"weight", "Weight"},
                 {"offered_load", "Erlangs"},
                 {"offered_bandwidth", "Circuits asked"}}};
    for (int period = 0; period < std::ssize(network.periods); ++period) {
        double load = 0;
        double circuits = 0;
        for (const Demand& demand : network.demands) {
            const double own = rateIn(demand, period) / serviceRateOf(network, demand);
            load += own;
            circuits += own * demand.size;
        }
        table.rows.push_back({network.periods[period].id, network.periods[period].weight, load, circuits});
    }
    return table;
}

std::vector<std::string> riskInventory(const Network& network) {
    std::set<std::string> names;
    for (const Link& link : network.links)
        names.insert(link.risks.begin(), link.risks.end());
    return {names.begin(), names.end()};
}

std::vector<std::string> planAndRiskSentences(const Network& network) {
    std::vector<std::string> sentences;
    if (network.plan) {
        const Plan plan = planOf(network);
        const TableRule rule = plan.tables.front().rule.value_or(TableRule::Sequential);
        sentences.push_back("Its plan has " + countText(std::ssize(plan.completeTables()), "routing table") +
                            " with the rule " + std::string(nameOf(rule)) + ", for a blocking of at most " +
                            targetsText(network, plan.targets, plan.periods) + ".");
    }
    if (const std::vector<std::string> risks = riskInventory(network); !risks.empty())
        sentences.push_back("Its links have " + countText(std::ssize(risks), "risk") + ": " +
                            someNames(std::ssize(risks), [&](int place) { return risks[place]; }) + ".");
    return sentences;
}

} // namespace trunkline
