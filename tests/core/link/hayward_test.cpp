#include "core/link/hayward.h"

#include "core/link/kaufman_roberts.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

namespace trunkline::testing {
namespace {

TEST(Hayward, IsExactWhereAllCallsHaveOneSize) {
    const double blocking = kaufmanRoberts(std::vector<SizedLoad>{{45, 3}}, 150)[0];
    EXPECT_NEAR(haywardBlocking(135, 3, 150), blocking, 1e-12);
    EXPECT_EQ(haywardCircuits(135, 3, 1.001 * blocking), 150);
    EXPECT_NEAR(haywardGain(std::vector<CallClass>{{45, 2}}, 3, 150), 90 * (1 - blocking), 1e-9);
}

TEST(Hayward, ComesCloseToKaufmanAndRoberts) {
    const std::vector<SizedLoad> loads{{100, 1}, {20, 4}};
    OfferedCircuits offered;
    for (const SizedLoad& each : loads)
        offered.add(each.load, each.size);
    for (const int capacity : {170, 190, 210}) {
        const std::vector<double> blocking = kaufmanRoberts(loads, capacity);
        const double circuitsLost = (100 * blocking[0] + 80 * blocking[1]) / 180;
        EXPECT_NEAR(haywardBlocking(offered.mean, offered.peakedness(), capacity), circuitsLost,
                    0.1 * circuitsLost);
    }
}

TEST(Hayward, KeepsTheCircuitsAndRewardsOfANetwork) {
    RoutedNetwork network = routeNetwork(fullMesh(3, 30, 4));
    network.demands[0].size = 5;
    const double peakedness = (5 * 4 + 4 * 25) / (5 * 4 + 4 * 5.0);
    const RoutedNetwork typical = inTypicalCalls(network);
    EXPECT_DOUBLE_EQ(peakednessOf(network), peakedness);
    EXPECT_EQ(typical.links[0].capacity, 30 / peakedness);
    EXPECT_DOUBLE_EQ(typical.offeredLoad() * peakedness, 40);
    EXPECT_DOUBLE_EQ(typical.offeredReward(), network.offeredReward());
}

} // namespace
} // namespace trunkline::testing
