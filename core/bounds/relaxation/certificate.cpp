#include "core/bounds/relaxation/certificate.h"

#include "core/link/occupancy_chain.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace trunkline {
namespace {

void requireFit(const Relaxation& relaxation, const Multipliers& multipliers) {
    const auto fits = [](const Relaxation::Link& link, const std::vector<double>& values) {
        return link.classes.size() == values.size();
    };
    if (!std::ranges::equal(relaxation.links, multipliers.classValue, fits) ||
        multipliers.balance.size() > relaxation.balances.size())
        throw std::invalid_argument("the multipliers belong to another relaxation");
}

/// Threads cost more than they save on a small relaxation.
Budget sharedIfLarge(const Relaxation& relaxation, const Budget& budget) {
    // Work is counted in a chain's states. A class costs more than a state, since classes are sorted.
    constexpr double workOfAClass = 10;
    constexpr double workForThreads = 20'000;
    double work = 0;
    for (const Relaxation::Link& link : relaxation.links)
        if (link.region)
            work += link.region->mostFlow() + workOfAClass * static_cast<double>(link.classes.size());
    return work < workForThreads ? budget.onThreads(1) : budget;
}

/// Each flow's reward less the multipliers that it meets.
std::vector<double> netRewards(const Relaxation& relaxation, const Multipliers& multipliers) {
    std::vector<double> net(relaxation.flows.size());
    std::ranges::transform(relaxation.flows, net.begin(), &Relaxation::Flow::reward);
    for (std::size_t link = 0; link < relaxation.links.size(); ++link)
        for (std::size_t k = 0; k < relaxation.links[link].classes.size(); ++k)
            for (const int flow : relaxation.links[link].classes[k].flows)
                net[flow] -= multipliers.classValue[link][k];
    for (std::size_t balance = 0; balance < multipliers.balance.size(); ++balance)
        for (const Term& term : relaxation.balances[balance])
            net[term.column] -= multipliers.balance[balance] * term.coefficient;
    return net;
}

/// The most that a demand earns, a fractional knapsack: it fills its routes in order of net reward.
double bestUse(const Relaxation& relaxation, Relaxation::Demand demand, std::span<const double> net) {
    std::erase_if(demand.flows, [&](int flow) { return net[flow] <= 0; });
    std::ranges::sort(demand.flows, std::greater(), [&](int flow) { return net[flow]; });
    double earned = 0;
    for (const int flow : demand.flows) {
        const double carried = std::min(demand.load, relaxation.flows[flow].most);
        earned += carried * net[flow];
        demand.load -= carried;
    }
    return earned;
}

/// Iterative proportional scaling: lowers the heavier side of each balance in turn. Returns whether all of
/// them hold in the end.
bool restoreBalances(const Relaxation& relaxation, std::vector<double>& flows) {
    constexpr int mostSweeps = 100;        // Failing costs only a candidate for the best flows.
    constexpr double balancedShare = 1e-9; // Of the total flow: far below a bound's tolerance.
    for (int sweep = 0; sweep < mostSweeps; ++sweep) {
        double imbalance = 0;
        for (const std::vector<Term>& balance : relaxation.balances) {
            double plus = 0;
            double minus = 0;
            for (const Term& term : balance)
                (term.coefficient > 0 ? plus : minus) += flows[term.column];
            imbalance += std::abs(plus - minus);
            for (const Term& term : balance)
                if (plus != minus && (term.coefficient > 0) == (plus > minus))
                    flows[term.column] *= std::min(plus, minus) / std::max(plus, minus);
        }
        if (imbalance <= balancedShare * std::accumulate(flows.begin(), flows.end(), 0.0))
            return true;
    }
    return false;
}

/// Flows that satisfy the balances, from `feasible` ones that satisfy all else and were lowered from `asked`.
std::vector<double> balanced(const Relaxation& relaxation, std::span<const double> asked,
                             const std::vector<double>& feasible) {
    // A route whose two flows are equal is in balance on every link.
    std::vector<double> best = feasible;
    for (std::size_t route = 0; route < relaxation.carriedFlow.size(); ++route) {
        const int carried = relaxation.carriedFlow[route];
        const int admitted = relaxation.admittedFlow[route];
        if (carried != admitted)
            best[carried] = best[admitted] = std::min(best[carried], best[admitted]);
    }

    // Lowering all balanced flows in one proportion keeps any balance that they had.
    double share = 1;
    for (const std::vector<Term>& balance : relaxation.balances)
        for (const Term& term : balance)
            if (feasible[term.column] < share * asked[term.column])
                share = feasible[term.column] / asked[term.column];
    std::vector<double> proportional = feasible;
    for (const std::vector<Term>& balance : relaxation.balances)
        for (const Term& term : balance)
            proportional[term.column] = share * std::max(0.0, asked[term.column]);

    for (std::vector<double> candidate : {feasible, proportional})
        if (restoreBalances(relaxation, candidate) && relaxation.reward(candidate) > relaxation.reward(best))
            best = std::move(candidate);
    return best;
}

} // namespace

