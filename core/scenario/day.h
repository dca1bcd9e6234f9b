#pragma once

#include "core/scenario/scenario.h"

/// From the results of the periods to that of the whole day. A result that covers a day has the periods' own
/// in a member `periods`. Where the network lists none, its one scenario's result stands as it is, and that
/// member is empty.
namespace trunkline {

/// The routes, which are the same in every period, with each demand's mean load. It serves to name, count and
/// weigh things: no bound or policy is of that traffic.
RoutedNetwork routeDay(const Network& network, const std::stop_token& stop = {});

struct NamedNotices {
    std::string name;
    std::vector<std::string> notices;
};

/// The notices of several scenarios, each once. One that only some give starts with `preposition` and their
/// names.
std::vector<std::string> joinNotices(std::span<const NamedNotices> parts, const std::string& preposition);

/// The day's result, from one for each period. It gets their notices, and `addMeans` fills in the rest.
template <class Result, class AddMeans>
Result joinDay(const Network& network, std::vector<Result> periods, const AddMeans& addMeans) {
    if (network.periods.empty())
        return std::move(periods.front());
    Result day;
    if constexpr (requires { day.notices; }) {
        std::vector<NamedNotices> parts(periods.size());
        for (std::size_t period = 0; period < periods.size(); ++period)
            parts[period] = {network.periods[period].id, periods[period].notices};
        day.notices = joinNotices(parts, "In");
    }
    day.periods = std::move(periods);
    addMeans(day);
    return day;
}

/// What joinDay was given.
template <class Result>
std::span<const Result> periodsOf(const Result& day) {
    return day.periods.empty() ? std::span(&day, 1) : std::span(day.periods);
}

} // namespace trunkline
