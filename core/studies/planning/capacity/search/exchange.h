#pragma once

#include "core/studies/planning/capacity/search/design_runs.h"

namespace trunkline {

/// A local search over modules. It drops one, or adds one where that lets dearer ones go, until neither saves
/// anything or its work is spent. Screens judge each step, and full runs confirm where the steps have led.
/// `start` must be the last design that `runs` confirmed. `onDesign` hears each cheaper one, and the cheapest
/// is returned.
ConfirmedDesign exchangeModules(const DesignSpace& space, DesignRuns& runs, ConfirmedDesign start,
                                const Budget& budget, const DesignListener& onDesign);

} // namespace trunkline
