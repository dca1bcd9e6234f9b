#include "core/link/kaufman_roberts.h"
#include "core/studies/planning/blocking_estimate.h"
#include "core/studies/planning/shared_link.h"
#include "core/support/error.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

namespace trunkline {
namespace {

TEST(SharedLink, TakesCallsAndADuration) {
    const SharedLinkAnswer answer = solveSharedLink({.calls = {2000}, .minutes = {3}, .blocking = 0.01});
    EXPECT_EQ(answer.load(), 100);
    EXPECT_EQ(answer.circuits, 117);

    const SharedLinkAnswer most =
        solveSharedLink({.minutes = {2}, .sizes = {4}, .circuits = 43, .blocking = 0.01});
    EXPECT_NEAR(most.services.at(0).calls.value(), 30 * 4.4612, 0.01); // From the tables, for ten circuits.
}

TEST(SharedLink, GivesThePublishedBlockingOfTwoSizes) {
    const SharedLinkAnswer answer =
        solveSharedLink({.calls = {40, 2}, .minutes = {3, 30}, .sizes = {1, 2}, .circuits = 5});
    EXPECT_NEAR(answer.services.at(0).blocking, 0.1721854, 1e-7);
    EXPECT_NEAR(answer.blocking(), 0.3818984, 1e-7);
    EXPECT_NEAR(answer.carried(), 3 - 2 * 0.1721854 - 0.3818984, 1e-6);
}

TEST(SharedLink, FindsTheFewestCircuitsEvenWhereOneMoreLosesMore) {
    for (const std::vector<SizedLoad>& loads :
         {std::vector<SizedLoad>{{0.3, 2}, {0.2, 3}}, {{400, 1}, {9, 30}}}) {
        for (const double target : {0.45, 0.34, 0.01, 1e-12}) {
            int fewest = 0;
            while (kaufmanRoberts(loads, fewest)[1] > target)
                ++fewest;
            EXPECT_EQ(kaufmanRobertsCircuits(loads, target), fewest) << target;
        }
    }
}

TEST(SharedLink, RefusesWhatMakesNoQuestion) {
    for (const SharedLinkQuestion& question :
         std::vector<SharedLinkQuestion>{{.calls = {5}, .circuits = 5},
                                         {.loads = {5}, .calls = {5}, .minutes = {1}, .circuits = 5},
                                         {.loads = {5}, .sizes = {1, 2}, .circuits = 5},
                                         {.loads = {5}, .sizes = {1.5}, .circuits = 5},
                                         {.calls = {5}, .minutes = {0}, .circuits = 5},
                                         {.sizes = {1, 2}, .circuits = 5, .blocking = 0.1},
                                         {.sizes = {6}, .circuits = 5, .blocking = 0.1},
                                         {.loads = {5, 1}, .blocking = 1},
                                         {.loads = {1e15, 1}, .sizes = {1, 2}, .blocking = 0.1}})
        EXPECT_THROW(solveSharedLink(question), InputError);
}

TEST(SizedFixedPoint, GivesThePublishedReducedLoadValues) {
    Network network{.nodes = {{"A"}, {"B"}, {"C"}},
                    .links = {{0, 1, 4}, {1, 2, 5}},
                    .demands = {{0, 2, 1.0}, {1, 2, 0.25}}};
    network.demands[1].size = 2;
    network.demands[1].serviceRate = 0.25;
    const FixedPoint point = directFixedPoint(routeNetwork(network));
    EXPECT_NEAR(point.demandBlocking[0], 0.1147916, 1e-6);
    EXPECT_NEAR(point.demandBlocking[1], 0.2677767, 1e-6);
    EXPECT_NEAR(point.blocking, 0.8 * 0.1147916 + 0.2 * 0.2677767, 1e-6);
}

TEST(SizedFixedPoint, IsThePlainOneWhereEveryCallIsScaledAlike) {
    const RoutedNetwork plain = routeNetwork(testing::fullMesh(4, 20, 18));
    RoutedNetwork scaled = plain;
    for (RoutedDemand& demand : scaled.demands)
        demand.size = 5;
    for (RoutedLink& link : scaled.links)
        link.capacity *= 5;
    EXPECT_NEAR(darFixedPoints(scaled, std::vector(12, 15)).at(0).blocking,
                darFixedPoints(plain, std::vector(12, 3)).at(0).blocking, 1e-10);
}

TEST(SizedFixedPoint, IsCloseToTheSimulationOnAMesh) {
    for (const BlockingEstimate::ForPolicy& each :
         estimateBlocking(testing::loadCase("services/k5-sizes")).policies)
        EXPECT_NEAR(each.solutions.at(0).blocking / each.simulated.value().blocking.mean, 1, 0.1)
            << each.policy;
}

} // namespace
} // namespace trunkline
