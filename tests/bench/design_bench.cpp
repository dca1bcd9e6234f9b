#include "core/studies/planning/capacity/dimensioning.h"
#include "tests/bench/harness.h"
#include "tests/support/cases.h"

namespace trunkline::bench {
namespace {

/// A design under `fair` with its floor, and the designs that it is compared with.
LongRun designOf(const std::string& file, bool survive) {
    return LongRun([=]() -> Work {
        const std::optional<Network> network = testing::findCase(file);
        if (!network)
            return {};
        return [=] { dimension(*network, {.policy = policyNames::fair, .surviveLinks = survive}); };
    });
}

const Items oneMatrix(designOf("planner/nsfnet-4000", false).items("design/nsfnet-4000", 2));
const Items allDay(designOf("services/nsfnet-day", false).items("design/nsfnet-day", 5));
const Items surviving(designOf("planner/nsfnet-4000", true).items("design/nsfnet-4000/survive", 20));

} // namespace
} // namespace trunkline::bench
