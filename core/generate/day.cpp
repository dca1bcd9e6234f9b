#include "core/generate/day.h"

#include "core/generate/generator_support.h"
#include "core/model/periods.h"
#include "core/support/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

namespace trunkline {
namespace {

constexpr int hoursInADay = 24;
constexpr int minutesInAnHour = 60;
constexpr int minutesInADay = hoursInADay * minutesInAnHour;

/// The night's traffic, as a share of the busy hour's. It is a convention, not a measurement.
constexpr double nightActivity = 0.1;

/// Six figures are enough for traffic that is made up, and few enough to read in a table.
double shortened(double rate) {
    const std::string text = significantText(rate, 6);
    std::from_chars(text.data(), text.data() + text.size(), rate);
    return rate;
}

/// A bell that stays above half of its height for about nine hours: a working day.
double activityAt(double hoursFromBusyHour) {
    const double bell = std::pow(std::cos(std::numbers::pi * hoursFromBusyHour / hoursInADay), 4);
    return std::lerp(nightActivity, 1.0, bell);
}

std::string clockText(int minute) {
    const auto twoDigits = [](int number) { return (number < 10 ? "0" : "") + std::to_string(number); };
    return twoDigits(minute / minutesInAnHour) + ":" + twoDigits(minute % minutesInAnHour);
}

/// A node without a position keeps the leftmost node's time.
std::vector<double> zonesByPosition(const Network& network, double hoursAcross) {
    std::vector<double> places;
    for (const Node& node : network.nodes)
        if (node.position)
            places.push_back(node.position->x);
    std::vector<double> zones(network.nodes.size());
    if (places.empty())
        return zones;
    const auto [left, right] = std::ranges::minmax(places);
    for (std::size_t node = 0; node < zones.size(); ++node)
        if (const std::optional<Position>& at = network.nodes[node].position; at && right > left)
            zones[node] = hoursAcross * (at->x - left) / (right - left);
    return zones;
}

void checkDayOptions(const Network& network, const DayOptions& options) {
    const auto isZone = [](double hours) { return std::abs(hours) <= hoursInADay; };
    const auto isHour = [](double hour) { return hour >= 0 && hour <= hoursInADay; };
    requireOption(options.periods >= 2 && options.periods <= mostPeriodsInADay,
                  "a day has from 2 to " + countText(mostPeriodsInADay, "period"));
    requireOption(options.zones.empty() || options.zones.size() == network.nodes.size(),
                  "each node needs one time zone");
    requireOption(isZone(options.hoursAcross) && std::ranges::all_of(options.zones, isZone),
                  "a time zone must be from -24 to 24 hours");
    requireOption(isHour(options.busyHour), "the busy hour must be from 0 to 24");
    for (const auto& [service, hour] : options.busyHourOfService) {
        requireOption(isHour(hour), "the busy hour of \"" + service + "\" must be from 0 to 24");
        requireOption(std::ranges::count(network.demands, service, &Demand::service) > 0,
                      "no demand has the service \"" + service + '"');
    }
}

} // namespace

Network makeDay(Network network, const DayOptions& options) {
    checkDayOptions(network, options);
    network = atPeaks(std::move(network));
    const std::vector<double> zones =
        options.zones.empty() ? zonesByPosition(network, options.hoursAcross) : options.zones;
    std::vector<double> hours;
    for (int period = 0; period < options.periods; ++period) {
        const int minute = period * minutesInADay / options.periods;
        network.periods.push_back({clockText(minute)});
        hours.push_back(1.0 * minute / minutesInAnHour);
    }
    for (Demand& demand : network.demands) {
        const auto own = options.busyHourOfService.find(demand.service);
        const double busyHour = own == options.busyHourOfService.end() ? options.busyHour : own->second;
        for (const double hour : hours)
            demand.rates.push_back(activityAt(hour + zones[demand.from] - busyHour) +
                                   activityAt(hour + zones[demand.to] - busyHour));
        const double peak = std::ranges::max(demand.rates);
        for (double& rate : demand.rates)
            rate = rate == peak ? demand.rate : std::min(demand.rate, shortened(demand.rate * rate / peak));
    }
    return network;
}

} // namespace trunkline
