#include "core/model/periods.h"
#include "core/scenario/scenario.h"
#include "tests/core/plan/plans.h"

namespace trunkline::testing {
namespace {

/// Each table says which it is, by the reserve of the first link.
RoutingTable markedTable(const Network& network, int mark, std::optional<int> period,
                         const Outage& failure = {}) {
    RoutingTable table = blankTable(network);
    table.period = period;
    table.failure = failure;
    table.links[0].reserve = mark;
    return table;
}

Outage outageNamed(const Network& network, const std::string& label) {
    const std::vector<Outage> outages = possibleOutages(network);
    return outages.at(std::ranges::find(outages, label, &Outage::label) - outages.begin());
}

int markInForce(Network network, const std::vector<int>& down, int period = 0) {
    return tableInForce(inScenario(std::move(network), {period, {.links = down}})).links[0].reserve.value();
}

TEST(PlanTables, GiveBackWhatWasSetAndStoreOnlyDifferences) {
    Network network = fullMesh(3, 5, 1);
    network.periods = {{"morning"}, {"noon"}, {"night"}};
    for (unsigned seed = 0; seed < 30; ++seed) {
        std::mt19937 random(seed);
        Plan plan = blankPlan(network);
        std::vector<RoutingTable> wanted;
        for (const Scenario& scenario : scenariosOf(network, {.links = true, .nodes = true})) {
            RoutingTable table = blankTable(network);
            table.rule = TableRule::Sequential;
            table.failure = scenario.outage;
            for (LinkRouting& link : table.links)
                link.reserve = random() % 8 == 0 ? 1 : 0;
            table.period = scenario.period > 0 ? std::optional(scenario.period) : std::nullopt;
            plan.setTable(table);
            table.period = scenario.period;
            wanted.push_back(table);
        }
        for (const RoutingTable& table : wanted)
            EXPECT_EQ(plan.tableFor(table.period, table.failure), table);
        for (const RoutingTable& table : plan.completeTables())
            EXPECT_EQ(std::ranges::count(wanted, table), 1);
        for (const RoutingTable& table : std::span(plan.tables).subspan(1))
            EXPECT_FALSE(table.rule);

        const Plan before = plan;
        plan.setTable(wanted.back());
        EXPECT_EQ(plan, before);
    }
}

Network withMarkedTables() {
    Network network = detour();
    network.periods = {{"day"}, {"night"}};
    network.links[1].risks = network.links[2].risks = {"duct"};
    Plan plan = blankPlan(network);
    plan.setTable(markedTable(network, 0, {}));
    plan.setTable(markedTable(network, 1, 1));
    plan.setTable(markedTable(network, 2, {}, outageNamed(network, "A–B")));
    plan.setTable(markedTable(network, 3, {}, outageNamed(network, "A–C")));
    plan.setTable(markedTable(network, 4, 1, outageNamed(network, "A–C")));
    plan.setTable(markedTable(network, 5, {}, outageNamed(network, "risk duct")));
    network.plan = plan;
    return network;
}

TEST(PlanTables, InForceIsThatOfThePeriodAndOfTheLargestFailure) {
    Network network = withMarkedTables();
    EXPECT_EQ(markInForce(network, {}), 0);
    EXPECT_EQ(markInForce(network, {}, 1), 1);
    EXPECT_EQ(markInForce(network, {2}, 1), 1);
    EXPECT_EQ(markInForce(network, {0}, 1), 2);
    EXPECT_EQ(markInForce(network, {1}), 3);
    EXPECT_EQ(markInForce(network, {1}, 1), 4);
    EXPECT_EQ(markInForce(network, {1, 2}), 5);

    network.links[0].capacity = 0; // It is not to hide a link that fails.
    EXPECT_EQ(markInForce(network, {}), 2);
    EXPECT_EQ(markInForce(network, {1}), 3);
}

TEST(PlanTables, OfARiskFollowTheLinksThatHaveItNow) {
    Network network = withMarkedTables();
    std::swap(network.links[0].risks, network.links[2].risks);
    EXPECT_EQ(markInForce(network, {0, 1}), 5);
    EXPECT_EQ(markInForce(network, {1, 2}), 3);
}

TEST(PlanFitting, LeavesOutWhatHasGoneAndLosesNothingOnceItIsBack) {
    const Network whole = withMarkedTables();
    Network network = whole;
    network.links.erase(network.links.begin() + 1);
    network.periods.pop_back();
    const Plan plan = planOf(network);
    ASSERT_EQ(plan.tables.size(), 3U);
    EXPECT_EQ(plan.tables[1].failure.name, "A–B");
    EXPECT_EQ(plan.tables[2].failure.links, std::vector{1});
    network.links = whole.links;
    network.periods = whole.periods;
    EXPECT_EQ(planOf(network), planOf(whole));

    const Plan night = planOf(inPeriod(whole, 1));
    EXPECT_EQ(night.tableFor({}).links[0].reserve, 1);
    EXPECT_EQ(night.tableFor({}, outageNamed(whole, "A–C")).links[0].reserve, 4);
}

TEST(PlanFitting, TurnsARouteRoundWithItsSharedDemand) {
    Network network = planningPaths(detour(), {{0, 2, 1}});
    std::swap(network.demands[0].from, network.demands[0].to);
    EXPECT_EQ(tableInForce(network).demands[0].routes, routesAlong({{1, 2, 0}}));
}

TEST(PlanFitting, CarriesAPlanOverNewNames) {
    Network before = planningPaths(detour(), {{0, 2, 1}});
    before.demands[0].service = "voice";
    before.demands.push_back({.from = 0, .to = 2, .rate = 1, .service = "video"});
    Plan plan = blankPlan(before);
    plan.tables[0].demands[0].routes = routesAlong({{0, 2, 1}});
    plan.targets.services = {{"video", 0.001}};
    before.plan = plan;

    Network after = before;
    after.nodes[2].id = "Graz";
    after.demands[1].service = "film";
    after.plan = carriedOver(before, after);
    EXPECT_EQ(tableInForce(after).demands[0].routes, routesAlong({{0, 2, 1}}));
    EXPECT_EQ(demandTargets(after, planOf(after).targets), (std::vector{0.01, 0.001}));

    after = before;
    after.demands[1].service = "voice"; // Its target is not to become that of all voice.
    after.demands[0].to = 2;
    after.demands[1].to = 1;
    after.plan = carriedOver(before, after);
    EXPECT_TRUE(planOf(after).targets.services.empty());
    EXPECT_FALSE(tableInForce(after).demands[0].routes);
}

TEST(PlanFitting, KeepsTheIntactRoutesOfADemandThatThePlanLacks) {
    Network network = detour();
    network.routing = {.kind = RoutingRule::Kind::Shortest, .count = 1};
    network.plan = blankPlan(network);
    runScenarios(network, scenariosOf(network, {.links = true}), {}, {}, [](const ScenarioRun& run) {
        EXPECT_EQ(runPolicy(run.routed, "planned", 2000).blocking.mean == 1, run.outage.name == "A–B");
    });
}

} // namespace
} // namespace trunkline::testing
