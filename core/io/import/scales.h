#pragma once

#include "core/io/import/conversion.h"
#include "core/io/import/import.h"

/// From the files' units to circuits and erlangs.
namespace trunkline {

/// The size of a circuit in the unit of the capacities, and of an erlang in that of the traffic.
struct Scales {
    double circuit = 1;
    double erlang = 1;
};

/// Throws InputError, naming the option that settles it, where the two units cannot be related.
Scales findScales(const RawNetwork& raw, const ImportOptions& options, Notices& notices);

/// Whether only the user can say how large a circuit is, as where capacities are in Mbit/s and traffic in
/// erlangs.
bool needsCircuitSize(const RawNetwork& raw, const ImportOptions& options);

/// The unit in which ImportOptions::unit counts; empty where there is none.
std::string unitOfCircuitSize(const RawNetwork& raw, const ImportOptions& options);

/// Where every call has a bit rate, the largest circuit of which calls and links are all whole multiples.
std::optional<double> exactCircuitSize(const RawNetwork& raw, const ImportOptions& options);

/// Makes rates count calls, and gives those with a `callSize` their size in circuits.
void scaleDemands(std::vector<RawDemand>& demands, double erlang, Notices& notices);

/// Gives the network's links the modules of their entries in `raw`, in circuits.
void takeModules(const RawNetwork& raw, double circuit, Network& network, Notices& notices);

} // namespace trunkline