// Lagrangian relaxation: once the links are paid for, each link and each demand does its best alone.
double certifiedBound(Relaxation& relaxation, const Multipliers& multipliers, const Budget& budget) {
    requireFit(relaxation, multipliers);
    std::vector<double> gains(relaxation.links.size());
    parallelFor(static_cast<int>(gains.size()), sharedIfLarge(relaxation, budget), [&](int link) {
        if (LinkRegion* region = relaxation.links[link].region.get())
            gains[link] = budget.exhausted()
                              ? region->mostFlow() * std::ranges::max(multipliers.classValue[link])
                              : region->gain(multipliers.classValue[link]);
    });
    double bound = std::accumulate(gains.begin(), gains.end(), 0.0);

    std::vector<double> net = netRewards(relaxation, multipliers);
    for (const Relaxation::Demand& demand : relaxation.demands) {
        bound += bestUse(relaxation, demand, net);
        for (const int flow : demand.flows)
            net[flow] = 0;
    }
    for (std::size_t flow = 0; flow < net.size(); ++flow)
        bound += relaxation.flows[flow].most * std::max(0.0, net[flow]);
    return std::isnan(bound) ? unbounded : bound;
}

void ChainCertificate::add(int capacity, std::vector<CallClass> classes) {
    std::erase_if(classes, [](const CallClass& each) { return each.value <= 0; });
    if (!classes.empty())
        chains.emplace_back(capacity, std::move(classes));
}

double ChainCertificate::gain(double loadFactor) const {
    double total = fluidGain;
    for (auto [capacity, classes] : chains) {
        for (CallClass& each : classes)
            each.load *= loadFactor;
        const OccupancyChain chain(capacity);
        total += chain.gainCeiling(classes, chain.bestRule(classes).price);
    }
    return total;
}

double ChainCertificate::operator()(double loadFactor, const Budget& /*unused*/) const {
    constexpr double roundingOfSums = 1e-10; // Of up to a million terms.
    return (gain(loadFactor) + loadFactor * surplus) * (1 + roundingOfSums);
}

ChainCertificate certificateOf(const Relaxation& relaxation, const Multipliers& multipliers) {
    ChainCertificate certificate;
    for (std::size_t index = 0; index < relaxation.links.size(); ++index) {
        const Relaxation::Link& link = relaxation.links[index];
        if (link.chainCapacity)
            certificate.add(*link.chainCapacity, link.callClasses(multipliers.classValue[index]));
        else if (link.region)
            certificate.fluidGain += link.region->gain(multipliers.classValue[index]);
    }
    std::vector<double> net = netRewards(relaxation, multipliers);
    for (const Relaxation::Demand& demand : relaxation.demands) {
        double best = 0;
        for (const int flow : demand.flows)
            best = std::max(best, std::exchange(net[flow], 0));
        certificate.surplus += demand.load * best;
    }
    for (std::size_t flow = 0; flow < net.size(); ++flow) // Those of no demand.
        certificate.surplus += relaxation.flows[flow].load * std::max(0.0, net[flow]);
    return certificate;
}

