#pragma once

#include "ui/tabs/plan/plan_study.h"

namespace trunkline {

/// The page "Other assumptions". The caller gives it a parent.
PlanStudy* makeAssumptionsStudy();

} // namespace trunkline
