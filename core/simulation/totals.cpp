#include "core/simulation/totals.h"

#include "core/simulation/summary.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

using Replications = std::span<const MeasuredReplication>;

/// A link whose mean occupancy is this many √C below its capacity is full less than 1e-6 of the time.
constexpr double safeMargin = 5;

/// Once snapshots have found a link full about this often, the spread of the replications begins to show what
/// that state does, and the allowance for it fades. It trades width against cover, which the tests measure.
constexpr double tellingSightings = 10;

/// Estimates of the reward, each with a value from every replication. All have the same mean.
struct RewardEstimators {
    Sample byOwnPrices;       ///< From the snapshots, with the drift of the policy's prices.
    Sample bySeparablePrices; ///< The same with the drift of the separable prices.
    Sample bySnapshots;       ///< The reward of the demands whose calls the snapshots would have carried.
    Sample byCarriedCalls;
    Sample byTimeAverage; ///< The reward of the calls in progress.
};

RewardEstimators rewardEstimators(const RoutedNetwork& network, Replications replications) {
    const auto withDrift = [&](ControlTable table) {
        return sampleOf(replications, [=](const Tally& tally, const Replication&) {
            return (tally.rewardRate + tally.drift[table]) / tally.snapshots;
        });
    };
    const auto fromSnapshots = [](const Tally& tally, const Replication&) {
        return tally.rewardRate / tally.snapshots;
    };
    const auto fromCalls = [&, load = network.offeredLoad()](const Tally& tally, const Replication& run) {
        double reward = 0;
        for (int route = 0; route < std::ssize(network.routes); ++route)
            reward += run.taken()[route] * network.demandOf(route).reward;
        return load * reward / tally.arrivals;
    };
    return {.byOwnPrices = withDrift(OwnPrices),
            .bySeparablePrices = withDrift(SeparablePrices),
            .bySnapshots = sampleOf(replications, fromSnapshots),
            .byCarriedCalls = sampleOf(replications, fromCalls),
            .byTimeAverage = averageRewards(replications)};
}

bool callsOutnumberCircuits(const RoutedNetwork& network) {
    double excess = 0;
    for (const RoutedDemand& demand : network.demands)
        excess += demand.routeCount > 0 ? demand.load : 0;
    for (const RoutedLink& link : network.links)
        excess -= link.capacity;
    return excess > 0;
}

/// One estimator, and as its control variates the differences of the others from it.
struct ControlledReward {
    Sample base;
    std::vector<Sample> controls;

    /// The base is the estimator that holds however little is seen: in light traffic a run may never see a
    /// call in progress, and in overload never a free circuit.
    ControlledReward(const RewardEstimators& all, bool overloaded)
        : base(overloaded ? all.byTimeAverage : all.bySnapshots) {
        controls =
            overloaded
                ? std::vector{all.byOwnPrices, all.bySeparablePrices, all.bySnapshots, all.byCarriedCalls}
                : std::vector{all.byOwnPrices, all.bySeparablePrices, all.byCarriedCalls, all.byTimeAverage};
        for (Sample& control : controls)
            std::ranges::transform(control, base, control.begin(), std::minus());
    }
};

/// What is lost of a quantity to which each call adds its demand's `worth`: the reward, or the load itself.
class LossMeasure {
public:
    using Worth = double (*)(const RoutedDemand&);

    LossMeasure(const RoutedNetwork& network, Replications replications, std::span<const LinkResult> links,
                Worth worth)
        : network_(network), replications_(replications), worth_(worth) {
        for (const RoutedDemand& demand : network.demands)
            (demand.routeCount > 0 ? reachable_ : unreachable_) += demand.load * worth(demand);
        double arrivals = 0;
        double snapshots = 0;
        for (const MeasuredReplication& each : replications) {
            arrivals += each.tally().arrivals;
            snapshots += each.tally().snapshots;
        }
        burstStep_ = reachable_ / arrivals;
        // Any snapshot might have found one more demand refused.
        for (const RoutedDemand& demand : network.demands)
            if (demand.routeCount > 0)
                snapshotStep_ += demand.load / load_ * demand.load * worth(demand) / snapshots;
        for (std::size_t index = 0; index < links.size(); ++index) {
            const RoutedLink& link = network.links[index];
            const double use = links[index].use;
            if ((1 - use) * std::sqrt(link.capacity) > safeMargin)
                continue;
            double load = 0;
            double stake = 0;
            for (const int route : link.routes) {
                const RoutedDemand& demand = network.demandOf(route);
                load += network.isFirstChoice(route) ? demand.load : 0;
                stake += network.isFirstChoice(route) ? demand.load * worth(demand) : 0;
            }
            if (load == 0)
                continue;
            const double burst = burstSize(use, link.capacity) * stake / load * load_ / arrivals;
            const double fading = std::sqrt(1 + links[index].blocking * snapshots / tellingSightings);
            burstStep_ = std::max(burstStep_, burst);
            snapshotStep_ = std::max(snapshotStep_, std::max(burst, stake / snapshots) / fading);
        }
    }

