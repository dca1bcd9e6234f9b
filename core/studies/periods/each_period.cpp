#include "core/studies/periods/each_period.h"

#include "core/model/periods.h"
#include "core/model/validation.h"
#include "core/support/budget_share.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// Taking one period's rates would hide a fault in the others, or stumble over it.
void requireValid(const Network& network) {
    if (const std::optional<Fault> fault = findFault(network))
        throw InputError(fault->message);
}

} // namespace

RoutedNetwork routeDay(const Network& network, const std::stop_token& stop) {
    if (network.periods.empty())
        return routeNetwork(network, stop);
    requireValid(network);
    return routeNetwork(atMeans(network), stop);
}

std::vector<RoutedNetwork> routePeriods(const Network& network, const std::stop_token& stop) {
    std::vector<RoutedNetwork> routed;
    forEachPeriod(network, {}, {},
                  [&](const PeriodRun& run) { routed.push_back(routeNetwork(run.network, stop)); });
    return routed;
}

void forEachPeriod(const Network& network, const Budget& budget, const StudyProgress& progress,
                   const std::function<void(const PeriodRun&)>& study) {
    if (network.periods.empty())
        return study({0, network, budget, progress});
    requireValid(network);
    const int count = periodCount(network);
    for (int period = 0; period < count; ++period) {
        const StudyProgress part{[&](double share, const std::string& activity) {
            progress((period + share) / count, network.periods[period].id + ": " + activity);
        }};
        study({period, inPeriod(network, period), shareOfTime(budget, 1.0 / (count - period)), part});
    }
}

std::vector<std::string> dayNotices(std::span<const Period> periods,
                                    const std::function<std::vector<std::string>(int)>& noticesIn) {
    std::vector<std::string> notices;
    std::map<std::string, std::vector<int>> periodsOf;
    for (int period = 0; period < std::ssize(periods); ++period) {
        for (const std::string& notice : noticesIn(period)) {
            std::vector<int>& giving = periodsOf[notice];
            if (giving.empty())
                notices.push_back(notice);
            if (giving.empty() || giving.back() != period)
                giving.push_back(period);
        }
    }
    for (std::string& notice : notices) {
        const std::vector<int>& giving = periodsOf[notice];
        const auto nameOf = [&](int place) { return periods[giving[place]].id; };
        if (giving.size() < periods.size())
            notice.insert(0, "In " + someNames(std::ssize(giving), nameOf) + ": ");
    }
    return notices;
}

std::vector<std::string> periodNames(const Network& network) {
    std::vector<std::string> names(network.periods.size());
    std::ranges::transform(network.periods, names.begin(), &Period::id);
    return names;
}

int periodNamed(const Network& network, std::string_view name) {
    if (const std::optional<int> period = findPeriod(network, name))
        return *period;
    const std::string missing = "there is no period called \"" + std::string(name) + '"';
    if (network.periods.empty())
        throw InputError(missing + ": the traffic is the same all day");
    throw InputError(missing + "; choose from " + someNames(std::ssize(network.periods), [&](int period) {
                         return network.periods[period].id;
                     }));
}

} // namespace trunkline
