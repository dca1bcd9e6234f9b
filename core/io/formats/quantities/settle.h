#pragma once

#include "core/io/formats/raw/raw_network.h"

namespace trunkline {

/// Gives the link's capacity and modules in another unit of the same kind.
void convertLink(RawLink& link, const Unit& unit);

/// The last step of reading any format. Brings the capacities to `raw.unit`, and the traffic to λ and μ whose
/// quotient is in `raw.trafficUnit`, with a notice of each conversion. What is not certain becomes
/// `raw.capacityFault` or `raw.trafficFault`, which names the option that settles it.
void settleQuantities(RawNetwork& raw, const ReadOptions& options);

/// Throws InputError, naming the option, for a unit that is unknown or measures something else.
void checkUnitOptions(const ReadOptions& options);

/// Brings the bit rates of capacities, traffic and calls to one unit. A step of settleQuantities.
void unifyBitRates(RawNetwork& raw);

/// Takes the file's units from a title or a note such as "Capacities in Gbit/s, traffic in Mbit/s". They
/// apply to the numbers that have no unit of their own.
void readUnitsInRemark(std::string_view remark, RawNetwork& raw);

} // namespace trunkline
