#pragma once

#include "core/studies/planning/capacity/dimensioning.h"

namespace trunkline {

/// What each grade of service costs.
struct CostCurve {
    struct Point {
        double blocking = 0;
        std::int64_t circuits = 0;
        double cost = 0; ///< Of a confirmed design.
        double floor = 0;
        double installedCost = 0;
    };

    DimensionOptions options;
    std::vector<Point>
        points; ///< From the loosest target down; if the budget ends, those that were finished.
    bool stopped = false;
};

/// A design and a floor for each of six targets from 5% down to 0.1%, which take the place of the options'
/// `blocking`. Targets for services and for failures keep their ratios to it. Shows the curve as it grows.
CostCurve costAgainstBlocking(const Network& network, const DimensionOptions& options,
                              const Budget& budget = {}, const StudyProgress& progress = {});

/// Columns: blocking, circuits, cost, floor, gap, gap_share; for scripts, above_floor before the last two.
Findings findingsOf(const Network& network, const CostCurve& curve);

} // namespace trunkline