    double reachable() const { return reachable_; }     ///< Offered by the demands that have routes.
    double unreachable() const { return unreachable_; } ///< By the others, and so surely lost.

    /// The loss of the demands that have routes, from the count of their lost calls.
    Estimate counted() const {
        const Estimate loss = estimateMean(sampleOf(replications_, [&](const Tally& tally, const auto& run) {
            double lost = 0;
            for (std::size_t index = 0; index < network_.demands.size(); ++index)
                if (network_.demands[index].routeCount > 0)
                    lost += run.lost()[index] * worth_(network_.demands[index]);
            return load_ * lost / tally.arrivals;
        }));
        // Rerouting makes links fill together, so bursts can be longer than any one link's. The variance of
        // the loss over its mean shows their size.
        const double seenStep =
            loss.mean > 0 ? loss.halfWidth * loss.halfWidth / unseenEvents / loss.mean : 0;
        return allowForUnseen(loss, std::max(burstStep_, seenStep));
    }

    /// How far states that no snapshot has met may have moved an estimate that rests on the snapshots.
    double unseenBySnapshots() const { return unseenEvents * snapshotStep_; }

private:
    const RoutedNetwork& network_;
    Replications replications_;
    Worth worth_;
    double load_ = network_.offeredLoad();
    double reachable_ = 0;
    double unreachable_ = 0;
    double burstStep_ = 0;    ///< What one more burst of lost calls would add to the loss.
    double snapshotStep_ = 0; ///< What a state that the snapshots have missed would add.
};

/// The reward that all calls have, if they have the same and it is not 0.
std::optional<double> commonReward(const RoutedNetwork& network) {
    std::optional<double> common;
    for (const RoutedDemand& demand : network.demands) {
        if (demand.load == 0)
            continue;
        if (demand.reward == 0 || demand.reward != common.value_or(demand.reward))
            return std::nullopt;
        common = demand.reward;
    }
    return common;
}

} // namespace

double burstSize(double use, int capacity) {
    return std::min((1 + use) / std::max(1 - use, 1e-9), 1 + std::sqrt(capacity));
}

NetworkTotals estimateTotals(const RoutedNetwork& network, Replications replications,
                             std::span<const LinkResult> links) {
    const LossMeasure reward(network, replications, links, [](const RoutedDemand& of) { return of.reward; });
    const ControlledReward sample(rewardEstimators(network, replications), callsOutnumberCircuits(network));
    Estimate regressed = estimateWithControls(sample.base, sample.controls);
    // In overload a state can take away no more than the share that is carried.
    const double carried =
        reward.reachable() > 0 ? std::clamp(regressed.mean / reward.reachable(), 0.0, 1.0) : 0;
    regressed.halfWidth = std::hypot(regressed.halfWidth, carried * reward.unseenBySnapshots());
    const Estimate counted = reward.counted();
    const bool byCounting = counted.halfWidth <= regressed.halfWidth;

    NetworkTotals totals;
    totals.reward = byCounting ? Estimate{reward.reachable() - counted.mean, counted.halfWidth} : regressed;
    totals.reward.mean = std::clamp(totals.reward.mean, 0.0, reward.reachable());

    const LossMeasure calls(network, replications, links, [](const RoutedDemand&) { return 1.0; });
    const double load = network.offeredLoad();
    if (const std::optional<double> each = commonReward(network)) {
        const double lost = (reward.reachable() - totals.reward.mean) / *each;
        totals.blocking = {(calls.unreachable() + lost) / load, totals.reward.halfWidth / *each / load};
    } else if (byCounting) {
        const Estimate lost = calls.counted();
        totals.blocking = {(calls.unreachable() + lost.mean) / load, lost.halfWidth / load};
    } else {
        totals.blocking = estimateWithControls(lostShares(replications), sample.controls);
        totals.blocking.halfWidth = std::hypot(totals.blocking.halfWidth, calls.unseenBySnapshots() / load);
    }
    totals.blocking.mean = std::clamp(totals.blocking.mean, 0.0, 1.0);
    return totals;
}

} // namespace trunkline
