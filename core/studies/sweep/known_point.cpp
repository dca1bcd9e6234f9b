#include "core/studies/sweep/known_point.h"

#include "core/studies/compare/breakdown.h"

#include <algorithm>

namespace trunkline {

void adoptComparison(SweepPoint& point, const Comparison& comparison) {
    for (SweepValue& value : point.bounds) {
        const auto bound = std::ranges::find(comparison.bounds, value.name, &Bound::method);
        if (bound != comparison.bounds.end()) {
            value.reward = bound->value;
            value.error = bound->tolerance;
        }
    }
    for (SweepValue& value : point.policies) {
        const SimulationResult* result = findResult(comparison, value.name);
        if (!result)
            continue;
        value.reward = result->reward.mean;
        value.error = result->reward.halfWidth;
        value.services.clear();
        for (const ServiceResult& service : result->services)
            value.services.push_back({service.blocking.mean, service.blocking.halfWidth});
    }
    for (std::size_t period = 0; period < std::min(point.periods.size(), comparison.periods.size()); ++period)
        adoptComparison(point.periods[period], comparison.periods[period]);
}

} // namespace trunkline
