#pragma once

#include "core/model/network.h"
#include "core/studies/findings.h"
#include "core/support/budget.h"

#include <optional>

namespace trunkline {

/// For each link, the reward that one more circuit would bring under `price`. It is negative for an empty
/// link that would draw calls away from routes with more room.
struct CircuitValues {
    std::vector<double> values; ///< NaN for a link that is switched off; empty if the budget ended first.

    /// Of the 95% interval, where the value comes from simulating C + 1 rather than from the one-link model.
    std::vector<std::optional<double>> halfWidths;

    /// One for each period, where the network lists any. The values above are then their weighted means.
    std::vector<CircuitValues> periods;

    /// The links in falling order of value.
    std::vector<int> ranked() const;

    /// The first of them, and those whose intervals overlap its own. A value without an interval is given the
    /// one-link model's usual error.
    std::vector<int> tiedForMost() const;
};

/// Values every link by the one-link model, shows that, and then simulates each link with one more
/// circuit if the network is small enough for that to be the more accurate.
CircuitValues valueCircuits(const Network& network, const Budget& budget = {},
                            const StudyProgress& progress = {});

/// A row for each ranked link. Columns: from, to, capacity, value, half_width, cost, value_per_cost;
/// over a day, the best_period.
Findings findingsOf(const Network& network, const CircuitValues& circuits);

} // namespace trunkline
