#pragma once

#include "core/studies/findings.h"

namespace trunkline {

/// The findings of a day, with those of each period in their JSON. `describe` makes a result's findings.
template <class Result, class Describe>
Findings findingsByPeriod(const Network& network, const Result& day, const std::vector<Result>& periods,
                          const Describe& describe) {
    Findings findings = describe(day);
    addPeriodsJson(findings.json, network, periods,
                   [&](const Result& period) { return describe(period).json; });
    return findings;
}

} // namespace trunkline
