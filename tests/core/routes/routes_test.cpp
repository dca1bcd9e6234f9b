#include "core/routes/link_lengths.h"
#include "core/routes/path_finder.h"
#include "core/routes/routed_network.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace trunkline {
namespace {

void collectPaths(const Network& network, Path& path, int to, std::vector<Path>& paths) {
    if (path.back() == to) {
        paths.push_back(path);
        return;
    }
    for (int next = 0; next < std::ssize(network.nodes); ++next) {
        const std::optional<int> link = findLink(network, path.back(), next);
        if (!link || network.links[*link].capacity == 0 || std::ranges::count(path, next) > 0)
            continue;
        path.push_back(next);
        collectPaths(network, path, to, paths);
        path.pop_back();
    }
}

TEST(PathFinder, AgreesWithListingEveryPath) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        const Network network = testing::randomNetwork(seed, {.nodes = 8, .links = 16});
        PathFinder finder(network);
        for (const Demand& demand : network.demands) {
            Path start{demand.from};
            std::vector<Path> all;
            collectPaths(network, start, demand.to, all);
            std::ranges::stable_sort(all, {}, [](const Path& path) { return path.size(); });
            std::vector<Path> twoLink = all;
            std::erase_if(twoLink, [](const Path& path) { return path.size() > 3; });
            all.resize(std::min<std::size_t>(all.size(), 7));
            ASSERT_EQ(finder.shortestPaths(demand.from, demand.to, 7), all) << "seed " << seed;
            ASSERT_EQ(finder.twoLinkPaths(demand.from, demand.to), twoLink) << "seed " << seed;
        }
    }
}

TEST(PathFinder, ByLengthAgreesWithListingEveryPath) {
    for (unsigned seed = 0; seed < 300; ++seed) {
        Network network = testing::randomNetwork(seed, {.nodes = 8, .links = 20});
        network.routing.by = RoutingRule::Measure::Length;
        // Few different lengths, 0 among them, make many ties, which sums of doubles would break at random.
        std::mt19937 random(seed);
        std::vector<unsigned> tenths;
        for (Link& link : network.links)
            link.length = tenths.emplace_back(random() % (2 + seed % 9)) / 10.0;
        const auto rank = [&](const Path& path) {
            unsigned sum = 0;
            for (std::size_t hop = 1; hop < path.size(); ++hop)
                sum += tenths[findLink(network, path[hop - 1], path[hop]).value()];
            return std::pair(sum, path.size());
        };
        PathFinder finder(network);
        for (const Demand& demand : network.demands) {
            Path start{demand.from};
            std::vector<Path> all;
            collectPaths(network, start, demand.to, all);
            std::ranges::stable_sort(all, {}, rank);
            std::vector<Path> twoLink = all;
            std::erase_if(twoLink, [](const Path& path) { return path.size() > 3; });
            all.resize(std::min<std::size_t>(all.size(), 30));
            ASSERT_EQ(finder.shortestPaths(demand.from, demand.to, 30), all) << "seed " << seed;
            ASSERT_EQ(finder.twoLinkPaths(demand.from, demand.to), twoLink) << "seed " << seed;
        }
    }
}

TEST(Bridges, AreTheLinksWithoutWhichTheirEndsAreApart) {
    int found = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        const Network network = testing::randomNetwork(seed, {.nodes = 8, .links = 10});
        Network twoWay = network;
        twoWay.directed = true;
        twoWay.links.clear();
        for (const Link& link : network.links)
            if (link.capacity > 0)
                twoWay.links.insert(twoWay.links.end(), {link, {link.to, link.from, link.capacity}});
        std::vector<int> expected;
        for (int index = 0; index < std::ssize(network.links); ++index) {
            const Link& link = network.links[index];
            Path start{link.from};
            std::vector<Path> paths;
            collectPaths(twoWay, start, link.to, paths);
            if (link.capacity > 0 && paths.size() == 1)
                expected.push_back(index);
        }
        ASSERT_EQ(bridges(network), expected) << "seed " << seed;
        found += static_cast<int>(expected.size());
    }
    EXPECT_GT(found, 50);
}

TEST(LinkLengths, AreTheLinksOwnOrTheDrawingsAndNeverBoth) {
    Network network{.routing = {.by = RoutingRule::Measure::Length},
                    .nodes = {{"A", Position{0, 0}}, {"B", Position{3, 4}}, {"C"}},
                    .links = {{0, 1, 5}, {1, 2, 5}}};
    EXPECT_CONTAINS(findLengthFault(network).value(), "no position for C");
    network.nodes[2].position = {3, 6};
    EXPECT_EQ(linkLengths(network), std::vector({5.0, 2.0}));
    EXPECT_CONTAINS(routeNetwork(network).notices.at(0), "distances in the drawing");

    network.links[0].length = 70;
    EXPECT_CONTAINS(findLengthFault(network).value(), "no length: B→C");
    EXPECT_THROW(routeNetwork(network), InputError);
    network.links[1].length = 0;
    EXPECT_EQ(linkLengths(network), std::vector({70.0, 0.0}));
    EXPECT_TRUE(routeNetwork(network).notices.empty());
}

TEST(RoutedNetwork, IsMarkedWhenTheSearchIsStopped) {
    const Network network = testing::fullMesh(4, 10, 9);
    std::stop_source stop;
    EXPECT_TRUE(routeNetwork(network, stop.get_token()).complete);
    stop.request_stop();
    const RoutedNetwork routed = routeNetwork(network, stop.get_token());
    EXPECT_FALSE(routed.complete);
    EXPECT_TRUE(routed.notices.empty()) << "its demands do have routes";
}

TEST(RoutedNetwork, GivesThePapersMeshFourRoutesADemand) {
    Network network = testing::fullMesh(5, 10, 18);
    network.serviceRate = 2;
    const RoutedNetwork routed = routeNetwork(network);
    EXPECT_EQ(routed.routes.size(), 80U);
    EXPECT_EQ(routed.links[0].routes.size(), 7U);
    EXPECT_EQ(routed.offeredLoad(), 180);
    EXPECT_EQ(routed.findRoute({0, 2, 1}), 1);
    EXPECT_TRUE(routed.notices.empty());
}

TEST(RoutedNetwork, LeavesOutRoutesThroughALinkThatCarriesNothing) {
    Network network = testing::fullMesh(3, 10, 9);
    network.demands[0].routes = std::vector<Path>{{0, 1}, {0, 2, 1}};
    network.links[0].capacity = 0;
    RoutedNetwork routed = routeNetwork(network);
    EXPECT_EQ(routed.routes[routed.demands[0].firstRoute].nodes, Path({0, 2, 1}));
    EXPECT_CONTAINS(routed.notices.at(0), "left out for 1→2");

    network.links[1].enabled = false;
    routed = routeNetwork(network);
    EXPECT_EQ(routed.demands[0].routeCount, 0);
    EXPECT_CONTAINS(routed.notices.at(0), "2 demands have no route");
}

TEST(RoutedNetwork, SharesALinkBetweenDirections) {
    const Network network{.directed = false,
                          .nodes = {{"A"}, {"B"}},
                          .links = {{0, 1, 5}},
                          .demands = {{0, 1, 2.0}, {1, 0, 3.0}}};
    EXPECT_EQ(routeNetwork(network).links[0].routes, std::vector({0, 1}));
}

TEST(RoutedNetwork, RefusesTooManyRoutes) {
    EXPECT_THROW(routeNetwork(testing::fullMesh(128, 1, 1)), TooLargeError);
}

} // namespace
} // namespace trunkline
