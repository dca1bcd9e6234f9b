#pragma once

#include "core/studies/planning/capacity/cost_curve.h"
#include "ui/figures/figure.h"
#include "ui/figures/network/network_marks.h"

#include <memory>
#include <span>

namespace trunkline {

/// The design's cost beside its floor, and beside the other designs that were made for comparison.
std::shared_ptr<Figure> designCostFigure(const Network& network, const Dimensioning& dimensioning);

/// The circuits that each demand's own peak would take, those of the design, and those in use in each period.
/// Null unless the result has both designs.
std::shared_ptr<Figure> peakSavingFigure(const Network& network, const Dimensioning& dimensioning);

/// The design and the floor against the target.
std::shared_ptr<Figure> costCurveFigure(const Network& network, const CostCurve& curve);

/// The links whose capacities differ, each labelled with its gain or loss, and wider for a greater gain.
Highlight capacityChanges(const Network& network, const Network& changed);

/// Where a search for a design stood at one moment.
struct SearchStep {
    double seconds = 0;
    double floor = 0;
    std::optional<double> cost; ///< Of the best confirmed design.
};

SearchStep searchStep(double seconds, const Dimensioning& soFar);

/// The gap between the two, closing over time.
std::shared_ptr<Figure> searchFigure(const Network& network, const DimensionOptions& options,
                                     std::span<const SearchStep> steps);

} // namespace trunkline
