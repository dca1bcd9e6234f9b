#pragma once

#include "core/model/network.h"

#include <vector>

namespace trunkline {

/// The capacities that a link can have, and what they cost: its installed circuits, and any whole numbers of
/// its modules.
class LinkOffer {
public:
    /// Without modules the link stays as it is. The fixed cost is paid once, if one without circuits gets
    /// any.
    LinkOffer(int installed, std::vector<CapacityModule> modules, double fixedCost = 0);

    struct Purchase {
        int capacity = 0;        ///< Installed circuits included.
        double cost = 0;         ///< Of the modules.
        std::vector<int> counts; ///< For each of `modules()`.
    };

    /// The cheapest way to at least this capacity. It may exceed limits::circuits.
    Purchase cheapest(int capacity) const;

    int roundUp(int capacity) const;
    double cost(int capacity) const; ///< With any fixed cost.

    /// The next smaller capacity for sale, or the installed one.
    int below(int capacity) const;

    /// The cost of a circuit in a purchase of about so many.
    double unitCostFor(double circuits) const;

    int installed() const { return installed_; }
    int smallestModule() const; ///< 0 if nothing is for sale.
    const std::vector<CapacityModule>& modules() const { return modules_; }

private:
    int installed_;
    double fixedCost_;
    std::vector<CapacityModule> modules_; ///< The cheapest for each circuit first.
};

} // namespace trunkline
