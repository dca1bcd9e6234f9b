#include "core/simulation/timed/timed_simulation.h"

#include "core/simulation/checks.h"
#include "core/simulation/statistics.h"
#include "core/simulation/timed/timed_replication.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

constexpr int timedReplications = 16;

/// Each takes 16 bytes in every replication.
constexpr double mostWaitingCallers = 1e6;

/// A stage adds at most so many calls, about half a second's worth, and aims a little beyond what is needed.
constexpr double longestTimedStage = 4e6;
constexpr double timedOvershoot = 1.1;

/// A replication is measured for at least so many holding times.
constexpr double shortestTimedRun = 4;

class TimedRun {
public:
    TimedRun(const RoutedNetwork& network, const Router& router, const Habits& habits,
             const SimulationOptions& options, const Budget& budget)
        : network_(network), router_(router), traffic_(router.routes()), habits_(habits), options_(options),
          budget_(budget), replications_(timedReplications) {}

    std::optional<TimedResult> run(const std::function<void(double)>& onProgress) {
        parallelFor(timedReplications, budget_, [&](int index) { warmUp(index); });
        TimedResult result;
        for (double needed = leastArrivals(); static_cast<double>(arrivals_) < needed;) {
            if (onProgress)
                onProgress(static_cast<double>(arrivals_) / needed);
            const double more = std::min(needed - static_cast<double>(arrivals_), longestTimedStage);
            const auto each = static_cast<std::int64_t>(std::ceil(more / timedReplications));
            parallelFor(timedReplications, budget_, [&](int index) { advance(index, each); });
            if (budget_.exhausted())
                return std::nullopt;
            arrivals_ += each * timedReplications;
            result = summary();
            if (!options_.arrivals)
                needed =
                    std::max(leastArrivals(), std::min(arrivalsForPrecision(result.loss),
                                                       static_cast<double>(options_.mostArrivalsForLoss)));
        }
        addNotices(result);
        return result;
    }

private:
    using Weight = std::function<double(int demand)>;

    /// First under the standard assumptions, which is quick, and then for as long again under the habits, or
    /// longer where callers keep trying for more than a holding time.
    void warmUp(int index) {
        if (budget_.exhausted())
            return;
        // These streams follow those of a Simulation, so that the two estimates are independent.
        Replication standard(router_.routes(), traffic_, index % 2 == 0 ? Start::Empty : Start::Full,
                             Random(options_.seed, Random::privateStream / 2 + index), options_.failedLinks);
        router_.runWithin(standard, traffic_.warmUp(), budget_);
        replications_[index].emplace(router_, std::move(standard), habits_);
        const double waits = habits_.retryChance > 0 ? habits_.retryDelay + habits_.persistence() : 0;
        advance(index,
                static_cast<std::int64_t>(std::max(1.0, waits) * static_cast<double>(traffic_.warmUp())));
        replications_[index]->clearCounts();
    }

    void advance(int index, std::int64_t callers) {
        for (; callers > 0 && !budget_.exhausted(); callers -= Replication::batch)
            replications_[index]->run(static_cast<int>(std::min<std::int64_t>(callers, Replication::batch)));
    }

    double leastArrivals() const {
        const std::int64_t least =
            std::max(options_.minimumArrivals, timedReplications * traffic_.arrivalsIn(shortestTimedRun));
        return static_cast<double>(std::max<std::int64_t>(1, options_.arrivals.value_or(least)));
    }

    /// 0 once the precision is reached.
    double arrivalsForPrecision(const Estimate& loss) const {
        double wanted = options_.precision * (1 - loss.mean);
        if (options_.lossPrecision)
            wanted = std::min(wanted, *options_.lossPrecision * loss.mean);
        if (loss.halfWidth <= wanted || network_.routes.empty())
            return 0;
        if (wanted == 0) // Nothing was lost, or nothing carried: one long stage looks for an exception.
            return longestTimedStage;
        return timedOvershoot * static_cast<double>(arrivals_) * std::pow(loss.halfWidth / wanted, 2);
    }

    /// For each replication, Σ weight × count over the demands.
    Sample sums(std::int64_t CallerCounts::*count, const Weight& weight) const {
        Sample sample(timedReplications);
        for (int demand = 0; demand < std::ssize(network_.demands); ++demand)
            if (const double each = weight(demand); each > 0)
                for (int index = 0; index < timedReplications; ++index)
                    sample[index] +=
                        each * static_cast<double>(replications_[index]->counts()[demand].*count);
        return sample;
    }

