#include "core/bounds/mixed/borrowed_charges.h"

#include "core/bounds/cutting_planes/cutting_planes.h"
#include "core/link/hayward.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

/// Each fitting gains about a tenth of what the one before did.
constexpr int mostRentFittings = 2;
constexpr int sweepsOfRents = 4;
constexpr double negligibleChance = 1e-9;

/// It has a link for each pool, with the same classes.
Relaxation relaxationOver(const RoutedNetwork& lookalike, std::span<const MixedPool> pools) {
    Relaxation relaxation = maxFlowRelaxation(lookalike);
    relaxation.links.clear();
    for (const MixedPool& pool : pools) {
        const bool pooled = pool.links.size() > 1;
        std::vector<Relaxation::Class> classes;
        for (const MixedPool::Class& each : pool.classes) {
            Relaxation::Class& added =
                classes.emplace_back(Relaxation::Class{lookalike.demands[each.demand].load});
            for (const int route : each.routes)
                added.flows.push_back(relaxation.carriedFlow[route]);
        }
        int capacity = 0;
        for (const int link : pool.links)
            capacity += lookalike.links[link].capacity;
        if (pooled && !pool.chain)
            classes.clear();
        addChainLink(relaxation, std::move(classes), capacity);
        relaxation.links.back().pooled = pooled;
    }
    return relaxation;
}

/// The look-alike is only a likeness, so a small share of its loss is sharp enough. The first solve finds how
/// large that is.
SolvedRelaxation solveRoughly(Relaxation& relaxation, double offered, const Budget& budget) {
    constexpr double roughest = 1e-3;
    constexpr double finest = 1e-5;
    constexpr double shareOfLoss = 0.04;
    SolvedRelaxation solved = solveRelaxation(relaxation, {.tolerance = roughest}, budget);
    const double wanted = std::max(finest * offered, shareOfLoss * (offered - solved.bound.value));
    if (solved.bound.tolerance <= wanted || budget.exhausted())
        return solved;
    return solveRelaxation(relaxation,
                           {.tolerance = wanted / offered,
                            .toleranceOfLoss = 4 * shareOfLoss,
                            .warmStart = solved.bound.warmStart},
                           budget);
}

/// What the kind would earn in the state if it held all its group's circuits.
double earningAsHolder(const KindChain& chain, const KindSolution& rule, int state, int kind, double rent) {
    const int previous = chain.before(state, kind);
    return previous == KindStates::none
               ? -unbounded
               : chain.calls(state, kind) * (rent + chain.price(rule.values, previous, kind));
}

/// The rent at which the rule would keep as many of the kind's calls in progress as it admits, if its prices
/// and chances stayed as they are. That rent makes the chain's takings least.
double balancingRent(const KindChain& chain, const KindSolution& rule, std::span<const int> group, int kind,
                     std::span<const double> rents) {
    double wanted =
        std::transform_reduce(rule.chance.begin(), rule.chance.end(), rule.admitted[kind].begin(), 0.0);
    std::vector<std::pair<double, double>>
        bids; // The rent that wins a state, and the calls that it then holds.
    for (int state = 0; state < chain.stateCount(); ++state) {
        if (rule.chance[state] < negligibleChance || chain.before(state, kind) == KindStates::none)
            continue;
        double rival = -unbounded;
        for (const int other : group)
            if (other != kind)
                rival = std::max(rival, earningAsHolder(chain, rule, state, other, rents[other]));
        const double calls = chain.calls(state, kind);
        bids.emplace_back((rival - earningAsHolder(chain, rule, state, kind, 0)) / calls,
                          calls * rule.chance[state]);
    }
    std::ranges::sort(bids);
    for (const auto& [rent, calls] : bids)
        if (wanted -= calls; wanted <= 0 && std::isfinite(rent))
            return rent;
    return rents[kind];
}

/// Leaves each class's whole charge as it is.
void fitRents(const MixedPool& pool, const KindSolution& rule, Charges& charges) {
    const std::vector<double> before = charges.rent;
    for (const std::vector<int>& group : pool.chain->kindsByGroup())
        for (int sweep = 0; sweep < sweepsOfRents && group.size() > 1; ++sweep)
            for (const int kind : group)
                charges.rent[kind] = balancingRent(*pool.chain, rule, group, kind, charges.rent);
    for (std::size_t index = 0; index < pool.classes.size(); ++index)
        charges.value[index] -= charges.rent[pool.classes[index].kind] - before[pool.classes[index].kind];
}

/// Divides the classes' whole charges into the parts with which the pool can collect least. Leaves its
/// chain's values in `values`.
Charges divided(const MixedPool& pool, const std::vector<double>& whole, const RoutedNetwork& network,
                std::vector<double>& values, const Budget& budget) {
    Charges best(pool);
    Charges trial = best;
    best.fluid = trial.value = whole;
    double least = takingsOf(pool, best, network, {}, budget).ceiling;
    for (int fitting = 0; fitting <= mostRentFittings && pool.chain && !budget.exhausted(); ++fitting) {
        const Takings takings = takingsOf(pool, trial, network, values, budget);
        if (!takings.rule || (fitting > 0 && takings.ceiling >= least))
            break;
        if (takings.ceiling < least) {
            least = takings.ceiling;
            best = trial;
        }
        values = takings.rule->values;
        if (pool.hasExactChain())
            break;
        fitRents(pool, *takings.rule, trial);
    }
    return best;
}

} // namespace

BorrowedCharges borrowCharges(const RoutedNetwork& network, std::span<const MixedPool> pools,
                              const Budget& budget) {
    RoutedNetwork lookalike = inTypicalCalls(network);
    for (std::size_t index = 0; index < network.demands.size(); ++index) // A class must not lose its flows.
        if (RoutedDemand& demand = lookalike.demands[index]; !demand.carriesLoad())
            demand.load = network.demands[index].load;
    Relaxation relaxation = relaxationOver(lookalike, pools);
    SolvedRelaxation solved = solveRoughly(relaxation, lookalike.offeredReward(), budget);

    BorrowedCharges borrowed{.charges = std::vector<Charges>(pools.begin(), pools.end()),
                             .values = std::vector<std::vector<double>>(pools.size()),
                             .acceptance = std::move(solved.bound.acceptance)};
    parallelFor(static_cast<int>(pools.size()), budget, [&](int index) {
        const MixedPool& pool = pools[index];
        std::vector<double> whole = solved.multipliers.classValue[index];
        whole.resize(pool.classes.size());
        for (std::size_t each = 0; each < whole.size(); ++each) {
            const int demand = pool.classes[each].demand;
            whole[each] *= lookalike.demands[demand].load / network.demands[demand].load;
        }
        borrowed.charges[index] = divided(pool, whole, network, borrowed.values[index], budget);
    });
    return borrowed;
}

} // namespace trunkline
