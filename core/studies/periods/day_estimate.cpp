#include "core/studies/periods/day_estimate.h"

#include "core/model/periods.h"
#include "core/studies/periods/day_mean.h"
#include "core/studies/periods/each_period.h"

#include <algorithm>

namespace trunkline {
namespace {

FixedPoint dayFixedPoint(const Network& network,
                         const std::function<const FixedPoint&(int period)>& pointIn) {
    FixedPoint day;
    WeightedMean blocking;
    std::vector<WeightedMean> links(network.links.size());
    std::vector<WeightedMean> demands(network.demands.size());
    for (int period = 0; period < std::ssize(network.periods); ++period) {
        const FixedPoint& point = pointIn(period);
        const double weight = network.periods[period].weight;
        day.converged &= point.converged;
        blocking.add(offeredIn(network, period).calls, point.blocking);
        for (std::size_t link = 0; link < links.size(); ++link)
            links[link].add(weight, point.linkBlocking[link]);
        for (std::size_t demand = 0; demand < demands.size(); ++demand)
            demands[demand].add(weight * rateIn(network.demands[demand], period),
                                point.demandBlocking[demand]);
    }
    day.blocking = blocking.mean();
    for (const WeightedMean& link : links)
        day.linkBlocking.push_back(link.mean());
    for (const WeightedMean& demand : demands)
        day.demandBlocking.push_back(demand.mean());
    return day;
}

/// If any period has a second solution, so has the day: that in which every period which can be is congested.
BlockingEstimate::ForPolicy dayForPolicy(const Network& network, const RoutedNetwork& routed,
                                         const std::vector<BlockingEstimate>& periods, std::size_t policy) {
    BlockingEstimate::ForPolicy day{periods.front().policies[policy].policy};
    std::size_t solutionCount = 0;
    std::vector<const SimulationResult*> simulated;
    for (const BlockingEstimate& period : periods) {
        const BlockingEstimate::ForPolicy& own = period.policies[policy];
        solutionCount = std::max(solutionCount, own.solutions.size());
        if (own.simulated)
            simulated.push_back(&*own.simulated);
    }
    for (std::size_t solution = 0; solution < solutionCount; ++solution)
        day.solutions.push_back(dayFixedPoint(network, [&](int period) -> const FixedPoint& {
            const std::vector<FixedPoint>& own = periods[period].policies[policy].solutions;
            return own[std::min(solution, own.size() - 1)];
        }));
    if (simulated.size() == periods.size())
        day.simulated = dayResult(network, routed, simulated);
    return day;
}

BlockingEstimate dayEstimate(const Network& network, const RoutedNetwork& routed,
                             std::vector<BlockingEstimate> periods) {
    const BlockingEstimate& worst =
        *std::ranges::max_element(periods, {}, [](const BlockingEstimate& period) {
            return period.policies.back().solutions.back().blocking;
        });
    BlockingEstimate day{.fromEmpty = worst.fromEmpty, .fromFull = worst.fromFull, .period = worst.period};
    for (std::size_t policy = 0; policy < worst.policies.size(); ++policy)
        day.policies.push_back(dayForPolicy(network, routed, periods, policy));
    day.notices = dayNotices(network.periods, [&](int period) { return periods[period].notices; });
    day.periods = std::move(periods);
    return day;
}

} // namespace

BlockingEstimate estimateOverPeriods(const Network& network, const EstimateOptions& options,
                                     const Budget& budget, const StudyProgress& progress) {
    const RoutedNetwork routed = routeDay(network, budget.stop);
    std::vector<BlockingEstimate> periods(network.periods.size());
    const auto estimateEach = [&](const EstimateOptions& own) {
        forEachPeriod(network, budget, progress, [&](const PeriodRun& run) {
            BlockingEstimate estimate = estimateBlocking(run.network, own, run.budget, run.progress);
            estimate.period = network.periods[run.index].id;
            if (!estimate.policies.empty())
                periods[run.index] = std::move(estimate);
        });
    };
    // The fixed points of the whole day come first, since they take no time beside the simulations.
    EstimateOptions own = options;
    own.simulate = own.trace = false;
    own.onFixedPoints = nullptr;
    estimateEach(own);
    if (std::ranges::any_of(periods, [](const BlockingEstimate& period) { return period.policies.empty(); }))
        return {};
    if (options.onFixedPoints)
        options.onFixedPoints(dayEstimate(network, routed, periods));
    own.simulate = options.simulate;
    own.trace = options.trace;
    if (own.simulate || own.trace)
        estimateEach(own);
    return dayEstimate(network, routed, std::move(periods));
}

} // namespace trunkline