    static double everyCall(int /*demand*/) { return 1; }

    Estimate lostShare(const Weight& weight) const {
        const Sample lost = sums(&CallerCounts::gaveUp, weight);
        Sample all = sums(&CallerCounts::carried, weight);
        std::ranges::transform(all, lost, all.begin(), std::plus());
        const Estimate share = estimateRatio(lost, all);

        double offered = 0;
        double squares = 0;
        double heaviest = 0; // One call of a valuable demand, up to all that the demand offers.
        for (int demand = 0; demand < std::ssize(network_.demands); ++demand) {
            const double calls = network_.demands[demand].load * traffic_.pace(demand) / traffic_.load() *
                                 static_cast<double>(arrivals_);
            offered += calls * weight(demand);
            squares += calls * weight(demand) * weight(demand);
            heaviest = std::max(heaviest, weight(demand) * std::min(1.0, calls / unseenEvents));
        }
        if (offered == 0)
            return {};
        // A burst of losses that the run has missed would move the share by one typical call at least. The
        // variance over the mean shows how much larger the bursts are.
        const double seenBurst =
            share.mean > 0 ? std::pow(share.halfWidth, 2) / unseenEvents / share.mean : 0;
        const double step = std::max({squares / offered / offered, heaviest / offered, seenBurst});
        double halfWidth = allowForUnseen(share, step).halfWidth;
        if (halvesDiffer(lost)) // Either start may be the one that shows the lasting state.
            for (const double ofHalf : meansOfHalves(lost))
                halfWidth = std::max(halfWidth, std::abs(ofHalf / meanOf(all) - share.mean));
        return {share.mean, std::min(1.0, halfWidth)};
    }

    TimedResult summary() const {
        // A call earns its reward for as long as it lasts, and its length does not decide whether it is lost.
        TimedResult result{.loss = lostShare([&](int demand) {
                               return network_.demands[demand].reward / traffic_.pace(demand);
                           }),
                           .blocking = lostShare(everyCall),
                           .arrivals = arrivals_};
        const auto mean = [&](std::int64_t CallerCounts::*count) { return meanOf(sums(count, everyCall)); };
        const double carried = mean(&CallerCounts::carried);
        if (const double calls = carried + mean(&CallerCounts::gaveUp); calls > 0)
            result.attempts = (carried + mean(&CallerCounts::refusals)) / calls;
        result.rerouted = carried > 0 ? mean(&CallerCounts::rerouted) / carried : 0;
        for (int service = 0; service < std::ssize(network_.services); ++service)
            result.serviceBlocking.push_back(
                lostShare([&](int demand) { return network_.demands[demand].service == service ? 1 : 0; }));
        return result;
    }

    void addNotices(TimedResult& result) const {
        if (halvesDiffer(sums(&CallerCounts::refusals, everyCall)))
            result.notices.emplace_back(
                "Runs that start empty and runs that start full disagree: the network "
                "may be bistable, and the intervals span both.");
        if (!options_.arrivals && arrivalsForPrecision(result.loss) > static_cast<double>(arrivals_))
            result.notices.push_back(
                "The run ended at its limit of about " + groupedText(options_.mostArrivalsForLoss) +
                " calls, short of the precision. Set the number of arrivals for a longer run.");
    }

    const RoutedNetwork& network_;
    const Router& router_;
    const Traffic traffic_;
    const Habits& habits_;
    const SimulationOptions& options_;
    const Budget& budget_;
    std::vector<std::optional<TimedReplication>> replications_; ///< Even ones start empty and odd ones full.
    std::int64_t arrivals_ = 0;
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
    checkRunnable(network, policy);
    for (const int link : options.failedLinks)
        checkIndex(link, static_cast<int>(network.links.size()), "link");
    checkTimedRun(network, habits);
    if (!network.complete)
        return std::nullopt;
    if (network.offeredLoad() == 0)
        return TimedResult{.serviceBlocking = std::vector<Estimate>(network.services.size())};
    return TimedRun(network, *policy.router, habits, options, budget).run(onProgress);
}

} // namespace trunkline
