#include "core/studies/planning/capacity/dimensioning.h"

#include "core/studies/planning/capacity/certified_design.h"

namespace trunkline {

std::optional<double> Dimensioning::aboveFloor() const {
    if (!design || (floor <= 0 && design->cost > 0))
        return std::nullopt;
    return design->cost > floor ? design->cost / floor - 1 : 0;
}

Dimensioning dimension(const Network& network, const DimensionOptions& options, const Budget& budget,
                       const StudyProgress& progress) {
    return certifiedDesign(network, options, {}, budget, progress);
}

} // namespace trunkline
