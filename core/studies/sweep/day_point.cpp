#include "core/studies/sweep/day_point.h"

#include "core/model/services.h"
#include "core/studies/day_mean.h"

namespace trunkline {
namespace {

/// The weights by which the periods' shares make the day's.
struct CallsByPeriod {
    std::vector<OfferedTraffic> ofFollowed;
    std::vector<std::vector<OfferedTraffic>> ofService; ///< By period, then by service.
};

CallsByPeriod callsByPeriod(const Network& network, std::optional<int> followed) {
    const Services services = servicesOf(network);
    CallsByPeriod calls;
    for (int period = 0; period < std::ssize(network.periods); ++period) {
        calls.ofFollowed.emplace_back();
        if (followed)
            calls.ofFollowed.back().add(network, network.demands[*followed], period);
        std::vector<OfferedTraffic>& ofService = calls.ofService.emplace_back(services.names.size());
        for (std::size_t demand = 0; demand < network.demands.size() && !ofService.empty(); ++demand)
            ofService[services.ofDemand[demand]].add(network, network.demands[demand], period);
    }
    return calls;
}

SweepValue dayValue(const Network& network, const CallsByPeriod& calls,
                    const std::function<const SweepValue&(int period)>& valueIn) {
    WeightedMean reward;
    WeightedMean first;
    WeightedMean alternatives;
    std::vector<WeightedMean> services(valueIn(0).services.size());
    bool isSplit = false;
    for (int period = 0; period < std::ssize(network.periods); ++period) {
        const SweepValue& value = valueIn(period);
        reward.add(network.periods[period].weight, {value.reward, value.error});
        if (value.split) {
            isSplit = true;
            first.add(calls.ofFollowed[period].calls, value.split->first);
            alternatives.add(calls.ofFollowed[period].calls, value.split->alternatives);
        }
        for (std::size_t service = 0; service < services.size(); ++service) {
            const ServiceLoss& loss = value.services.at(service);
            services[service].add(calls.ofService[period][service].calls, {loss.blocking, loss.halfWidth});
        }
    }
    SweepValue day{valueIn(0).name, reward.mean(), reward.estimate().halfWidth};
    if (isSplit)
        day.split = {first.mean(), alternatives.mean()};
    for (const WeightedMean& service : services)
        day.services.push_back({service.mean(), service.estimate().halfWidth});
    return day;
}

} // namespace

void addDayMeans(const Network& network, std::optional<int> followed, SweepPoint& day) {
    const std::vector<SweepPoint>& periods = day.periods;
    const CallsByPeriod calls = callsByPeriod(network, followed);
    day.index = periods.front().index;
    day.value = periods.front().value;
    day.offeredReward =
        dayMean(network.periods, [&](int period) { return Estimate{periods[period].offeredReward}; }).mean;
    for (const auto list : {&SweepPoint::bounds, &SweepPoint::policies})
        for (std::size_t row = 0; row < (periods.front().*list).size(); ++row)
            (day.*list).push_back(dayValue(network, calls, [&](int period) -> const SweepValue& {
                return (periods[period].*list).at(row);
            }));
}

} // namespace trunkline
