#include "core/simulation/summary.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

using Replications = std::span<const MeasuredReplication>;

template <class Measure>
Sample sampleOf(Replications replications, const Measure& measure) {
    Sample sample;
    sample.reserve(replications.size());
    for (const MeasuredReplication& each : replications)
        sample.push_back(static_cast<double>(measure(each.tally(), each.replication())));
    return sample;
}

template <class Measure>
double totalOf(Replications replications, const Measure& measure) {
    double total = 0;
    for (const MeasuredReplication& each : replications)
        total += static_cast<double>(measure(each.tally(), each.replication()));
    return total;
}

double shareOf(double part, double whole) {
    return whole > 0 ? part / whole : 0;
}

/// Five estimates of the reward from each replication: from the snapshots with either drift and with none,
/// from the calls that were carried, and the time average.
std::vector<Sample> rewardEstimates(const RoutedNetwork& network, Replications replications) {
    const auto fromSnapshots = [&](double own, double separable) {
        return sampleOf(replications, [=](const Tally& tally, const Replication&) {
            return (tally.rewardRate + own * tally.drift[0] + separable * tally.drift[1]) / tally.snapshots;
        });
    };
    const double load = network.offeredLoad();
    const Sample fromCalls = sampleOf(replications, [&](const Tally& tally, const Replication& run) {
        double reward = 0;
        for (int route = 0; route < std::ssize(network.routes); ++route)
            reward += run.taken()[route] * network.demandOf(route).reward;
        return load * reward / tally.arrivals;
    });
    return {fromSnapshots(1, 0), fromSnapshots(0, 1), fromSnapshots(0, 0), fromCalls,
            averageRewards(replications)};
}

/// Takes out the estimate that holds however little is seen, and turns the others into differences from it.
/// In light traffic a run may never see a call in progress, and in overload never a free circuit.
Sample takeSurestEstimate(const RoutedNetwork& network, std::vector<Sample>& estimates) {
    double excess = 0;
    for (const RoutedDemand& demand : network.demands)
        excess += demand.routeCount > 0 ? demand.load : 0;
    for (const RoutedLink& link : network.links)
        excess -= link.capacity;
    const auto surest = excess > 0 ? estimates.end() - 1 : estimates.begin() + 2;
    Sample base = std::move(*surest);
    estimates.erase(surest);
    for (Sample& estimate : estimates)
        std::ranges::transform(estimate, base, estimate.begin(), std::minus());
    return base;
}

/// The calls of each route and link, summed over the replications.
struct Counts {
    double arrivals = 0;
    double snapshots = 0;
    std::vector<double> taken;
    std::vector<double> onLink;

    Counts(const RoutedNetwork& network, Replications replications)
        : taken(network.routes.size()), onLink(network.links.size()) {
        for (const MeasuredReplication& each : replications) {
            arrivals += each.tally().arrivals;
            snapshots += each.tally().snapshots;
            std::ranges::transform(taken, each.replication().taken(), taken.begin(), std::plus());
        }
        for (std::size_t route = 0; route < taken.size(); ++route)
            for (const int link : network.routes[route].links)
                onLink[link] += taken[route];
    }
};

/// Losses come in bursts, since a link that has just been full is soon full again. For a link that is used to
/// the share ρ this is the variance of their number over its mean: (1+ρ)/(1−ρ) as in a queue, but at most √C.
double burstSize(double use, int capacity) {
    return std::min((1 + use) / std::max(1 - use, 1e-9), 1 + std::sqrt(capacity));
}

std::vector<LinkResult> linkResults(const RoutedNetwork& network, Replications replications,
                                    const Counts& counts) {
    std::vector<LinkResult> results;
    results.reserve(network.links.size());
    for (int link = 0; link < std::ssize(network.links); ++link) {
        double rerouted = 0;
        for (const int route : network.links[link].routes)
            rerouted += network.isFirstChoice(route) ? 0 : counts.taken[route];
        const double busy =
            totalOf(replications, [=](const Tally& tally, const auto&) { return tally.busy[link]; });
        const double full =
            totalOf(replications, [=](const Tally& tally, const auto&) { return tally.full[link]; });
        results.push_back({.use = shareOf(busy, counts.snapshots * network.links[link].capacity),
                           .blocking = full / counts.snapshots,
                           .rerouted = shareOf(rerouted, counts.onLink[link])});
    }
    return results;
}

