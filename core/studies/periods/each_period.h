#pragma once

#include "core/routes/routed_network.h"
#include "core/studies/planning/findings.h"
#include "core/support/budget.h"

#include <span>

/// How every study covers a day. It runs once for each period, exactly as if that period had been chosen, and
/// its result is the weighted mean of day_mean.h, with the periods' own results in a member `periods`.
namespace trunkline {

/// The routes, which are the same in every period, with each demand's mean load. It serves to name, count and
/// weigh things: no bound or policy is of that traffic. Without periods it is just routeNetwork.
RoutedNetwork routeDay(const Network& network, const std::stop_token& stop = {});

/// Each period's own routed network; one where there are no periods.
std::vector<RoutedNetwork> routePeriods(const Network& network, const std::stop_token& stop = {});

struct PeriodRun {
    int index = 0;
    Network network; ///< With this period's traffic alone.
    Budget budget;   ///< An even share of the time that is left.
    StudyProgress progress;
};

/// Calls `study` for every period in turn, even once the budget has ended, so that each has a result. A
/// network that lists no periods has one.
void forEachPeriod(const Network& network, const Budget& budget, const StudyProgress& progress,
                   const std::function<void(const PeriodRun&)>& study);

/// The periods' notices as one list. One that only some periods give starts with their names.
std::vector<std::string> dayNotices(std::span<const Period> periods,
                                    const std::function<std::vector<std::string>(int period)>& noticesIn);

std::vector<std::string> periodNames(const Network& network);

/// Throws InputError, listing the periods, for an unknown name.
int periodNamed(const Network& network, std::string_view name);

} // namespace trunkline
