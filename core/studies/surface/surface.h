#pragma once

#include "core/model/network.h"
#include "core/policies/names.h"
#include "core/support/budget.h"
#include "core/support/table.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <vector>

/// The probability that a call which is offered to a route is let on, state by state: the paper's Figure 16.
namespace trunkline {

enum class SurfacePlane {
    Calls,       ///< Direct against alternative calls on one link, as in the paper.
    Occupancies, ///< The busy circuits of two links.
};

enum class SurfaceSource {
    Rule,       ///< What the policy says, with the route's other links as SurfaceOptions::others has them.
    Simulation, ///< Averaged over the states of the other links that a simulation finds.
    Published,  ///< x/y from (9) as the paper writes it.
};

enum class OtherLinks { EquallyFull, Empty };

/// "rule", "simulation" or "published".
std::string surfaceSourceName(SurfaceSource source);

/// Consecutive counts of calls, in cells of equal width.
struct SurfaceAxis {
    std::string title; ///< "Direct calls on A→B".
    std::string link;
    int first = 0;
    int last = 0;
    int width = 1;

    int cellCount() const { return (last - first) / width + 1; }
    int low(int cell) const { return first + cell * width; }
    int high(int cell) const { return std::min(last, low(cell) + width - 1); }

    /// "7", or "40–44".
    std::string text(int cell) const;
};

struct SurfaceCell {
    enum class State {
        Known,
        Unvisited, ///< Too rare for the source to give it a probability.
        Impossible,
    };

    State state = State::Impossible;
    double probability = 0;
    bool refused = false; ///< Beyond the implied reserve: the rule all but never admits here.

    std::optional<double> time; ///< The share of time spent here, from a simulation or from (9).
    std::optional<double>
        taken; ///< The share of the demand's calls that found this state and took the route.
};

struct Surface {
    std::string policy;
    SurfaceSource source = SurfaceSource::Rule;
    std::vector<std::vector<SurfaceCell>> cells; ///< By x, then y.

    /// For each link of the plane, the free circuits at and below which the route is refused. On the
    /// plane of two links, each is found with the other link empty.
    std::vector<int> reserves;
    bool unused = false; ///< The route is refused even in the empty state.
};

struct SurfaceStudy {
    std::string route;
    SurfacePlane plane = SurfacePlane::Calls;
    SurfaceAxis x;
    SurfaceAxis y;
    std::optional<OtherLinks> others; ///< Unset where the plane holds all the route's links.
    std::vector<Surface> surfaces;    ///< Policy by policy; those that finished.
    std::vector<std::string> notices;

    /// One for each period, on the same axes, where the network lists any. The surfaces above
    /// are then means over the time that the day spends in each state, and their reserves the least of any
    /// period.
    std::vector<SurfaceStudy> periods;
};

struct SurfaceOptions {
    Path route;

    /// Whose calls are offered, where several services have the route. Unset means the first of them.
    std::optional<int> demand;

    std::vector<std::string> policies{policyNames::dyn};
    SurfacePlane plane = SurfacePlane::Calls;
    int firstHop = 0;  ///< The link of the plane, by its place in the route.
    int secondHop = 1; ///< The second, for SurfacePlane::Occupancies.
    OtherLinks others = OtherLinks::EquallyFull;

    bool rule = true;
    bool simulation = true;
    bool published = false; ///< For `dyn`. A network that it cannot take gets a notice.

    /// A large link is otherwise shown around the states that it visits.
    bool allStates = false;

    /// Hears the surfaces so far before the slow published form is solved.
    std::function<void(const SurfaceStudy&)> onProgress;
};

/// `dyn`, as in the paper, where the traffic allows it, and otherwise `price`.
std::string usualSurfacePolicy(const Network& network);

/// Throws InputError, listing the routes between those ends, for a path that no demand has as a route.
SurfaceStudy studySurfaces(const Network& network, const SurfaceOptions& options, const Budget& budget = {});

/// "reserve 3", "reserves 3 and 2" or "never used".
std::string reserveText(const Surface& surface);

/// A row for each possible cell. Columns: policy, source, then direct and alternative, or first_link and
/// second_link, each with a column ending in _to where cells are wide; then probability, time and taken.
Table surfaceTable(const SurfaceStudy& study);

/// One surface as a grid for people, with y rising up the page.
Table surfaceGrid(const SurfaceStudy& study, const Surface& surface);

} // namespace trunkline
