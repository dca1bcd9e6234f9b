#pragma once

#include "core/support/budget.h"

namespace trunkline {

/// The same budget, ending once this share of the time that is left has passed. One without a deadline gets
/// none.
inline Budget shareOfTime(const Budget& budget, double share) {
    if (!budget.deadline)
        return budget;
    return budget.within(share *
                         std::chrono::duration<double>(*budget.deadline - Budget::Clock::now()).count());
}

} // namespace trunkline
