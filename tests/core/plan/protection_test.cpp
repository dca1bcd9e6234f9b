#include "core/scenario/protection.h"

#include "tests/core/plan/plans.h"

namespace trunkline::testing {
namespace {

TEST(Outages, OfARiskTakeBothDirectionsAndOnlyLinksWithCircuits) {
    Network directed = fullMesh(3, 5, 1); // 1→2, 1→3, 2→1, 2→3, 3→1, 3→2.
    directed.links[0].risks = {"duct", "bridge"};
    directed.links[4].risks = {"duct"};
    directed.links[1].capacity = 0;
    const std::vector<Outage> risks = outagesOf(directed, {.risks = true});
    ASSERT_EQ(risks.size(), 2U);
    EXPECT_EQ(risks[0].links, (std::vector{0, 2}));
    EXPECT_EQ(risks[1].links, (std::vector{0, 2, 4}));
    EXPECT_EQ(outagesOf(directed, {.links = true, .risks = true}).size(), 3U + 1U);

    Network shared = detour();
    shared.links[0].risks = shared.links[2].risks = {"duct"};
    EXPECT_EQ(outagesOf(shared, {.risks = true}).at(0).links, (std::vector{0, 2}));
    shared.links[0].enabled = shared.links[2].enabled = false;
    EXPECT_TRUE(outagesOf(shared, {.risks = true}).empty());
}

bool isUp(const Network& network, int link, const Demand& demand, const Outage& outage) {
    return canCarry(network.links[link]) && network.links[link].capacity >= demand.size &&
           std::ranges::count(outage.links, link) == 0;
}

bool anyPathIsLeft(const Network& network, const Demand& demand, const Outage& outage) {
    std::vector<bool> reached(network.nodes.size());
    reached[demand.from] = true;
    for (std::size_t round = 0; round < network.nodes.size(); ++round) {
        for (int index = 0; index < std::ssize(network.links); ++index) {
            const Link& link = network.links[index];
            if (isUp(network, index, demand, outage) &&
                (reached[link.from] || (!network.directed && reached[link.to])))
                reached[link.from] = reached[link.to] = true;
        }
    }
    return reached[demand.to];
}

TEST(Backups, LeaveARouteAfterEveryFailureThatLeavesAPath) {
    constexpr OutageKinds all{true, true, true};
    int added = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Network network = randomNetwork(seed, {.nodes = 8, .links = 18, .demands = 12});
        network.routing.count = 1;
        for (std::size_t link = 0; link < network.links.size(); link += 2)
            network.links[link].risks = {link % 3 == 0 ? "north" : "south"};
        network.demands[0].size = 3;
        const Protection protection{all, seed % 3 == 0 ? AfterFailure::Switch : AfterFailure::Keep,
                                    seed % 3 == 1 ? Backups::EveryAlternative : Backups::SomeRoute};
        const RoutedNetwork usual = routeNetwork(network);
        const RoutedNetwork intact = routeProtected(network, {}, protection);
        added += intact.routes.size() > usual.routes.size() ? 1 : 0;
        for (const Outage& outage : outagesOf(network, all)) {
            const RoutedNetwork routed = routeProtected(network, {.outage = outage}, protection);
            for (std::size_t index = 0; index < network.demands.size(); ++index) {
                const bool hasPath = anyPathIsLeft(network, network.demands[index], outage);
                EXPECT_EQ(routed.demands[index].routeCount > 0, hasPath) << outage.label();
                EXPECT_EQ(isConnected(network, network.demands[index], outage.links), hasPath);
            }
            for (const Route& route : routed.routes)
                EXPECT_TRUE(protection.afterFailure == AfterFailure::Switch || intact.findRoute(route.nodes));
        }
    }
    EXPECT_GT(added, 10);
}

} // namespace
} // namespace trunkline::testing