// If every demand carries the share t, then t Σ cost × load ≤ gain. A demand with a negative cost is taken to
// carry all its calls.
double fairShareCeiling(const RoutedNetwork& network, std::span<const double> cost, double gain) {
    constexpr double roundingOfRatio = 1e-12;
    double offered = 0;
    for (std::size_t index = 0; index < cost.size(); ++index)
        (cost[index] > 0 ? offered : gain) += std::abs(cost[index]) * network.demands[index].load;
    return offered > 0 ? std::min(1.0, gain / offered + roundingOfRatio) : 1;
}

Multipliers levelled(const Relaxation& relaxation, Multipliers multipliers, std::span<const double> flows) {
    requireFit(relaxation, multipliers);
    relaxation.requireOneForEachFlow(flows);
    std::vector<double> excess = netRewards(relaxation, multipliers);
    for (const Relaxation::Demand& demand : relaxation.demands) {
        double carried = 0;
        double netEarned = 0;
        for (const int flow : demand.flows) {
            carried += flows[flow];
            netEarned += flows[flow] * excess[flow];
        }
        // A demand that is not carried in full nets 0 at the optimum. Half tells the two kinds apart roughly.
        constexpr double servedShare = 0.5;
        const double level = carried > servedShare * demand.load ? std::max(0.0, netEarned / carried) : 0;
        for (const int flow : demand.flows)
            excess[flow] -= level;
    }

    const auto forOwnClasses = [&](const auto& visit) {
        for (std::size_t link = 0; link < relaxation.links.size(); ++link)
            for (std::size_t k = 0; k < relaxation.links[link].classes.size(); ++k)
                if (const std::vector<int>& members = relaxation.links[link].classes[k].flows;
                    members.size() == 1)
                    visit(members.front(), multipliers.classValue[link][k]);
    };
    // The excess is shared in proportion to the values, or equally where they are all 0.
    constexpr double trace = 1e-30;
    std::vector<double> total(excess.size());
    forOwnClasses([&](int flow, double value) { total[flow] += value + trace; });
    forOwnClasses([&](int flow, double& value) {
        value = std::max(0.0, value + excess[flow] * ((value + trace) / total[flow]));
    });
    return multipliers;
}

Inspection inspect(const Relaxation& relaxation, std::span<const double> flows, const Budget& budget,
                   const std::vector<bool>& ignored) {
    relaxation.requireOneForEachFlow(flows);
    if (!ignored.empty() && ignored.size() != relaxation.links.size())
        throw std::invalid_argument("the ignored links belong to another relaxation");
    std::vector<double> asked(flows.size());
    for (std::size_t flow = 0; flow < flows.size(); ++flow)
        asked[flow] = std::clamp(flows[flow], 0.0, relaxation.flows[flow].most);

    Inspection inspection{std::vector<Probe>(relaxation.links.size()), asked};
    parallelFor(static_cast<int>(relaxation.links.size()), sharedIfLarge(relaxation, budget), [&](int index) {
        const Relaxation::Link& link = relaxation.links[index];
        if (!ignored.empty() && ignored[index])
            inspection.probes[index].carried = link.classFlows(asked);
        else if (link.region && !budget.exhausted())
            inspection.probes[index] = link.region->probe(link.classFlows(asked));
        else
            inspection.probes[index].carried.resize(link.classes.size());
    });

    std::vector<double>& feasible = inspection.feasible;
    for (std::size_t index = 0; index < relaxation.links.size(); ++index) {
        const Relaxation::Link& link = relaxation.links[index];
        const std::vector<double> totals = link.classFlows(asked);
        for (std::size_t k = 0; k < totals.size(); ++k)
            if (const double carried = inspection.probes[index].carried[k]; carried < totals[k])
                for (const int flow : link.classes[k].flows)
                    feasible[flow] = std::min(feasible[flow], asked[flow] * carried / totals[k]);
    }
    for (const Relaxation::Demand& demand : relaxation.demands) {
        double total = 0;
        for (const int flow : demand.flows)
            total += feasible[flow];
        if (total > demand.load)
            for (const int flow : demand.flows)
                feasible[flow] *= demand.load / total;
    }
    if (!relaxation.balances.empty())
        feasible = balanced(relaxation, asked, feasible);
    inspection.reward = relaxation.reward(feasible);
    return inspection;
}

} // namespace trunkline
