#include "core/studies/compare/breakdown.h"

#include "core/model/periods.h"
#include "core/studies/compare/verdict.h"
#include "core/studies/compare/wording.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// The circuits that each link is offered in one period by the routes that are first choices.
std::vector<double> firstChoiceCircuits(const Comparison& comparison, int period) {
    const Network& network = *comparison.network;
    const RoutedNetwork& routed = *comparison.routed;
    std::vector<double> circuits(network.links.size());
    for (std::size_t index = 0; index < routed.demands.size(); ++index) {
        const Demand& demand = network.demands[index];
        if (routed.demands[index].routeCount > 0)
            for (const int link : routed.routes[routed.demands[index].firstRoute].links)
                circuits[link] += demand.size * rateIn(demand, period) / serviceRateOf(network, demand);
    }
    return circuits;
}

/// The result of the day's best policy in a period; null until every period has one.
const SimulationResult* bestInPeriod(const Comparison& comparison, int period) {
    const SimulationResult* best = comparison.bestPolicy();
    return best && !comparison.periods.empty() ? findResult(comparison.periods[period], best->policy)
                                               : nullptr;
}

std::string underPolicy(const std::string& policy) {
    return policy.empty() ? "" : " under " + labelOf(SimulationResult{.policy = policy});
}

Column intervalColumn(const char* key, bool percent) {
    return {key, "± 95%", 2, percent, Rounding::Up};
}

} // namespace

const SimulationResult* findResult(const Comparison& comparison, std::string_view policy) {
    const auto found = std::ranges::find(comparison.policies, policy, &SimulationResult::policy);
    return found == comparison.policies.end() ? nullptr : &*found;
}

std::string dayPolicy(const Comparison& comparison) {
    const SimulationResult* best = comparison.bestPolicy();
    if (!best && !comparison.periods.empty())
        best = comparison.periods.front().bestPolicy();
    return best ? best->policy : "";
}

std::optional<int> worstPeriod(const Comparison& comparison, std::optional<int> service) {
    return worstPeriodUnder(comparison, dayPolicy(comparison), service);
}

std::optional<int> worstPeriodUnder(const Comparison& comparison, const std::string& policy,
                                    std::optional<int> service) {
    std::optional<int> worst;
    double most = 0;
    for (int period = 0; period < std::ssize(comparison.periods); ++period) {
        const Comparison& own = comparison.periods[period];
        double loss = policy.empty() && !service ? leastLoss(own).value_or(0) : 0;
        if (const SimulationResult* result = findResult(own, policy))
            loss = service ? result->services.at(*service).blocking.mean : lossAt(own, result->reward).mean;
        if (loss > most) {
            most = loss;
            worst = period;
        }
    }
    return worst;
}

std::vector<std::optional<int>> busiestPeriods(const Comparison& comparison) {
    if (!comparison.network || !comparison.routed || !comparison.routed->complete)
        return {};
    std::vector<std::optional<int>> busiest(comparison.network->links.size());
    std::vector<double> most(busiest.size());
    for (int period = 0; period < std::ssize(comparison.network->periods); ++period) {
        std::vector<double> busy = firstChoiceCircuits(comparison, period);
        if (const SimulationResult* result = bestInPeriod(comparison, period))
            std::ranges::transform(result->links, busy.begin(), &LinkResult::use);
        for (std::size_t link = 0; link < busy.size(); ++link) {
            if (busy[link] > most[link]) {
                most[link] = busy[link];
                busiest[link] = period;
            }
        }
    }
    return busiest;
}

Comparison withOnlyPolicy(Comparison comparison, const std::string& policy) {
    std::erase_if(comparison.policies, [&](const SimulationResult& each) { return each.policy != policy; });
    comparison.outlook = nullptr;
    for (Comparison& period : comparison.periods)
        period = withOnlyPolicy(std::move(period), policy);
    return comparison;
}

void addServiceBlocking(Table& table, const std::vector<std::string>& services,
                        const std::vector<const LinkResult*>& links) {
    for (int service = 0; service < std::ssize(services); ++service) {
        table.columns.push_back(
            {"blocking_of_" + services[service], "Full for " + services[service], 3, true});
        for (std::size_t row = 0; row < links.size(); ++row) {
            const std::optional<double> share = links[row] ? links[row]->blockingOf(service) : std::nullopt;
            table.rows[row].push_back(share ? Cell(*share) : Cell());
        }
    }
}

