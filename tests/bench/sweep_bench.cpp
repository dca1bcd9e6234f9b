#include "core/studies/sweep/sweep.h"
#include "tests/bench/harness.h"
#include "tests/support/cases.h"

namespace trunkline::bench {
namespace {

/// 21 points from half the load to one and a half times it, beside the same points solved one by one.
Item sweepItem(const std::string& name, const std::vector<std::string>& bounds, double tolerance,
               int threads) {
    const auto timed = [=](bool warm) {
        return [=]() -> std::optional<double> {
            Network network = testing::loadCase(name);
            network.settings = {
                .bounds = bounds, .policies = std::vector<std::string>(), .tolerance = tolerance};
            return secondsOf([&] {
                constexpr int steps = 21;
                for (int step = 0; step < (warm ? 1 : steps); ++step)
                    sweep(network, {.from = 0.5 + step / (steps - 1.0), .to = 1.5, .steps = warm ? steps : 1},
                          {.threads = threads});
            });
        };
    };
    return {.name = "sweep/" + bounds.back() + "/" + name + (threads == 1 ? "/one-thread" : ""),
            .cost = timed(true),
            .baseline = {"21 cold runs", timed(false)},
            .target = 2,
            .repeats = 3};
}

const Items items({sweepItem("k5", {"third"}, 1e-6, 0), sweepItem("ten-node-large", {"tied"}, 1e-4, 0),
                   sweepItem("k5", {"third"}, 1e-6, 1), sweepItem("ten-node-large", {"tied"}, 1e-4, 1)});

} // namespace
} // namespace trunkline::bench
