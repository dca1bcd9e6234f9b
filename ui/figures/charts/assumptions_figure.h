#pragma once

#include "core/studies/planning/assumptions.h"
#include "ui/figures/figure.h"

#include <memory>

namespace trunkline {

/// A row for each case, with each policy's loss as a dot.
std::shared_ptr<Figure> assumptionsFigure(const AssumptionStudy& study);

} // namespace trunkline
