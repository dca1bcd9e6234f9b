#include "core/studies/planning/capacity/search/alike_links.h"
#include "core/studies/planning/capacity/search/design_space.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace trunkline {
namespace {

/// The least cost of at least 0, 1, … `most` circuits, by dynamic programming.
std::vector<double> coveringCosts(const std::vector<CapacityModule>& modules, int most) {
    std::vector<double> costs(most + 1, 1e99);
    costs[0] = 0;
    for (int circuits = 1; circuits <= most; ++circuits)
        for (const CapacityModule& module : modules)
            costs[circuits] =
                std::min(costs[circuits], module.cost + costs[std::max(0, circuits - module.circuits)]);
    return costs;
}

TEST(LinkOffer, AgreesWithDynamicProgramming) {
    std::mt19937 random(5);
    const auto between = [&](int low, int high) { return std::uniform_int_distribution(low, high)(random); };
    for (int trial = 0; trial < 200; ++trial) {
        std::vector<CapacityModule> modules(between(1, 4));
        for (CapacityModule& module : modules)
            module = {between(1, 30), 1.0 * between(1, 20)};
        const int installed = between(0, 9);
        const LinkOffer offer(installed, modules);
        const std::vector<double> costs = coveringCosts(modules, 100);
        for (int added = 0; added <= 100; ++added) {
            const int bought = offer.roundUp(installed + added);
            ASSERT_EQ(offer.cost(installed + added), costs[added]);
            ASSERT_GE(bought, installed + added);
            ASSERT_EQ(offer.cost(bought), costs[added]);
            ASSERT_LT(offer.below(bought), std::max(installed + added, installed + 1));
        }
    }
}

std::vector<std::size_t> groupSizes(const Network& network) {
    const SizingProblem problem = sizingProblemOf(network, {});
    std::vector<std::size_t> sizes;
    for (const std::vector<int>& group : alikeLinks(problem, sizingScenarios(problem), true))
        sizes.push_back(group.size());
    std::ranges::sort(sizes);
    return sizes;
}

TEST(AlikeLinks, AreTheOrbitsOfAMesh) {
    Network network = testing::fullMesh(5, 10, 9);
    network.links[3].capacity = 99; // Present capacities play no part.
    EXPECT_EQ(groupSizes(network), std::vector<std::size_t>{20});

    // With 1→2 marked, the three other nodes can still change places.
    network.demands[0].rate = 12;
    const std::vector<std::size_t> sizes = groupSizes(network);
    EXPECT_EQ(sizes.front(), 1U);
    EXPECT_GE(sizes.size(), 4U);
    EXPECT_LE(sizes.size(), 7U);
}

} // namespace
} // namespace trunkline