Table serviceTable(const Comparison& comparison, const SimulationResult& result) {
    Table table{"Services" + underPolicy(result.policy),
                {{"service", "Service"},
                 {"offered_load", "Erlangs", 5},
                 {"offered_bandwidth", "Circuits asked", 5},
                 {"blocking", "Calls lost", 3, true},
                 intervalColumn("half_width", true),
                 {"bandwidth_blocking", "Bandwidth lost", 3, true},
                 intervalColumn("bandwidth_half_width", true),
                 {"carried_calls", "Calls carried", 5},
                 intervalColumn("carried_calls_half_width", false),
                 {"carried_bandwidth", "Circuits carried", 5},
                 intervalColumn("carried_bandwidth_half_width", false)}};
    for (int service = 0; comparison.routed && service < std::ssize(result.services); ++service) {
        double load = 0;
        double circuits = 0;
        for (const RoutedDemand& demand : comparison.routed->demands) {
            load += demand.service == service ? demand.load : 0;
            circuits += demand.service == service ? demand.circuitLoad() : 0;
        }
        table.rows.push_back({comparison.routed->services[service], load, circuits});
        const ServiceResult& each = result.services[service];
        for (const Estimate& estimate :
             {each.blocking, each.bandwidthBlocking, each.carriedCalls, each.carriedBandwidth})
            table.rows.back().insert(table.rows.back().end(), {estimate.mean, estimate.halfWidth});
    }
    return table;
}

Table periodTable(const Comparison& comparison) {
    const std::string policy = dayPolicy(comparison);
    Table table{"Periods" + underPolicy(policy),
                {{"period", "Period"}, {"weight", "Weight"}, {"offered_load", "Erlangs", 5}}};
    if (comparison.periods.empty())
        return table;
    const bool hasBounds = !comparison.periods.front().bounds.empty();
    if (hasBounds)
        table.columns.push_back({"least_loss", "Loss at least", 3, true, Rounding::Down});
    if (!policy.empty()) {
        table.columns.insert(table.columns.end(), {{"loss", "Loss", 3, true},
                                                   intervalColumn("loss_half_width", true),
                                                   {"worst_blocking", "Worst demand", 3, true}});
        for (const std::string& service : comparison.routed->services)
            table.columns.push_back({"blocking_of_" + service, service, 3, true});
    }
    for (std::size_t index = 0; index < comparison.periods.size(); ++index) {
        const Comparison& own = comparison.periods[index];
        const Period& period = comparison.network->periods[index];
        table.rows.push_back(
            {period.id, period.weight, own.routed ? Cell(own.routed->offeredLoad()) : Cell()});
        std::vector<Cell>& row = table.rows.back();
        const std::optional<double> least = leastLoss(own);
        if (hasBounds)
            row.push_back(least ? Cell(*least) : Cell());
        if (const SimulationResult* result = findResult(own, policy)) {
            const Estimate loss = lossAt(own, result->reward);
            const std::optional<int> worst = worstDemand(own, *result);
            row.insert(row.end(), {loss.mean, loss.halfWidth,
                                   worst ? Cell(result->demands[*worst].blocking.mean) : Cell()});
            for (const ServiceResult& service : result->services)
                row.emplace_back(service.blocking.mean);
        }
        row.resize(table.columns.size());
    }
    return table;
}

Table busiestPeriodTable(const Comparison& comparison) {
    const SimulationResult* best = comparison.bestPolicy();
    Table table{"The busiest period of each link" + (best ? underPolicy(best->policy) : ", by first choices"),
                {{"from", "From"},
                 {"to", "To"},
                 {"capacity", "C"},
                 {"period", "Busiest"},
                 {"offered_bandwidth", "Circuits asked", 4}}};
    if (best)
        table.columns.insert(table.columns.end(), {{"use", "Use", 3, true}, {"blocking", "Full", 3, true}});
    const std::vector<std::optional<int>> busiest = busiestPeriods(comparison);
    std::map<int, std::vector<double>> offered;
    std::vector<const LinkResult*> results(busiest.size());
    for (std::size_t index = 0; index < busiest.size(); ++index) {
        const Network& network = *comparison.network;
        const Link& link = network.links[index];
        table.rows.push_back({network.nodes[link.from].id, network.nodes[link.to].id,
                              std::int64_t{link.enabled ? link.capacity : 0}});
        std::vector<Cell>& row = table.rows.back();
        if (const std::optional<int> period = busiest[index]) {
            if (!offered.contains(*period))
                offered[*period] = firstChoiceCircuits(comparison, *period);
            row.insert(row.end(), {network.periods[*period].id, offered[*period][index]});
            if (const SimulationResult* result = bestInPeriod(comparison, *period)) {
                results[index] = &result->links[index];
                row.insert(row.end(), {results[index]->use, results[index]->blocking});
            }
        }
        row.resize(table.columns.size());
    }
    if (best && comparison.routed)
        addServiceBlocking(table, comparison.routed->services, results);
    return table;
}

} // namespace trunkline
