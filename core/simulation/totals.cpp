#include "core/simulation/totals.h"

#include "core/simulation/loss_measure.h"
#include "core/simulation/summary.h"
#include "core/support/tidy.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

using Replications = std::span<const MeasuredReplication>;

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
    const auto fromCalls = [&](const Tally& tally, const Replication& run) {
        double reward = 0;
        for (int index = 0; index < std::ssize(network.demands); ++index) {
            const RoutedDemand& demand = network.demands[index];
            const auto taken = run.taken().subspan(demand.firstRoute, demand.routeCount);
            const double carriedLoad =
                run.traffic().isRareAndValuable(index)
                    ? demand.load * (tally.snapshots - tally.refused[index]) / tally.snapshots
                    : std::accumulate(taken.begin(), taken.end(), 0.0) / tally.arrivals *
                          run.traffic().load() / run.traffic().pace(index);
            reward += carriedLoad * demand.reward;
        }
        return reward;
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
        excess += demand.routeCount > 0 ? demand.circuitLoad() : 0;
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

    /// One more estimator: what is offered less what was seen to be lost.
    void addControl(const LossMeasure& reward) {
        Sample& control = controls.emplace_back(reward.sample());
        for (std::size_t run = 0; run < control.size(); ++run)
            control[run] = reward.reachable() - control[run] - base[run];
    }
};

using Weight = LossMeasure::Weight;

double callsInProgress(const RoutedDemand& /*demand*/) {
    return 1;
}

/// A call in progress stands for 1/h arrivals in a unit of time.
double callsArriving(const RoutedDemand& demand) {
    return 1 / demand.holdingTime;
}

double circuits(const RoutedDemand& demand) {
    return demand.size;
}

/// The reward for each unit of `weight`, if that is the same for all calls and not 0.
std::optional<double> commonReward(const RoutedNetwork& network, const Weight& weight) {
    std::optional<double> common;
    for (const RoutedDemand& demand : network.demands) {
        if (demand.load == 0)
            continue;
        const double each = demand.reward / weight(demand);
        if (each == 0 || each != common.value_or(each))
            return std::nullopt;
        common = each;
    }
    return common;
}

class Totals {
public:
    Totals(const RoutedNetwork& network, Replications replications, std::span<const LinkResult> links)
        : network_(network), replications_(replications), links_(links),
          plain_(replications.front().replication().state().routes().plain()) {
        const LossMeasure measure(network, replications, links, &RoutedDemand::reward);
        ControlledReward sample(rewardEstimators(network, replications), callsOutnumberCircuits(network));
        if (!plain_) // With this the services' losses, which rest on counts, add up to the network's.
            sample.addControl(measure);
        Estimate regressed = estimateWithControls(sample.base, sample.controls);
        reachable_ = measure.reachable();
        // In overload a state can take away no more than the share that is carried.
        const double carried = reachable_ > 0 ? std::clamp(regressed.mean / reachable_, 0.0, 1.0) : 0;
        regressed.halfWidth = std::hypot(regressed.halfWidth, measure.unseenBySnapshots(carried));
        const Estimate counted = measure.counted();
        if (counted.halfWidth <= regressed.halfWidth) {
            reward_ = {withoutDust(reachable_ - counted.mean, reachable_), counted.halfWidth};
        } else {
            reward_ = regressed;
            controls_ = std::move(sample.controls);
        }
        reward_.mean = std::clamp(reward_.mean, 0.0, reachable_);
    }

    Estimate reward() const { return reward_; }
    Estimate blocking() const { return plain_ ? lostShare(callsInProgress) : lostShare(callsArriving); }
    Estimate bandwidthBlocking() const { return plain_ ? blocking() : lostShare(circuits); }

    ServiceResult service(int index) const {
        const auto ofService = [&](const Weight& weight) {
            return LossMeasure(network_, replications_, links_, [&](const RoutedDemand& demand) {
                return demand.service == index ? weight(demand) : 0;
            });
        };
        const LossMeasure bandwidth = ofService(circuits);
        return {.blocking = countedShare(ofService(callsArriving)),
                .bandwidthBlocking = countedShare(bandwidth),
                .carriedCalls = carried(ofService(callsInProgress)),
                .carriedBandwidth = carried(bandwidth)};
    }

private:
    Estimate lostShare(const Weight& weight) const {
        const LossMeasure measure(network_, replications_, links_, weight);
        double offered = 0;
        for (const RoutedDemand& demand : network_.demands)
            offered += demand.load * weight(demand);
        Estimate share;
        if (const std::optional<double> each = commonReward(network_, weight)) {
            const double lost = withoutDust(reachable_ - reward_.mean, reachable_) / *each;
            share = {(measure.unreachable() + lost) / offered, reward_.halfWidth / *each / offered};
        } else if (plain_ && !controls_.empty()) {
            share = estimateWithControls(lostShares(replications_), controls_);
            share.halfWidth = std::hypot(share.halfWidth, measure.unseenBySnapshots(1) / offered);
        } else {
            share = countedShare(measure);
        }
        return {std::clamp(share.mean, 0.0, 1.0), share.halfWidth};
    }

    Estimate countedShare(const LossMeasure& measure) const {
        const double offered = measure.reachable() + measure.unreachable();
        if (offered == 0)
            return {};
        const Estimate lost = loss(measure);
        return {(measure.unreachable() + lost.mean) / offered, std::min(lost.halfWidth / offered, 1.0)};
    }

    Estimate carried(const LossMeasure& measure) const {
        const Estimate lost = loss(measure);
        return {withoutDust(measure.reachable() - lost.mean, measure.reachable()), lost.halfWidth};
    }

    Estimate loss(const LossMeasure& measure) const {
        const Estimate lost = measure.counted(controls_);
        return {std::clamp(withoutDust(lost.mean, measure.reachable()), 0.0, measure.reachable()),
                lost.halfWidth};
    }

    const RoutedNetwork& network_;
    Replications replications_;
    std::span<const LinkResult> links_;
    bool plain_;
    double reachable_ = 0; ///< The reward that the demands with routes offer.
    Estimate reward_;
    std::vector<Sample> controls_; ///< Empty where counting gave the narrower interval.
};

} // namespace

void estimateTotals(const RoutedNetwork& network, Replications replications, SimulationResult& result) {
    const Totals totals(network, replications, result.links);
    result.reward = totals.reward();
    result.blocking = totals.blocking();
    result.bandwidthBlocking = totals.bandwidthBlocking();
    for (int service = 0; service < std::ssize(network.services); ++service)
        result.services.push_back(totals.service(service));
}

} // namespace trunkline
