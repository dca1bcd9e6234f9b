#pragma once

#include "ui/tabs/plan/plan_study.h"

/// The studies that hold a network to targets for its blocking. The caller gives each a parent.
namespace trunkline {

PlanStudy* makeDimensionStudy();
PlanStudy* makeCostCurveStudy();
PlanStudy* makeGrowthStudy();

} // namespace trunkline
