#include "core/bounds/headroom.h"
#include "core/link/erlang.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

namespace trunkline {
namespace {

double optimalLossAfterGrowth(RoutedNetwork routed, double growth) {
    for (RoutedDemand& demand : routed.demands)
        demand.load *= 1 + growth;
    const Bound exact = solveBound(routed, "exact", {.tolerance = 1e-9});
    return 1 - (exact.value - exact.tolerance) / routed.offeredReward();
}

TEST(Headroom, IsErlangsOnOneLink) {
    for (const auto& [capacity, load, loss] : {std::tuple(10, 4.0, 0.01),
                                               {300, 270.0, 0.01},
                                               {5000, 4800.0, 1e-3},
                                               {20, 1.0, 0.3},
                                               {40, 20.0, 1e-4}}) {
        const RoutedNetwork routed = routeNetwork(
            {.nodes = {{"A"}, {"B"}}, .links = {{0, 1, capacity}}, .demands = {{0, 1, load, 2.0}}});
        const double truth = erlangLoad(capacity, loss) / load - 1;
        for (const char* method : {"maxflow", "pooled", "pair", "exact"}) {
            const double share =
                findHeadroom(routed, solveBound(routed, method), loss).value_or(Headroom()).share;
            EXPECT_GE(share, truth * (1 - 1e-9)) << method << " " << capacity;
            EXPECT_LE(share, truth * 1.02) << method << " " << capacity;
        }
    }
}

TEST(Headroom, IsNeverLessThanTheOptimalPolicyHas) {
    int checked = 0;
    for (unsigned seed = 0; seed < 90; ++seed) {
        const RoutedNetwork routed =
            routeNetwork(testing::randomNetwork(seed, {.nodes = 4, .links = 5, .demands = 4, .capacity = 3}));
        if (routed.offeredReward() == 0)
            continue;
        const double loss = optimalLossAfterGrowth(routed, 0.05);
        const BoundOptions options{.anyRoute = seed % 4 == 0};
        const Bound best = solveBound(routed, seed % 3 == 0 ? "exact" : "pooled", options);
        const std::optional<Headroom> headroom = findHeadroom(routed, best, loss, options);
        if (!headroom || loss - optimalLossAfterGrowth(routed, 0) < 1e-5)
            continue;
        ++checked;
        EXPECT_GE(headroom->share, 0.05 * (1 - 1e-3)) << seed;
        if (best.method == "exact" && !options.anyRoute) {
            EXPECT_LE(headroom->share, 0.06) << seed;
        }
    }
    EXPECT_GE(checked, 30);
}

TEST(Headroom, IsUnsetWhereItMeansNothingOrWasNotFound) {
    const RoutedNetwork idle = routeNetwork(testing::fullMesh(3, 5, 0));
    EXPECT_FALSE(findHeadroom(idle, solveBound(idle, "pooled"), 0.01));

    const RoutedNetwork mesh = routeNetwork(testing::fullMesh(3, 5, 3));
    const Bound bound = solveBound(mesh, "pooled");
    EXPECT_FALSE(findHeadroom(mesh, bound, 1));
    EXPECT_FALSE(findHeadroom(mesh, bound, 0.2, {}, Budget().within(0)));
    EXPECT_EQ(findHeadroom(mesh, bound, 0).value_or(Headroom{.share = 1}).share, 0);
}

} // namespace
} // namespace trunkline
