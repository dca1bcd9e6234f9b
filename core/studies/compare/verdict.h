#pragma once

#include "core/studies/compare/compare.h"

/// What the numbers of a comparison allow one to say. Sentences, tables and figures all ask here, and so
/// agree.
namespace trunkline {

/// The share of the offered reward that is lost at a reward; 0 where none is offered.
Estimate lossAt(const Comparison& comparison, const Estimate& reward);

/// Of the best policy. Unset without one.
std::optional<Estimate> bestLoss(const Comparison& comparison);

/// No policy loses less. Unset without a bound.
std::optional<double> leastLoss(const Comparison& comparison);

/// The most that the gap can be: the best bound over the lower end of the best policy's interval, less 1.
/// Unset without both, where that end is not above 0, or where a policy beats the bound.
std::optional<double> gapCeiling(const Comparison& comparison);

/// A policy that is further above the best bound than chance explains, so that one of them is wrong; or null.
const SimulationResult* policyAboveBound(const Comparison& comparison);

/// Whether this is another policy than the best, with an interval that overlaps the best one's.
bool tiesWithBest(const Comparison& comparison, const SimulationResult& result);

/// The result of `planned`, or null.
const SimulationResult* planResult(const Comparison& comparison);

/// The plan's loss less the best policy's: 0 unless their intervals lie apart. Unset without the plan and
/// another policy.
std::optional<double> planSaving(const Comparison& comparison);

/// No policy saves more: the upper end of the plan's loss, less the least loss. Unset without both.
std::optional<double> mostSaving(const Comparison& comparison);

/// Among the demands that offer calls, the one that loses the largest share of them.
std::optional<int> worstDemand(const Comparison& comparison, const SimulationResult& result);

/// The demands that have a route, yet whose calls get through less than half as often as calls in general,
/// even at the kind end of their interval. Worst first.
std::vector<int> starvedDemands(const Comparison& comparison, const SimulationResult& result);

/// Whether the demands that offer calls differ in what a whole call earns, its reward times its holding time.
/// Otherwise the loss is the share of calls lost.
bool rewardsDiffer(const Comparison& comparison);

enum class ComparisonMeasure {
    Reward,
    Loss, ///< The share of the offered reward that is lost.
};

/// The loss where that is small, since rewards that differ in the third digit say little.
ComparisonMeasure usualMeasure(const Comparison& comparison);

/// Whether the gap in reward is worth stating. Where little is lost it is small under any policy.
bool gapIsTelling(const Comparison& comparison);

} // namespace trunkline
