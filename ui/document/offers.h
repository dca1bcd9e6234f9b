#pragma once

#include "core/model/network.h"

/// Which choices make sense for a network, so that the window can keep the others out of sight.
namespace trunkline {

struct BoundMethod;
struct PolicyMethod;

bool hasRisks(const Network& network);

/// Every policy but `planned`, which needs a plan.
bool isOnOffer(std::string_view policy, const Network& network);

/// Whether it is compared while the settings name none.
bool isUsual(const PolicyMethod& method, const Network& network);
bool isUsual(const BoundMethod& method, const Network& network);

} // namespace trunkline
