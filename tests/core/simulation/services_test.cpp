#include "core/simulation/engine/router.h"
#include "tests/support/calendar_simulator.h"
#include "tests/support/expect.h"
#include "tests/support/product_form.h"
#include "tests/support/simulation_helpers.h"

#include <random>

/// The simulator where calls differ in size and holding time.
namespace trunkline::testing {
namespace {

/// The true value of each estimate that a result gives, from each demand's blocking.
struct TrueTotals {
    double reward = 0;
    double calls = 0;
    double circuits = 0;
    double blocking = 0;
    double bandwidthBlocking = 0;

    explicit TrueTotals(const RoutedNetwork& network, const std::vector<double>& lost,
                        std::optional<int> service = {}) {
        double arriving = 0;
        double asked = 0;
        for (std::size_t index = 0; index < lost.size(); ++index) {
            const RoutedDemand& demand = network.demands[index];
            if (service && demand.service != *service)
                continue;
            const double carried = demand.load * (1 - lost[index]);
            reward += carried * demand.reward;
            calls += carried;
            circuits += carried * demand.size;
            asked += demand.load * demand.size;
            arriving += demand.load / demand.holdingTime;
            blocking += demand.load / demand.holdingTime * lost[index];
        }
        blocking = arriving > 0 ? blocking / arriving : 0;
        bandwidthBlocking = asked > 0 ? 1 - circuits / asked : 0;
    }
};

void expectProductForm(const RoutedNetwork& network, const SimulationResult& result) {
    const auto expectNear = [](const Estimate& estimate, double truth, const char* what) {
        EXPECT_NEAR(estimate.mean, truth, margin(estimate) + 1e-9) << what;
    };
    const std::vector<double> lost = productFormBlocking(network);
    const TrueTotals all(network, lost);
    expectNear(result.reward, all.reward, "reward");
    expectNear(result.blocking, all.blocking, "blocking");
    expectNear(result.bandwidthBlocking, all.bandwidthBlocking, "bandwidth");
    for (std::size_t demand = 0; demand < lost.size(); ++demand)
        if (network.demands[demand].load > 0)
            expectNear(result.demands[demand].blocking, lost[demand], "a demand");
    ASSERT_EQ(result.services.size(), network.services.size());
    for (int service = 0; service < std::ssize(result.services); ++service) {
        const TrueTotals own(network, lost, service);
        expectNear(result.services[service].blocking, own.blocking, "a service's blocking");
        expectNear(result.services[service].bandwidthBlocking, own.bandwidthBlocking, "its bandwidth");
        expectNear(result.services[service].carriedCalls, own.calls, "its calls");
        expectNear(result.services[service].carriedBandwidth, own.circuits, "its circuits");
    }
}

/// Four nodes with voice, and video that is three times as wide and lasts four times as long.
RoutedNetwork voiceAndVideoMesh() {
    Network network = fullMesh(4, 14, 6);
    for (Demand demand : std::vector(network.demands)) {
        demand.rate = 0.4;
        demand.serviceRate = 0.25;
        demand.reward = demand.size = 3;
        network.demands.push_back(demand);
    }
    return routeNetwork(network);
}

TEST(Services, MatchThePublishedValuesOfKaufmanAndRoberts) {
    Network network = chain({5});
    network.demands = {{.from = 0, .to = 1, .rate = 2}, {.from = 0, .to = 1, .rate = 1, .size = 2}};
    const RoutedNetwork routed = routeNetwork(network);
    const SimulationResult result = runPolicy(routed, "direct", 500'000);
    for (const auto& [service, published] : {std::pair(0, 0.1721854), {1, 0.3818984}}) {
        EXPECT_NEAR(productFormBlocking(routed)[service], published, 1e-6);
        EXPECT_NEAR(result.services[service].blocking.mean, published,
                    margin(result.services[service].blocking));
        EXPECT_LT(result.services[service].blocking.halfWidth, 0.003);
    }
}

TEST(Services, MatchTheReferenceRewardsOfDirectRouting) {
    for (const auto& [name, reward] : {std::pair("link-sizes", 45.668882),
                                       {"link-holding", 45.668882},
                                       {"triangle-sizes", 7.755842},
                                       {"triangle-holding", 14.883896}}) {
        SCOPED_TRACE(name);
        const RoutedNetwork network = routeNetwork(loadCase(std::string("services/") + name));
        const SimulationResult result = simulate(network, makePolicy(network, "direct"));
        EXPECT_NEAR(result.reward.mean, reward, margin(result.reward) + 1e-6);
        EXPECT_LE(result.reward.halfWidth, 1e-3 * reward);
        EXPECT_TRUE(result.notices.empty());
        expectProductForm(network, result);
    }
}

TEST(Services, MatchTheProductFormOnRandomNetworks) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Network network = randomNetwork(seed, {.nodes = 4, .links = 4, .demands = 5, .capacity = 7});
        for (Demand& demand : network.demands) {
            demand.size = static_cast<int>(1 + random() % 3);
            demand.serviceRate = network.serviceRate / static_cast<double>(1 + 4 * (random() % 3));
            demand.rate *= *demand.serviceRate / network.serviceRate / demand.size;
            demand.service = random() % 2 == 0 ? "voice" : "video";
        }
        const RoutedNetwork routed = routeNetwork(network);
        expectProductForm(routed, runPolicy(routed, "direct", 60'000));
    }
}

TEST(Services, MatchTheProductFormWhereEveryDemandHasItsOwnHoldingTime) {
    Network network = chain({30});
    for (int index = 0; index < 20; ++index) {
        const double serviceRate = std::pow(0.9, index);
        network.demands.push_back({.from = 0,
                                   .to = 1,
                                   .rate = 0.7 * serviceRate,
                                   .size = 1 + index % 3,
                                   .serviceRate = serviceRate,
                                   .service = std::to_string(index)});
    }
    const RoutedNetwork routed = routeNetwork(network);
    ASSERT_FALSE(RouteTable(routed).kindsAreExact());
    expectProductForm(routed, runPolicy(routed, "direct", 500'000));
}

TEST(Services, NarrowAVastGapBetweenHoldingTimesAndSaySo) {
    Network network = chain({8});
    network.demands = {{.from = 0, .to = 1, .rate = 3},
                       {.from = 0, .to = 1, .rate = 1.5e-7, .size = 2, .serviceRate = 1e-7}};
    const RoutedNetwork routed = routeNetwork(network);
    const SimulationResult result = runPolicy(routed, "direct", 1'000'000);
    expectProductForm(routed, result);
    ASSERT_EQ(result.notices.size(), 1);
    EXPECT_CONTAINS(result.notices[0], "too far apart");
}

TEST(Services, HaveIntervalsThatCoverTheProductForm) {
    const RoutedNetwork network = routeNetwork(loadCase("services/triangle-holding"));
    const Policy policy = makePolicy(network, "direct");
    const std::vector<double> lost = productFormBlocking(network);
    constexpr int seeds = 200;
    std::vector<double> covered(2 + network.services.size());
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        const SimulationResult result =
            simulate(network, policy, {.arrivals = 40'000, .seed = seed}, {.threads = 1});
        const auto count = [&](std::size_t index, const Estimate& estimate, double truth) {
            covered[index] += std::abs(estimate.mean - truth) <= estimate.halfWidth ? 1.0 / seeds : 0;
        };
        count(0, result.reward, TrueTotals(network, lost).reward);
        count(1, result.blocking, TrueTotals(network, lost).blocking);
        for (int service = 0; service < std::ssize(result.services); ++service)
            count(2 + service, result.services[service].blocking,
                  TrueTotals(network, lost, service).blocking);
    }
    for (const double share : covered)
        EXPECT_GE(share, 0.91);
}

TEST(Services, AgreeWithTheCalendarUnderEveryRuleWithReserves) {
    const RoutedNetwork network = voiceAndVideoMesh();
    for (const char* name : {"direct", "sequential", "least-loaded", "dar", "sticky", "lba"}) {
        SCOPED_TRACE(name);
        const Policy policy = makePolicy(network, name, {.reserve = 2});
        const SimulationResult result = simulate(network, policy, {.arrivals = 600'000});
        const CalendarResult calendar = simulateWithCalendar(network, calendarRule(network, policy), 12'000);
        EXPECT_NEAR(result.reward.mean, calendar.reward.mean, margin(result.reward, calendar.reward));
        for (int service = 0; service < 2; ++service) {
            const ServiceResult& own = result.services[service];
            const Estimate& lost = calendar.serviceBlocking[service];
            const Estimate& held = calendar.serviceBandwidth[service];
            EXPECT_NEAR(own.blocking.mean, lost.mean, margin(own.blocking, lost));
            EXPECT_NEAR(own.carriedBandwidth.mean, held.mean, margin(own.carriedBandwidth, held));
        }
        for (std::size_t link = 0; link < network.links.size(); ++link)
            EXPECT_NEAR(result.links[link].use, calendar.use[link], 0.025);
    }
}

TEST(Services, LeaveTheWholeReserveFreeBehindAWideCall) {
    const RoutedNetwork network = voiceAndVideoMesh();
    const Policy policy = makePolicy(network, "lba", {.reserve = 2});
    const int first = network.demands.back().firstRoute;
    const auto admits = [&](int route, int busy) {
        return policy.admission(route, std::vector(network.links.size(), busy)) == 1;
    };
    EXPECT_TRUE(admits(first, 11));
    EXPECT_FALSE(admits(first, 12));
    EXPECT_TRUE(admits(first + 1, 9));
    EXPECT_FALSE(admits(first + 1, 10));
}

TEST(Services, GainFromReservesThatAreAutomaticOrTuned) {
    const RoutedNetwork network = routeNetwork(loadCase("services/triangle-holding"));
    const Estimate none = runPolicy(network, "sequential", 500'000).reward;
    const Estimate tuned = runPolicy(network, "sequential", 500'000, {.tuneReserves = true}).reward;
    const Estimate automatic = runPolicy(network, "lba", 500'000).reward;
    EXPECT_GT(tuned.mean, none.mean + margin(tuned, none));
    EXPECT_GT(automatic.mean,
              14.883896 + margin(automatic)); // All that their rule promises: to beat `direct`.
    EXPECT_GT(tuned.mean, automatic.mean - margin(tuned, automatic));
    EXPECT_LT(tuned.mean, 16.211454); // The optimum.
}

TEST(Services, DependOnTheSeedAloneAndNotOnThreads) {
    const RoutedNetwork network = voiceAndVideoMesh();
    const Policy policy = makePolicy(network, "dar");
    const SimulationResult alone = simulate(network, policy, {.arrivals = 100'003}, {.threads = 1});
    const SimulationResult shared = simulate(network, policy, {.arrivals = 100'003}, {.threads = 3});
    EXPECT_EQ(alone.reward.mean, shared.reward.mean);
    EXPECT_EQ(alone.services[1].blocking.halfWidth, shared.services[1].blocking.halfWidth);
}

} // namespace
} // namespace trunkline::testing
