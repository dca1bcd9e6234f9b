#pragma once

#include "core/model/network.h"

#include <span>

namespace trunkline {

/// What becomes of traffic that has several periods.
enum class SeriesChoice { Periods, Hours, Busiest, BusyHour };

struct SeriesEntry {
    SeriesChoice kind;
    std::string_view name;
    std::string_view meaning;
};

/// In the order of the enumeration.
std::span<const SeriesEntry> seriesCatalogue();

/// Returns what was done, for a notice. The busiest period is that in which most circuits are offered in all.
/// Throws InputError where hours are wanted and a period's name has no time of day.
std::string reduceSeries(Network& network, SeriesChoice choice);

} // namespace trunkline
