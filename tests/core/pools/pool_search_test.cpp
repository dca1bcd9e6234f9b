#include "core/link/erlang.h"
#include "core/pools/shortage.h"
#include "core/pools/tightest_pools.h"
#include "core/support/adam.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

namespace trunkline {
namespace {

std::vector<std::vector<int>> everySetOfLinks(const RoutedNetwork& network) {
    std::vector<std::vector<int>> sets(1U << network.links.size());
    for (std::size_t bits = 0; bits < sets.size(); ++bits)
        for (int link = 0; link < std::ssize(network.links); ++link)
            if ((bits >> link & 1) != 0)
                sets[bits].push_back(link);
    return sets;
}

bool takesAny(const Route& route, const std::vector<int>& links) {
    return std::ranges::find_first_of(route.links, links) != route.links.end();
}

TEST(Pool, HoldsCaptiveTheDemandsWithNoRouteAroundIt) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        const RoutedNetwork network = routeNetwork(testing::randomNetwork(seed, {.links = 7}));
        for (const std::vector<int>& links : everySetOfLinks(network)) {
            std::vector<int> captives;
            for (int demand = 0; demand < std::ssize(network.demands); ++demand)
                if (network.demands[demand].carriesLoad() &&
                    std::ranges::all_of(network.routes, [&](const Route& route) {
                        return route.demand != demand || takesAny(route, links);
                    }))
                    captives.push_back(demand);
            EXPECT_EQ(poolOf(network, links).captives, captives) << seed;
        }
    }
}

TEST(PoolSearch, ClimbsToASetThatNoOneLinkImproves) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        const RoutedNetwork network = routeNetwork(testing::randomNetwork(seed));
        std::vector<double> flows(network.routes.size());
        std::iota(flows.begin(), flows.end(), 1);
        const auto truth = [&](const std::vector<int>& links) {
            double score = 100 - 5.0 * static_cast<double>(links.size());
            for (std::size_t route = 0; route < flows.size(); ++route)
                score += takesAny(network.routes[route], links) ? flows[route] : 0;
            return score;
        };
        const auto score = [](std::span<const int> links, std::span<const PoolFlow> through) {
            double sum = 100 - 5.0 * static_cast<double>(links.size());
            for (const PoolFlow& each : through)
                sum += each.flow;
            return sum;
        };
        const Budget budget;
        SearchWork work(1'000'000, budget);
        const RankedPools climbed = PoolSearch(network, flows, score, work).climb({0}, 50);
        const auto& [best, links] = *climbed.begin();
        EXPECT_EQ(best, truth(links)) << seed;
        for (int link = 0; link < std::ssize(network.links); ++link)
            EXPECT_TRUE(network.links[link].routes.empty() || links == std::vector{link} ||
                        truth(toggled(links, link)) <= best)
                << seed;

        SearchWork little(1, budget);
        EXPECT_EQ(PoolSearch(network, flows, score, little).climb({0}, 50).size(), 1U);
    }
}

TEST(TightestPools, NearlyAlwaysIncludeTheSetOfLinksThatBlocksMost) {
    constexpr unsigned seeds = 60;
    unsigned found = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        const RoutedNetwork network = routeNetwork(testing::randomNetwork(seed, {.links = 8}));
        const auto blocking = [&](const Pool& pool) {
            return pool.captives.empty() ? 0 : erlangB(captiveLoad(network, pool), pool.capacity);
        };
        double worst = 0;
        for (const std::vector<int>& links : everySetOfLinks(network))
            worst = std::max(worst, blocking(poolOf(network, links)));
        double worstFound = 0;
        for (const Pool& pool : tightestPools(network, 20, {}))
            worstFound = std::max(worstFound, blocking(pool));
        found += worstFound >= (1 - 1e-12) * worst ? 1 : 0;
    }
    EXPECT_GE(found, 0.9 * seeds);
}

TEST(Shortage, EstimatesErlangsCircuitsForOneClass) {
    for (const double load : {3.0, 40.0, 2000.0}) {
        for (const double blocking : {0.001, 0.02, 0.2}) {
            std::array calls{ServedCalls{load, blocking}};
            EXPECT_NEAR(estimateCircuits(calls), erlangCircuits(load, blocking) - 0.5,
                        0.6 + 0.02 * std::sqrt(load));
        }
    }
}

TEST(Adam, TakesAWholeStepForASteadyGradientOfAnyScale) {
    for (const double gradient : {-1e-8, 3.0, 1e8}) {
        Adam adam;
        for (int step = 0; step < 5; ++step)
            EXPECT_NEAR(adam.after(gradient, {0.8, 0.97}), std::copysign(1, gradient), 1e-12);
    }
    EXPECT_EQ(Adam().after(0, {0.8, 0.97}), 0);
    EXPECT_DOUBLE_EQ(Adam().after(1, {0.8, 0.97, 3}), 0.25);
}

} // namespace
} // namespace trunkline
