#pragma once

#include "core/policies/names.h"

#include <optional>
#include <string>
#include <vector>

namespace trunkline {

struct ServiceTarget {
    std::string service; ///< As servicesOf names it.
    double blocking = 0.01;

    bool operator==(const ServiceTarget&) const = default;
};

struct DimensionOptions {
    double blocking = 0.01; ///< The target for every demand, in every period.
    std::string policy = policyNames::price;
    int module = 1; ///< A link without modules of its own gains circuits in multiples of this.

    std::vector<ServiceTarget> serviceTargets; ///< In place of `blocking`, for the demands of these services.
    bool surviveLinks = false;                 ///< The targets also hold after any one link has failed.
    std::optional<double> failureBlocking;     ///< After a failure, no target is stricter than this.
    bool keepInstalled = false; ///< The links keep their capacities, and only what is added is paid for.

    bool operator==(const DimensionOptions&) const = default;
};

} // namespace trunkline
