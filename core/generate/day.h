#pragma once

#include "core/model/network.h"

#include <map>

namespace trunkline {

constexpr int mostPeriodsInADay = 1440; ///< They are named by the minute.

struct DayOptions {
    int periods = 12; ///< Evenly spaced from 00:00, and named by their times.

    /// How far the clock of the rightmost node is ahead of the leftmost one's, which names the periods.
    double hoursAcross = 3;

    /// In place of that: for each node, the hours by which its clock is ahead of the one that names them.
    std::vector<double> zones;

    double busyHour = 14;                            ///< On a node's own clock.
    std::map<std::string, double> busyHourOfService; ///< For those that differ.
};

/// Spreads one matrix over a day. Each node is busiest at its own busy hour and quietest twelve hours later,
/// and a demand follows the mean of its two ends. Its rate in the matrix becomes that of its busiest period.
/// Any periods that the network has are replaced, starting from their peaks. Throws InputError for options
/// out of range.
Network makeDay(Network network, const DayOptions& options = {});

} // namespace trunkline
