#include "core/simulation/timed/timed_simulation.h"

#include "core/simulation/ensemble.h"
#include "core/simulation/timed/timed_replication.h"
#include "core/support/error.h"
#include "core/support/text.h"
#include "core/support/tidy.h"

#include <algorithm>

namespace trunkline {
namespace {

constexpr int timedReplications = 16;

/// Each takes 16 bytes in every replication.
constexpr double mostWaitingCallers = 1e6;

/// Replications with a calendar. Every estimate is a ratio of their counts.
class TimedEnsemble : public Ensemble {
public:
    TimedEnsemble(const RoutedNetwork& network, const Policy& policy, const Habits& habits,
                  const SimulationOptions& options)
        : Ensemble(network, policy, options, timedReplications), habits_(habits) {}

    /// Longer where callers keep trying for more than a holding time.
    std::int64_t leastWarmUp() const override {
        const double waits = habits_.retryChance > 0 ? habits_.retryDelay + habits_.persistence() : 0;
        return static_cast<std::int64_t>(std::max(1.0, waits) * static_cast<double>(traffic.warmUp()));
    }

    bool start(int count, const Budget& /*budget*/) override {
        replications_.resize(count);
        return true;
    }

    /// A replication first settles under the standard assumptions, which is quick.
    bool runTo(int index, std::int64_t warmUp, std::int64_t length, const Budget& budget) override {
        if (!replications_[index]) {
            // These streams follow those of a standard run, so that the two estimates are independent.
            Replication standard = startReplication(index, Random::privateStream / 2);
            if (!policy.router->runWithin(standard, traffic.warmUp(), budget))
                return false;
            replications_[index].emplace(*policy.router, std::move(standard), habits_);
        }
        return replications_[index]->runTo(warmUp, length, budget);
    }

    SimulationResult summarise() const override {
        const Estimate loss = lostShare(earning());
        const double offered = network.offeredReward();
        const double carried = meanCount(&CallerCounts::carried);
        SimulationResult result{.reward = {offered * (1 - loss.mean), offered * loss.halfWidth},
                                .blocking = lostShare(everyCall),
                                .rerouted = carried > 0 ? meanCount(&CallerCounts::rerouted) / carried : 0,
                                .arrivals = arrivals()};
        for (int service = 0; service < std::ssize(network.services); ++service)
            result.services.push_back(
                {lostShare([&](int demand) { return network.demands[demand].service == service ? 1 : 0; })});
        return result;
    }

    Sample averageRewards() const override {
        Sample rewards = shares(&CallerCounts::carried, earning());
        for (double& reward : rewards)
            reward *= network.offeredReward();
        return rewards;
    }

    Sample lostShares() const override { return shares(&CallerCounts::gaveUp, everyCall); }

    double attemptsPerCall() const {
        const double carried = meanCount(&CallerCounts::carried);
        const double calls = carried + meanCount(&CallerCounts::gaveUp);
        return calls > 0 ? (carried + meanCount(&CallerCounts::refusals)) / calls : 1;
    }

private:
    using Count = std::int64_t CallerCounts::*;
    using Weight = std::function<double(int demand)>;

    static double everyCall(int /*demand*/) { return 1; }

    /// A call earns its reward for as long as it lasts, and its length does not decide whether it is lost.
    Weight earning() const {
        return [this](int demand) { return network.demands[demand].reward / traffic.pace(demand); };
    }

    std::int64_t arrivals() const {
        std::int64_t sum = 0;
        for (const std::optional<TimedReplication>& replication : replications_)
            sum += replication->measuredCallers();
        return sum;
    }

    /// For each replication, Σ weight × count over the demands.
    Sample sums(Count count, const Weight& weight) const {
        Sample sample(replications_.size());
        for (int demand = 0; demand < std::ssize(network.demands); ++demand)
            if (const double each = weight(demand); each > 0)
                for (int index = 0; index < std::ssize(sample); ++index)
                    sample[index] +=
                        each * static_cast<double>(replications_[index]->counts()[demand].*count);
        return sample;
    }

