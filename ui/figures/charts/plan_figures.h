#pragma once

#include "core/studies/planning/blocking_estimate.h"
#include "core/studies/planning/capacity/circuit_values.h"
#include "core/studies/planning/capacity/growth.h"
#include "core/studies/planning/failures.h"
#include "ui/figures/figure.h"

#include <memory>

namespace trunkline {

/// The most valuable links, as dots on a ranked list.
std::shared_ptr<Figure> circuitValueFigure(const Network& network, const CircuitValues& circuits);

/// The worst failures, likewise: the policy as it was, as recomputed, and the bound.
std::shared_ptr<Figure> failureFigure(const FailureStudy& study);

/// The worst demand's blocking against the load, with the target.
std::shared_ptr<Figure> growthFigure(const Growth& growth);

/// DAR's blocking over time from an empty and from a full start, with the fixed points.
std::shared_ptr<Figure> traceFigure(const BlockingEstimate& estimate);

} // namespace trunkline
