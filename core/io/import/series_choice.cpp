#include "core/io/import/series_choice.h"

#include "core/io/formats/series/time_labels.h"
#include "core/io/text/strings.h"
#include "core/model/periods.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace trunkline {
namespace {

/// An hour of which only a part was measured weighs less, so that the mean over the series stays as it was.
void averageIntoHours(Network& network) {
    const std::vector<Period> periods = std::exchange(network.periods, {});
    std::unordered_map<std::string, std::size_t> numberOfHour;
    std::vector<std::vector<int>> parts;
    for (int period = 0; period < std::ssize(periods); ++period) {
        const std::optional<std::string> hour = hourOf(periods[period].id);
        if (!hour)
            throw InputError("the period " + inQuotes(periods[period].id) +
                             " has no time of day in its name, so it "
                             "cannot be averaged into an hour; give --series periods or busiest");
        const auto [found, isNew] = numberOfHour.emplace(*hour, parts.size());
        if (isNew) {
            network.periods.push_back({*hour, 0});
            parts.emplace_back();
        }
        network.periods[found->second].weight += periods[period].weight;
        parts[found->second].push_back(period);
    }
    for (Demand& demand : network.demands) {
        if (demand.rates.empty())
            continue;
        std::vector<double> means(parts.size());
        for (std::size_t hour = 0; hour < parts.size(); ++hour) {
            const double weight = network.periods[hour].weight;
            for (const int period : parts[hour])
                means[hour] += demand.rates[period] * (weight > 0 ? periods[period].weight : 1);
            means[hour] /= weight > 0 ? weight : static_cast<double>(parts[hour].size());
        }
        demand.rates = std::move(means);
    }
    const double fullHour = std::ranges::max(network.periods, {}, &Period::weight).weight;
    for (Period& hour : network.periods)
        hour.weight /= fullHour > 0 ? fullHour : 1;
}

int busiestOf(const Network& network) {
    std::vector<double> circuits(network.periods.size());
    for (const Demand& demand : network.demands)
        for (int period = 0; period < std::ssize(circuits); ++period)
            circuits[period] += rateIn(demand, period) / serviceRateOf(network, demand) * demand.size;
    return static_cast<int>(std::ranges::max_element(circuits) - circuits.begin());
}

} // namespace

std::span<const SeriesEntry> seriesCatalogue() {
    static constexpr SeriesEntry rows[] = {
        {SeriesChoice::Periods, "periods", "Keep every period."},
        {SeriesChoice::Hours, "hours", "Average the periods into hours."},
        {SeriesChoice::Busiest, "busiest", "Keep the busiest period."},
        {SeriesChoice::BusyHour, "busy-hour", "Average into hours, and keep the busiest."}};
    return rows;
}

std::string reduceSeries(Network& network, SeriesChoice choice) {
    const std::string periods = countText(std::ssize(network.periods), "period");
    if (choice == SeriesChoice::Periods)
        return "The traffic has " + periods + ", from " + inQuotes(network.periods.front().id) + " to " +
               inQuotes(network.periods.back().id) +
               "; --series averages them into hours, or keeps the busiest.";
    if (choice != SeriesChoice::Busiest)
        averageIntoHours(network);
    const std::string hours = countText(std::ssize(network.periods), "hour");
    const int busiest = busiestOf(network);
    const std::string name = inQuotes(network.periods[busiest].id);
    if (choice != SeriesChoice::Hours || network.periods.size() == 1)
        network = inPeriod(std::move(network), busiest);
    if (choice == SeriesChoice::Busiest)
        return "Kept the busiest of " + periods + ", " + name + ".";
    return "Averaged " + periods + " into " + hours +
           (choice == SeriesChoice::Hours ? "." : ", and kept the busiest, " + name + ".");
}

} // namespace trunkline
