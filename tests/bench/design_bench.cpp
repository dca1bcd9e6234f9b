#include "core/model/periods.h"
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

/// The carrier's busy hour, upgraded in modules of 30. Two of its links share a duct.
LongRun upgradeOf(const std::string& policy, bool survive) {
    return LongRun([=]() -> Work {
        Network network = inPeriod(testing::loadCase("services/carrier"), 0);
        network.links[0].risks = network.links[2].risks = {"A1-West"};
        return [=] {
            dimension(network, {.policy = policy,
                                .module = 30,
                                .surviveLinks = survive,
                                .keepInstalled = true,
                                .surviveRisks = survive});
        };
    });
}

const Items overflowing(upgradeOf(policyNames::sequential, false).items("design/carrier/sequential", 4));
const Items priced(upgradeOf(policyNames::fair, false).items("design/carrier/fair", 4));
const Items keeping(upgradeOf(policyNames::sequential, true).items("design/carrier/sequential/survive", 30));
const Items switching(upgradeOf(policyNames::fair, true).items("design/carrier/fair/survive", 30));
const Items oneMatrix(designOf("planner/nsfnet-4000", false).items("design/nsfnet-4000", 2));
const Items allDay(designOf("services/nsfnet-day", false).items("design/nsfnet-day", 5));
const Items surviving(designOf("planner/nsfnet-4000", true).items("design/nsfnet-4000/survive", 20));

} // namespace
} // namespace trunkline::bench
