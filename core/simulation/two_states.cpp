#include "core/simulation/two_states.h"

#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The distance between two groups, in their standard deviations. Cutting a bell curve in two gives 2.7, and
/// an even spread 3.5.
constexpr double tellingSeparation = 4;

/// The censuses on one side of a cut.
struct CensusGroup {
    CensusSums sums;
    double levels = 0;
    double squaredLevels = 0;

    void add(int level, const CensusSums& more) {
        sums += more;
        levels += more.count * level;
        squaredLevels += more.count * level * level;
    }

    double mean() const { return levels / sums.count; }

    /// A level is rounded, which adds a twelfth.
    double variance() const { return squaredLevels / sums.count - mean() * mean() + 1.0 / 12; }
    double carriedCircuits() const { return sums.circuits / sums.count; }
};

/// Otsu's method: the cut that leaves the most variance between the two sides.
std::pair<CensusGroup, CensusGroup> widestCut(const std::map<int, CensusSums>& byLevel) {
    std::pair<CensusGroup, CensusGroup> best;
    double most = -1;
    for (auto cut = std::next(byLevel.begin()); cut != byLevel.end(); ++cut) {
        CensusGroup below;
        CensusGroup above;
        for (const auto& [level, sums] : byLevel)
            (level < cut->first ? below : above).add(level, sums);
        const double between = below.sums.count * above.sums.count * std::pow(above.mean() - below.mean(), 2);
        if (between > most) {
            most = between;
            best = {below, above};
        }
    }
    return best;
}

/// The half-width about `mean` that takes in both.
double reachOf(double mean, double one, double other) {
    return std::max(std::abs(one - mean), std::abs(other - mean));
}

} // namespace

std::optional<TwoStates> findTwoStates(const RoutedNetwork& network,
                                       std::span<const MeasuredReplication> replications) {
    std::map<int, CensusSums> byLevel;
    for (const MeasuredReplication& each : replications)
        for (const auto& [level, sums] : each.tally().byBusyLevel)
            byLevel[level] += sums;
    if (byLevel.size() < 2)
        return std::nullopt;
    const auto [calm, congested] = widestCut(byLevel);
    const double deviation = std::sqrt((calm.variance() + congested.variance()) / 2);
    if (congested.mean() - calm.mean() < tellingSeparation * deviation ||
        congested.carriedCircuits() >= calm.carriedCircuits())
        return std::nullopt;

    double offeredCalls = 0;
    for (const RoutedDemand& demand : network.demands)
        offeredCalls += demand.arrivalRate();
    const auto stateOf = [&](const CensusSums& sums) {
        return LastingState{sums.rewardRate / sums.snapshots,
                            sums.refusedRate / sums.snapshots / offeredCalls};
    };
    return TwoStates{stateOf(calm.sums), stateOf(congested.sums)};
}

void reportTwoStates(const TwoStates& states, const Sample& lostShares, SimulationResult& result) {
    result.twoStates = states;
    result.notices.push_back(twoStatesNotice(states));
    const auto [calm, congested] = states;
    const auto [least, most] = std::ranges::minmax(lostShares);
    if (most - least < (congested.blocking - calm.blocking) / 2 || result.blocking.mean == 0)
        return;
    const double rewardReach = reachOf(result.reward.mean, calm.reward, congested.reward);
    result.reward.halfWidth = std::hypot(result.reward.halfWidth, rewardReach);

    // Every loss is taken to swing in proportion to the whole network's.
    const double swing =
        reachOf(result.blocking.mean, calm.blocking, congested.blocking) / result.blocking.mean;
    const auto widenShare = [&](Estimate& lost) {
        lost.halfWidth = std::min(1.0, std::hypot(lost.halfWidth, swing * lost.mean));
    };
    const auto widenCarried = [&](Estimate& carried, double lost) {
        if (lost < 1)
            carried.halfWidth = std::hypot(carried.halfWidth, swing * lost * carried.mean / (1 - lost));
    };
    widenShare(result.blocking);
    widenShare(result.bandwidthBlocking);
    for (DemandResult& demand : result.demands)
        if (demand.blocking.halfWidth > 0) // One without routes loses every call in both states.
            widenShare(demand.blocking);
    for (ServiceResult& service : result.services) {
        widenCarried(service.carriedCalls, service.blocking.mean);
        widenCarried(service.carriedBandwidth, service.bandwidthBlocking.mean);
        widenShare(service.blocking);
        widenShare(service.bandwidthBlocking);
    }
}

void reportBothStarts(const Sample& rewards, const Sample& lostShares, SimulationResult& result) {
    const auto widen = [](Estimate& estimate, double reach) {
        estimate.halfWidth = std::max(estimate.halfWidth, reach);
    };
    const auto [emptyReward, fullReward] = meansOfHalves(rewards);
    const auto [emptyLoss, fullLoss] = meansOfHalves(lostShares);
    const double lossReach = reachOf(result.blocking.mean, emptyLoss, fullLoss);
    widen(result.reward, reachOf(result.reward.mean, emptyReward, fullReward));
    widen(result.blocking, lossReach);
    for (ServiceResult& service : result.services)
        if (result.blocking.mean > 0)
            widen(service.blocking, std::min(1.0, lossReach * service.blocking.mean / result.blocking.mean));
    result.notices.push_back("Runs that start empty lose " + percentText(emptyLoss) +
                             " of calls, and runs that start full " + percentText(fullLoss) +
                             ": the network is slow to settle or bistable, and the interval spans both.");
}

std::string twoStatesNotice(const TwoStates& states) {
    const auto figures = [](const LastingState& state) {
        return "earns about " + significantText(state.reward) + " and loses " +
               percentText(state.blocking, 2);
    };
    return "The network is bistable. While calm it " + figures(states.calm) +
           " of calls; once congested it " + figures(states.congested) +
           ". The estimates mix both states. Reserves usually cure this.";
}

} // namespace trunkline
