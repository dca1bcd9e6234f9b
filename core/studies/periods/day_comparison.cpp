#include "core/studies/periods/day_comparison.h"

#include "core/studies/periods/day_mean.h"
#include "core/studies/periods/each_period.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {
namespace {

/// The day so far is a copy of every period, so it is made no more often than the eye can follow.
constexpr double secondsBetweenDays = 0.1;

bool hasRows(const Comparison& comparison) {
    return !comparison.bounds.empty() || !comparison.policies.empty();
}

/// For each row that all the periods have, that row of each of them.
template <class Row>
std::vector<std::vector<const Row*>> commonRows(const Comparison& day, std::vector<Row> Comparison::*list,
                                                std::string Row::*name) {
    std::vector<std::vector<const Row*>> common;
    for (const Row& first : day.periods.front().*list) {
        std::vector<const Row*> rows;
        for (const Comparison& period : day.periods)
            if (const auto same = std::ranges::find(period.*list, first.*name, name);
                same != (period.*list).end())
                rows.push_back(&*same);
        if (rows.size() == day.periods.size())
            common.push_back(std::move(rows));
    }
    return common;
}

CompareOptions optionsForPeriod(const CompareOptions& options, int period, std::size_t periodCount) {
    CompareOptions own{.live = options.live, .previous = options.previous, .outlook = options.outlook};
    if (options.previous && options.previous->periods.size() == periodCount) {
        own.previous = {options.previous, &options.previous->periods[period]};
        own.improvesPrevious = options.improvesPrevious;
    }
    return own;
}

} // namespace

void joinPeriods(Comparison& day) {
    const Network& network = *day.network;
    day.bounds.clear();
    day.policies.clear();
    day.deferred.clear();
    for (const std::vector<const Bound*>& rows : commonRows(day, &Comparison::bounds, &Bound::method))
        day.bounds.push_back(dayBound(network, rows));
    if (day.routed->complete)
        for (const auto& rows : commonRows(day, &Comparison::policies, &SimulationResult::policy))
            day.policies.push_back(dayResult(network, *day.routed, rows));

    // A period that has not begun has nothing to say yet, which is not to disagree with the first.
    day.notices = dayNotices(network.periods, [&](int period) {
        return day.periods[hasRows(day.periods[period]) ? period : 0].notices;
    });
    for (const Comparison& period : day.periods)
        for (const std::string& name : period.deferred)
            if (std::ranges::count(day.deferred, name) == 0)
                day.deferred.push_back(name);
}

Comparison compareOverPeriods(const Network& network, const CompareOptions& options, const Budget& budget) {
    Comparison day{.routed = std::make_shared<const RoutedNetwork>(routeDay(network, budget.stop)),
                   .live = options.live,
                   .network = std::make_shared<const Network>(network),
                   .periods = std::vector<Comparison>(network.periods.size())};
    if (options.improvesPrevious && options.previous &&
        options.previous->periods.size() == day.periods.size()) {
        day.periods = options.previous->periods;
        if (!day.routed->complete)
            day.routed = options.previous->routed;
    }

    const Stopwatch stopwatch;
    double nextPost = 0;
    const StudyProgress progress{[&](double share, const std::string& activity) {
        day.progress = share;
        day.activity = activity;
    }};
    forEachPeriod(network, budget, progress, [&](const PeriodRun& run) {
        CompareOptions own = optionsForPeriod(options, run.index, day.periods.size());
        if (options.onProgress) {
            nextPost = 0;
            own.onProgress = [&](const Comparison& soFar) {
                const Comparison& shown = day.periods[run.index];
                const bool hasNewRow =
                    soFar.bounds.size() + soFar.policies.size() > shown.bounds.size() + shown.policies.size();
                if (!hasNewRow && stopwatch.seconds() < nextPost)
                    return;
                nextPost = stopwatch.seconds() + secondsBetweenDays;
                run.progress(soFar.progress, soFar.activity);
                day.periods[run.index] = soFar;
                joinPeriods(day);
                options.onProgress(day);
            };
        }
        day.periods[run.index] = compare(run.network, own, run.budget);
    });
    joinPeriods(day);
    if (const auto begun = std::ranges::count_if(day.periods, hasRows); begun > 0 && !hasRows(day))
        day.notices.push_back("The run ended after " + groupedText(begun) + " of " +
                              countText(std::ssize(day.periods), "period") +
                              ", so there are no figures for the whole day.");
    day.activity.clear();
    day.progress = 1;
    day.outcome = Outcome::Converged;
    for (const Comparison& period : day.periods)
        if (period.outcome != Outcome::Converged)
            day.outcome = period.outcome;
    return day;
}

} // namespace trunkline
