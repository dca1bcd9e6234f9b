#pragma once

#include "core/studies/planning/blocking_estimate.h"
#include "core/studies/planning/capacity/circuit_values.h"
#include "core/studies/planning/capacity/dimensioning.h"
#include "core/studies/planning/capacity/growth.h"
#include "core/studies/planning/capacity/spending.h"
#include "core/studies/planning/failures.h"
#include "ui/figures/charts/design_figures.h"
#include "ui/tabs/plan/plan_study.h"

/// Each study's result as the Plan tab and the canvas show it.
namespace trunkline {

PlanResult planResult(const Network& network, const CircuitValues& circuits);
PlanResult planResult(const Network& network, const Spending& spending);
PlanResult planResult(const Network& network, const Dimensioning& dimensioning,
                      const std::vector<SearchStep>& steps);
PlanResult planResult(const Network& network, const CostCurve& curve);
PlanResult planResult(const Network& network, const Growth& growth);
PlanResult planResult(const Network& network, const FailureStudy& study);
PlanResult planResult(const BlockingEstimate& estimate);

/// While the search for a design goes on.
PlanResult planResultSoFar(const Network& network, const Dimensioning& dimensioning,
                           const std::vector<SearchStep>& steps);

} // namespace trunkline