/// Fills in the demand's result and its routes' acceptance. Returns how many of its calls are lost together.
double summariseDemand(const RoutedNetwork& network, int index, Replications replications,
                       const Counts& counts, SimulationResult& result) {
    const RoutedDemand& demand = network.demands[index];
    if (demand.load == 0)
        return 1;
    if (demand.routeCount == 0) {
        result.demands[index].blocking.mean = 1;
        return 1;
    }
    // Real calls and supposed ones see the same states, so a demand with few calls is still measured.
    const Sample lost = sampleOf(replications, [=](const Tally& tally, const Replication& run) {
        return run.lost()[index] + tally.refused[index];
    });
    const Sample offered = sampleOf(replications, [&](const Tally& tally, const Replication& run) {
        const auto taken = run.taken().subspan(demand.firstRoute, demand.routeCount);
        return std::accumulate(taken.begin(), taken.end(), run.lost()[index] + tally.snapshots);
    });
    const double trials = meanOf(offered) * std::ssize(offered);
    double burst = 1;
    for (const int link : network.routes[demand.firstRoute].links) {
        const double shareOfLink = std::min(1.0, trials / (counts.onLink[link] + 1));
        burst = std::max(
            burst, 1 + shareOfLink * (burstSize(result.links[link].use, network.links[link].capacity) - 1));
    }
    Estimate& blocking = result.demands[index].blocking;
    blocking = allowForUnseen(estimateRatio(lost, offered), burst / trials);
    blocking.halfWidth = std::min(blocking.halfWidth, 1.0);

    const auto taken = std::span(counts.taken).subspan(demand.firstRoute, demand.routeCount);
    const double carried = std::accumulate(taken.begin(), taken.end(), 0.0);
    result.demands[index].rerouted = shareOf(carried - taken[0], carried);
    for (int route = 0; route < demand.routeCount; ++route) {
        const double share = carried > 0 ? taken[route] / carried : static_cast<double>(route == 0);
        result.acceptance[demand.firstRoute + route] = share * (1 - blocking.mean);
    }
    return burst;
}

} // namespace

Sample lostShares(Replications replications) {
    return sampleOf(replications, [](const Tally& tally, const Replication& run) {
        return std::accumulate(run.lost().begin(), run.lost().end(), 0.0) / tally.arrivals;
    });
}

Sample averageRewards(Replications replications) {
    return sampleOf(replications, [](const Tally& tally, const Replication&) {
        return tally.rewardInProgress / tally.censuses;
    });
}

SimulationResult summarise(const RoutedNetwork& network, Replications replications) {
    const Counts counts(network, replications);
    SimulationResult result{.demands = std::vector<DemandResult>(network.demands.size()),
                            .links = linkResults(network, replications, counts),
                            .acceptance = std::vector<double>(network.routes.size()),
                            .arrivals = static_cast<std::int64_t>(counts.arrivals)};
    const double load = network.offeredLoad();
    double burst = 0;
    double concentration = 0; // One over the number of demands, if their loads are equal.
    double reachableReward = 0;
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        const RoutedDemand& demand = network.demands[index];
        burst += demand.load / load * summariseDemand(network, index, replications, counts, result);
        concentration += std::pow(demand.load / load, 2);
        reachableReward += demand.routeCount > 0 ? demand.load * demand.reward : 0;
    }
    double carried = 0;
    double rerouted = 0;
    for (int route = 0; route < std::ssize(network.routes); ++route) {
        carried += counts.taken[route];
        rerouted += network.isFirstChoice(route) ? 0 : counts.taken[route];
    }
    result.rerouted = shareOf(rerouted, carried);

    // A state that no snapshot has met would count for more than one call, where snapshots are far apart.
    const double step = std::max(burst / counts.arrivals, concentration / counts.snapshots);
    std::vector<Sample> controls = rewardEstimates(network, replications);
    const Sample rewards = takeSurestEstimate(network, controls);
    result.reward = estimateWithControls(rewards, controls);
    result.reward.mean = std::clamp(result.reward.mean, 0.0, reachableReward);
    result.reward.halfWidth = std::hypot(result.reward.halfWidth, unseenEvents * step * result.reward.mean);

    // Regression on a handful of losses would explain them all away.
    const Sample lost = lostShares(replications);
    if (meanOf(lost) > 100 * step) {
        result.blocking = estimateWithControls(lost, controls);
        result.blocking = {std::clamp(result.blocking.mean, 0.0, 1.0),
                           std::hypot(result.blocking.halfWidth, unseenEvents * step)};
    } else {
        result.blocking = allowForUnseen(estimateMean(lost), burst / counts.arrivals);
    }
    return result;
}

} // namespace trunkline