    double meanCount(Count count) const { return replications_.empty() ? 0 : meanOf(sums(count, everyCall)); }

    /// The same over the calls that were carried or lost.
    Sample allCalls(const Weight& weight) const {
        Sample all = sums(&CallerCounts::carried, weight);
        std::ranges::transform(all, sums(&CallerCounts::gaveUp, weight), all.begin(), std::plus());
        return all;
    }

    Sample shares(Count count, const Weight& weight) const {
        Sample sample = sums(count, weight);
        std::ranges::transform(sample, allCalls(weight), sample.begin(),
                               [](double part, double whole) { return whole > 0 ? part / whole : 0; });
        return sample;
    }

    Estimate lostShare(const Weight& weight) const {
        const Estimate share = estimateRatio(sums(&CallerCounts::gaveUp, weight), allCalls(weight));
        const auto callers = static_cast<double>(arrivals());
        double offered = 0;
        double squares = 0;
        double heaviest = 0; // One call of a valuable demand, up to all that the demand offers.
        for (int demand = 0; demand < std::ssize(network.demands); ++demand) {
            const double calls =
                network.demands[demand].load * traffic.pace(demand) / traffic.load() * callers;
            offered += calls * weight(demand);
            squares += calls * weight(demand) * weight(demand);
            heaviest = std::max(heaviest, weight(demand) * std::min(1.0, calls / unseenEvents));
        }
        if (offered == 0 || network.routes.empty())
            return share;
        // A burst of losses that the run has missed would move the share by one typical call at least.
        const double step = std::max({squares / offered / offered, heaviest / offered, seenBurst(share)});
        return {share.mean, std::min(1.0, allowForUnseen(share, step).halfWidth)};
    }

    Habits habits_;
    std::vector<std::optional<TimedReplication>> replications_;
};

} // namespace

void checkTimedRun(const RoutedNetwork& network, const Habits& habits) {
    checkHabits(habits);
    if (Traffic(RouteTable(network)).overwhelming())
        throw InputError("too many calls arrive in one holding time to follow each of them; lower the load");
    if (network.offeredLoad() * habits.persistence() > mostWaitingCallers)
        throw InputError("over " + groupedText(static_cast<std::int64_t>(mostWaitingCallers)) +
                         " callers could be waiting to try again; lower the chance of a retry, or its delay");
}

std::optional<TimedResult> simulateTimed(const RoutedNetwork& network, const Policy& policy,
                                         const Habits& habits, const SimulationOptions& options,
                                         const Budget& budget,
                                         const std::function<void(double)>& onProgress) {
    checkTimedRun(network, habits);
    // What there is to say of the policy's making is said with its standard run.
    auto ensemble = std::make_unique<TimedEnsemble>(
        network, Policy{.name = policy.name, .router = policy.router, .ownRoutes = policy.ownRoutes}, habits,
        options);
    const TimedEnsemble& counts = *ensemble;
    Simulation simulation(std::move(ensemble));
    simulation.finish(budget, onProgress);
    if (!simulation.finished() || !network.complete)
        return std::nullopt;
    return asTimedResult(network, simulation.result(), counts.attemptsPerCall());
}

TimedResult asTimedResult(const RoutedNetwork& network, const SimulationResult& run, double attempts) {
    TimedResult result{.blocking = run.blocking,
                       .attempts = attempts,
                       .rerouted = run.rerouted,
                       .arrivals = run.arrivals,
                       .notices = run.notices};
    if (const double offered = network.offeredReward(); offered > 0)
        result.loss = {withoutDust(offered - run.reward.mean, offered) / offered,
                       run.reward.halfWidth / offered};
    for (const ServiceResult& service : run.services)
        result.serviceBlocking.push_back(service.blocking);
    return result;
}

} // namespace trunkline
