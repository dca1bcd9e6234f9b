#pragma once

#include "core/bounds/cutting_planes/master.h"

#include <vector>

namespace trunkline {

struct WarmStart {
    std::vector<double> acceptance; ///< Of each flow.
    std::vector<TangentPoint> tangents;
};

} // namespace trunkline
