#pragma once

#include "core/studies/planning/capacity/cost_curve.h"

namespace trunkline {

/// Where every circuit costs 1, a design's words and charts speak of circuits rather than of costs.
bool hasCosts(const Network& network);

/// With several periods, what planning them at once saves; the design beside its floor and the designs that
/// were made for comparison; and the gap closing over time. While the search goes on, only the last.
std::vector<Chart> designCharts(const Network& network, const Dimensioning& dimensioning);

/// The design and the floor against the target.
Chart curveChart(const Network& network, const CostCurve& curve);

} // namespace trunkline
