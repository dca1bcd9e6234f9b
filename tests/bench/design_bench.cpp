#include "core/studies/planning/capacity/dimensioning.h"
#include "tests/bench/harness.h"
#include "tests/support/cases.h"

#include <memory>

namespace trunkline::bench {
namespace {

/// A design under `fair` with its floor, and the designs that it is compared with. The work is long, so one
/// run gives both its time and its memory.
std::vector<Item> designItems(const std::string& name, const std::string& file, bool survive,
                              double yardsticks) {
    struct Spent {
        std::optional<double> seconds;
        std::optional<double> megabytes;
    };
    const auto measured = [=, spent = std::make_shared<Spent>()] {
        if (const std::optional<Network> network = testing::findCase(file); network && !spent->seconds)
            spent->megabytes = megabytesOf([&] {
                spent->seconds = secondsOf(
                    [&] { dimension(*network, {.policy = policyNames::fair, .surviveLinks = survive}); });
            });
        return *spent;
    };
    return {{.name = "design/" + name,
             .cost = [=] { return measured().seconds; },
             .baseline = yardstick(),
             .target = 1 / yardsticks,
             .repeats = 1},
            {.name = "design/" + name + "/memory",
             .cost = [=] { return measured().megabytes; },
             .baseline = limit(1000),
             .target = 1,
             .unit = "MB",
             .repeats = 1}};
}

const Items oneMatrix(designItems("nsfnet-4000", "planner/nsfnet-4000", false, 2));
const Items allDay(designItems("nsfnet-day", "services/nsfnet-day", false, 5));
const Items surviving(designItems("nsfnet-4000/survive", "planner/nsfnet-4000", true, 20));

} // namespace
} // namespace trunkline::bench
