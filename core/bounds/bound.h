#pragma once

#include "core/routes/routed_network.h"
#include "core/routes/traffic_kind.h"
#include "core/support/budget.h"

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace trunkline {

/// What one run leaves for the next on a similar network. Any network may be given any warm start.
struct WarmStart;

/// A cut of the network whose pooled link holds the bound down.
struct Bottleneck {
    std::vector<int> nodes; ///< One side of the cut.
    std::vector<int> links; ///< The links that leave it.
    int capacity = 0;
    double load = 0;   ///< Erlangs that must cross.
    double weight = 0; ///< The part of the bound's lost reward that this cut accounts for.
};

struct Bound {
    std::string method;
    double value = 0; ///< No policy earns more.

    /// The relaxation's optimum lies in [value − tolerance, value]. For `pair` and `triple`, and where calls
    /// differ in size or holding time, this is an estimate.
    double tolerance = 0;
    Outcome outcome = Outcome::Converged;
    double seconds = 0;

    /// p_r for each route in the best solution found; empty where the method has no such solution.
    std::vector<double> acceptance;
    std::vector<Bottleneck> bottlenecks; ///< Weightiest first; from `pooled` and `pair`.
    std::shared_ptr<const WarmStart> warmStart;
    std::vector<std::string> notices;
    bool anyRoute = false; ///< It holds for every path. Otherwise it holds for the network's routes only.
};

struct BoundOptions {
    double tolerance = 1e-6; ///< Relative.
    bool published = false;  ///< Solve the paper's program as written, where the method has one.

    /// Among equally good solutions, return the one that favours first choices and treats equivalent routes
    /// equally. Set it when `acceptance` is to be used.
    bool breakTies = false;

    std::shared_ptr<const WarmStart> warmStart;
    std::function<void(const Bound&)> onProgress; ///< Hears valid bounds on the way, on the solver's thread.
    bool anyRoute = false; ///< Bound the policies that may use any path, listed or not.

    /// If set, a method that has not met `tolerance` in about half a second's work settles for this share of
    /// the reward that it proves lost. Work is counted, not timed, so results repeat.
    double toleranceOfLoss = 0;
};

/// A row of the catalogue, which the window, the command line, the help and the report all read.
struct BoundMethod {
    std::string_view name;
    std::string_view label;
    std::string_view meaning;
    bool isDefault = false;
    bool slow = false; ///< Runs on request only, never as the user types.
    Bound (*solve)(const RoutedNetwork&, const BoundOptions&, const Budget&) = nullptr;
    TrafficKind validFor; ///< solveBound refuses any other traffic.

    /// Throws at once the TooLargeError that `solve` would. Null where the method takes a network of any
    /// size.
    void (*checkSize)(const RoutedNetwork&) = nullptr;
};

/// The ladder, loosest first.
std::span<const BoundMethod> boundCatalogue();

/// Throws InputError, listing the names, for an unknown one.
const BoundMethod& boundMethod(std::string_view name);

/// Returns a valid bound however the budget ends. Throws TooLargeError where the method cannot start.
Bound solveBound(const RoutedNetwork& network, std::string_view method, const BoundOptions& options = {},
                 const Budget& budget = {});

} // namespace trunkline
