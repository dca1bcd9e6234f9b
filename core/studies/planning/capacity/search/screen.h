#pragma once

#include "core/model/routing_table.h"
#include "core/studies/planning/capacity/search/design_space.h"

#include <memory>

namespace trunkline {

/// What a short run made of some capacities.
struct Screening {
    double miss = 0; ///< The worst blocking over its target.
    bool passes = false;
    double arrivals = 0;

    /// For each link, about the greatest share of that miss which more circuits on it could remove.
    std::vector<double> relief;
};

/// Judges capacities near those of a design in one scenario, at a small part of the cost of a full run. It
/// learns no policy, and ends as soon as the miss is plainly on one side of what is allowed (a sequential
/// test). It only chooses what to confirm.
class Screen {
public:
    virtual ~Screen() = default;

    /// Any number of threads may call it. If the budget ends, the result means nothing.
    virtual Screening judge(const std::vector<int>& capacities, double allowed,
                            const Budget& budget) const = 0;
};

/// From the capacities and the table of a design. `space` must outlive it.
std::unique_ptr<Screen> makeScreen(const DesignSpace& space, int scenario, const std::vector<int>& capacities,
                                   std::shared_ptr<const RoutingTable> table, const Budget& budget);

} // namespace trunkline
