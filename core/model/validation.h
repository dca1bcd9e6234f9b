#pragma once

#include "core/model/network.h"
#include "core/model/pair_index.h"

#include <optional>
#include <string>

namespace trunkline {

/// Why a network cannot be analysed, and where, so that a reader can add the line.
struct Fault {
    enum class Place { Network, Settings, Node, Link, Demand, Period };

    Place place = Place::Network;
    int index = 0;
    std::string field;   ///< The key in the network file: "capacity".
    std::string message; ///< "link 3 (A→B): the capacity is -1, but must be from 0 to 1,000,000 circuits"
};

/// The first fault, if any. A listed route over a missing link is none: it is left out, with a notice.
std::optional<Fault> findFault(const Network& network);

/// Why the path cannot be a plan's route of this number, from 1: "route 2 visits A twice". `links` indexes
/// those of the network.
std::optional<std::string> findRouteFault(const Network& network, const PairIndex& links,
                                          const Demand& demand, const Path& path, int number);

/// Throws InputError with the message of the first fault.
void requireValid(const Network& network);

} // namespace trunkline
