#include "tests/support/exact_targets.h"

#include "core/lp/linear_program.h"

#include <algorithm>
#include <map>

namespace trunkline::testing {
namespace {

using State = std::vector<int>; ///< The calls in progress on each route.

bool fits(const RoutedNetwork& network, std::span<const int> capacities, const State& state) {
    for (std::size_t link = 0; link < network.links.size(); ++link) {
        int busy = 0;
        for (const int route : network.links[link].routes)
            busy += state[route] * network.demandOf(route).size;
        if (busy > capacities[link])
            return false;
    }
    return true;
}

} // namespace

double leastTargetFactor(const RoutedNetwork& network, std::span<const int> capacities,
                         std::span<const double> targets) {
    LinearProgram program;
    const int factor = program.addColumn(-1);
    std::vector<State> states;
    std::vector<Term> chances; // Of each state.
    std::vector<std::vector<Term>> balances;
    std::map<State, std::size_t> places;
    const auto placeOf = [&](const State& state) {
        const auto [entry, isNew] = places.try_emplace(state, states.size());
        if (isNew) {
            states.push_back(state);
            chances.push_back({program.addColumn(0), 1});
            balances.emplace_back();
        }
        return entry->second;
    };

    std::vector<std::vector<Term>> admitted(network.demands.size());
    for (std::size_t here = placeOf(State(network.routes.size())); here < states.size(); ++here) {
        for (std::size_t index = 0; index < network.demands.size(); ++index) {
            const RoutedDemand& demand = network.demands[index];
            std::vector<Term> choices{{chances[here].column, -1}};
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
                State next = states[here];
                ++next[route];
                if (!fits(network, capacities, next))
                    continue;
                const std::size_t there = placeOf(next);
                const int choice = program.addColumn(0); // The chance of being here and choosing the route.
                choices.push_back({choice, 1});
                admitted[index].push_back({choice, 1});
                for (const Term& upwards : {Term{choice, demand.arrivalRate()},
                                            Term{chances[there].column, -next[route] / demand.holdingTime}}) {
                    balances[there].push_back(upwards);
                    balances[here].push_back({upwards.column, -upwards.coefficient});
                }
            }
            if (choices.size() > 1)
                program.addRow(choices, -unbounded, 0);
        }
    }
    for (const std::vector<Term>& balance :
         std::span(balances).subspan(1)) // The first follows from the rest.
        program.addRow(balance, 0, 0);
    program.addRow(chances, 1, 1);
    for (std::size_t demand = 0; demand < admitted.size(); ++demand) {
        admitted[demand].push_back({factor, targets[demand]});
        if (targets[demand] < 1)
            program.addRow(admitted[demand], 1, unbounded);
    }
    if (program.solve({}) != LinearProgram::Status::Optimal)
        throw SolverError("the exact program for the targets was not solved");
    return program.value(factor);
}

} // namespace trunkline::testing
