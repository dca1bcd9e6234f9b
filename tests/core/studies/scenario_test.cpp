#include "core/scenario/day.h"

#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <mutex>
#include <set>

namespace trunkline {
namespace {

Network meshOverTwoPeriods() {
    Network network = testing::fullMesh(3, 5, 0);
    network.periods = {{"day"}, {"night"}};
    for (Demand& demand : network.demands)
        demand.rates = {4, 1};
    return network;
}

TEST(Scenarios, OfAPlainNetworkAreOneWhoseResultStandsAsItIs) {
    struct Result {
        double load = 0;
        std::vector<Result> periods;
    };
    const Network network = testing::fullMesh(3, 5, 2);
    std::vector<Result> results;
    runScenarios(network, scenariosOf(network), {}, {},
                 [&](const ScenarioRun& run) { results.push_back({run.routed.offeredLoad()}); });
    const Result day = joinDay(network, results, [](Result& whole) { whole.load = -1; });
    EXPECT_EQ(day.load, 12);
    EXPECT_TRUE(day.periods.empty());
    EXPECT_EQ(periodsOf(day).size(), 1U);
}

TEST(Scenarios, AreEveryPeriodUnderEveryOutageRoutedAroundIt) {
    const Network network = meshOverTwoPeriods();
    const std::vector<Scenario> scenarios = scenariosOf(network, {.links = true, .nodes = true});
    ASSERT_EQ(scenarios.size(), 2U * (1 + 3 + 3));
    EXPECT_EQ(scenarioText(network, 1, scenarios.back().outage),
              " in period night after node " + network.nodes[2].id + " fails");
    runScenarios(network, scenarios, {}, {}, [](const ScenarioRun& run) {
        EXPECT_EQ(run.routed.offeredLoad(), run.period == 0 ? 24 : 6);
        EXPECT_EQ(run.outage.links.size(), run.outage.empty() ? 0U : run.outage.node ? 4U : 2U);
        for (const int link : run.outage.links)
            EXPECT_TRUE(run.routed.links[link].routes.empty());
    });
}

TEST(Scenarios, GoEachToOneShardWithTheirOutagesOtherPeriods) {
    const Network network = meshOverTwoPeriods();
    const std::vector<Scenario> scenarios = scenariosOf(network, {.links = true, .nodes = true});
    for (int count = 1; count <= 7; ++count) {
        std::mutex mutex;
        std::map<int, std::multiset<int>> shardsOfOutage;
        for (int number = 1; number <= count; ++number) {
            const auto note = [&](const ScenarioRun& run) {
                const std::scoped_lock lock(mutex);
                shardsOfOutage[run.outage.number].insert(number);
            };
            runScenarios(network, scenarios, {.threads = 3}, {}, note,
                         {.sideBySide = true, .shard = {number, count}});
        }
        ASSERT_EQ(shardsOfOutage.size(), 7U);
        for (const auto& [outage, shards] : shardsOfOutage) {
            EXPECT_EQ(std::ssize(shards), outage == 0 ? 2 * count : 2);
            EXPECT_EQ(shards.count(*shards.begin()), 2U);
        }
    }
}

TEST(Scenarios, SayEachNoticeOnceWithThoseThatGaveIt) {
    const std::vector<NamedNotices> parts{{"day", {"Always."}}, {"night", {"Late.", "Always.", "Late."}}};
    EXPECT_EQ(joinNotices(parts, "In"), (std::vector<std::string>{"Always.", "In night: Late."}));
}

} // namespace
} // namespace trunkline
