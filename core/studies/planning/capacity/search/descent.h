#pragma once

#include "core/studies/planning/capacity/search/design_runs.h"

namespace trunkline {

/// Takes circuits away from a design for as long as full runs confirm what is left (a pattern search). It
/// uses no model, so it undoes what a model got wrong. `onDesign` hears each cheaper design.
void descend(const DesignSpace& space, DesignRuns& runs, ConfirmedDesign start, const Budget& budget,
             const DesignListener& onDesign);

} // namespace trunkline
