#pragma once

#include "core/studies/findings.h"

#include <optional>

namespace trunkline {

/// Two of the three, from which the third is found.
struct ErlangQuestion {
    std::optional<double> load;
    std::optional<int> circuits;
    std::optional<double> blocking;
};

struct ErlangAnswer {
    double load = 0;
    int circuits = 0;
    double blocking = 0; ///< E(load, circuits): at most the blocking asked for, where circuits were sought.
    double carried = 0;
};

/// Throws InputError unless exactly two are given, each within its range.
ErlangAnswer solveErlang(const ErlangQuestion& question);

/// Columns: load, circuits, blocking, carried.
Findings findingsOf(const ErlangAnswer& answer);

} // namespace trunkline
