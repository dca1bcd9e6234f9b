#pragma once

#include "core/model/network.h"
#include "core/support/budget.h"
#include "core/support/table.h"

namespace trunkline {

/// The priceTable of the policy `price`. Each period has its own, so a first column names any that are
/// listed. Unset if the budget ends first.
std::optional<Table> dayPriceTable(const Network& network, const Budget& budget);

} // namespace trunkline
