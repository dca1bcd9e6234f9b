#pragma once

#include "core/policies/catalogue.h"
#include "core/simulation/result.h"

#include <cstdint>
#include <functional>
#include <random>
#include <vector>

/// The textbook simulator, with a clock, a binary heap of departures and plain time averages. It shares no
/// code with the product's, so it serves as a check on that and as the baseline for its speed.
namespace trunkline::testing {

/// The calls in progress, as the calendar's rules see them.
struct CalendarState {
    std::vector<int> busy;  ///< For each link.
    std::vector<int> calls; ///< For each route.
    std::mt19937_64 random;
};

/// The route for a call of the demand, or −1.
using CalendarRule = std::function<int(int demand, CalendarState& state)>;

/// The policy written a second time from its description, using only its reserves or prices. `dyn` and
/// `static` need `third`, the acceptance of each route in that bound's solution. `planned` must have a blank
/// plan.
CalendarRule calendarRule(const RoutedNetwork& network, const Policy& policy,
                          const std::vector<double>& third = {});

struct CalendarResult {
    Estimate reward;              ///< By batch means.
    std::vector<double> blocking; ///< For each demand.
    std::vector<double> use;      ///< For each link.
    std::int64_t arrivals = 0;    ///< Those of the warm-up included.

    std::vector<Estimate> serviceBlocking;  ///< For each service, or for the only one.
    std::vector<Estimate> serviceBandwidth; ///< The circuits that its calls hold on one link each.
};

/// Departures from the standard assumptions. Times are in the call's own mean holding times.
struct CalendarHabits {
    std::function<double(std::mt19937_64&)> holdingTime; ///< Empty for exponential ones.
    double retryChance = 0;
    double retryDelay = 0;
};

/// Warms up for ten of the longest mean holding times, then measures for `duration`, in the network's unit.
CalendarResult simulateWithCalendar(const RoutedNetwork& network, const CalendarRule& rule, double duration,
                                    std::uint64_t seed = 1, const CalendarHabits& habits = {});

} // namespace trunkline::testing
