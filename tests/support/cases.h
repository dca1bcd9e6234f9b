#pragma once

#include "core/model/network.h"

#include <optional>
#include <string>
#include <vector>

namespace trunkline::testing {

/// A reference network by name, such as "k5". Only "nsfnet" can be absent: it is not ours to ship.
std::optional<Network> findCase(const std::string& name);
Network loadCase(const std::string& name);

/// A row of tests/cases/expected.tsv.
struct ExpectedValue {
    std::string caseName;
    std::string method;
    std::optional<int> reserve;
    double value = 0;
    double error = 0; ///< A policy's standard error, or how far below `value` a bound's optimum may lie.
};

/// The rows of one kind, "bound" or "policy".
std::vector<ExpectedValue> expectedValues(const std::string& kind);

/// A full directed mesh in which every link has the same capacity and its own demand.
Network fullMesh(int nodes, int capacity, double rate);

struct RandomNetworkLimits {
    int nodes = 5;
    int links = 12;
    int demands = 10;
    int capacity = 8;
};

/// A seeded network within the limits: directed or shared, light or heavy, with routes of one to three links
/// and the occasional zero capacity, rate or reward.
Network randomNetwork(unsigned seed, const RandomNetworkLimits& limits = {});

} // namespace trunkline::testing
