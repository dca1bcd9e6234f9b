#include "core/simulation/loss_measure.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

using Replications = std::span<const MeasuredReplication>;

/// A link whose mean occupancy is this many √C below its capacity is full less than 1e-6 of the time. With
/// calls of up to b circuits the unit is √(bC).
constexpr double safeMargin = 5;

/// Once snapshots have found a link full about this often, the spread of the replications begins to show what
/// that state does, and the allowance for it fades. It trades width against cover, which the tests measure.
constexpr double tellingSightings = 10;

} // namespace

double burstSize(double use, int capacity) {
    return std::min((1 + use) / std::max(1 - use, 1e-9), 1 + std::sqrt(capacity));
}

DemandTrials::DemandTrials(const RoutedNetwork& network, int demand, Replications replications)
    : lost(sampleOf(replications,
                    [=](const Tally& tally, const Replication& run) {
                        return run.lost()[demand] + tally.refused[demand];
                    })),
      offered(sampleOf(replications, [&](const Tally& tally, const Replication& run) {
          const RoutedDemand& calls = network.demands[demand];
          const auto taken = run.taken().subspan(calls.firstRoute, calls.routeCount);
          return std::accumulate(taken.begin(), taken.end(), run.lost()[demand] + tally.snapshots);
      })) {}

LossMeasure::LossMeasure(const RoutedNetwork& network, Replications replications,
                         std::span<const LinkResult> links, const Worth& worth)
    : network_(network), replications_(replications), traffic_(replications.front().replication().traffic()) {
    for (const MeasuredReplication& each : replications) {
        arrivals_ += static_cast<double>(each.tally().arrivals);
        snapshots_ += static_cast<double>(each.tally().snapshots);
    }
    const double load = network.offeredLoad();
    for (const RoutedDemand& demand : network.demands) {
        worth_.push_back(worth(demand));
        (demand.routeCount > 0 ? reachable_ : unreachable_) += demand.load * worth_.back();
        if (demand.routeCount > 0) // Any snapshot might have found one more demand refused.
            snapshotStep_ += demand.load / load * demand.load * worth_.back() / snapshots_;
    }
    if (replications.front().replication().state().routes().plain())
        countRealCalls();
    else
        countAllTrials();
    for (int link = 0; link < std::ssize(links); ++link)
        allowForLink(link, links[link]);
}

void LossMeasure::countRealCalls() {
    burstStep_ = reachable_ / arrivals_;
    sample_ = sampleOf(replications_, [&](const Tally& tally, const Replication& run) {
        double lost = 0;
        for (std::size_t index = 0; index < worth_.size(); ++index)
            if (network_.demands[index].routeCount > 0)
                lost += static_cast<double>(run.lost()[index]) * worth_[index];
        return traffic_.load() * lost / static_cast<double>(tally.arrivals);
    });
}

/// Wide and long calls are few but weigh much, so the snapshots' supposed calls count too. Each demand's
/// blocking is a ratio, and a replication's value is its term in the linearisation.
void LossMeasure::countAllTrials() {
    sample_.resize(replications_.size());
    for (int index = 0; index < std::ssize(worth_); ++index) {
        const double stake = network_.demands[index].load * worth_[index];
        if (stake == 0 || network_.demands[index].routeCount == 0)
            continue;
        const DemandTrials trials(network_, index, replications_);
        const double offered = meanOf(trials.offered);
        const double blocking = meanOf(trials.lost) / offered;
        for (std::size_t run = 0; run < sample_.size(); ++run)
            sample_[run] +=
                stake * (blocking + (trials.lost[run] - blocking * trials.offered[run]) / offered);
        burstStep_ += stake / reachable_ * stake / (offered * static_cast<double>(sample_.size()));
    }
}

void LossMeasure::allowForLink(int index, const LinkResult& result) {
    const RoutedLink& link = network_.links[index];
    const int widest = replications_.front().replication().state().routes().widestCall(index);
    if ((1 - result.use) * std::sqrt(link.capacity) > safeMargin * std::sqrt(widest))
        return;
    double arrivalRate = 0;
    double stake = 0;
    for (const int route : link.routes) {
        if (!network_.isFirstChoice(route))
            continue;
        const int demand = network_.routes[route].demand;
        arrivalRate += network_.demands[demand].load * traffic_.pace(demand);
        stake += network_.demands[demand].load * worth_[demand];
    }
    if (arrivalRate == 0)
        return;
    const double burst =
        burstSize(result.use, link.capacity) * stake / arrivalRate * traffic_.load() / arrivals_;
    const double fading = std::sqrt(1 + result.widestBlocking * snapshots_ / tellingSightings);
    burstStep_ = std::max(burstStep_, burst);
    snapshotStep_ = std::max(snapshotStep_, std::max(burst, stake / snapshots_) / fading);
}

Estimate LossMeasure::counted(const std::vector<Sample>& controls) const {
    const Estimate loss = estimateWithControls(sample_, controls);
    // Rerouting makes links fill together, so bursts can be longer than any one link's. The variance of the
    // loss over its mean shows their size.
    const double mean = meanOf(sample_);
    const double seenStep = mean > 0 ? loss.halfWidth * loss.halfWidth / unseenEvents / mean : 0;
    return allowForUnseen(loss, std::max(burstStep_, seenStep));
}

} // namespace trunkline
