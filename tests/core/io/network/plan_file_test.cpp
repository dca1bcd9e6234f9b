#include "core/io/import/whole_network.h"
#include "core/io/network/export.h"
#include "core/io/network/network_file.h"
#include "core/io/network/unread_fields.h"
#include "core/model/periods.h"
#include "core/model/plan.h"
#include "tests/core/io/helpers.h"
#include "tests/support/cases.h"

namespace trunkline::testing {
namespace {

using Names = std::vector<std::string>;

Network versionThree() {
    return parseNetwork(sample("version-3.trunkline"), "sample");
}

TEST(PlanFile, ReadsAndWritesEveryFieldOfVersionThree) {
    const Network network = versionThree();
    EXPECT_EQ(network.links[2].risks, (Names{"A1-West", "Bridge"}));
    EXPECT_EQ(network.links[4].fixedCost, 500);
    const Plan plan = planOf(network);
    EXPECT_EQ(plan.policy, "lba");
    EXPECT_EQ(plan.targets, (Targets{0.02, {{"video", 0.05}}, {.links = true, .risks = true}, 0.1}));
    EXPECT_EQ(plan.periods, std::vector{0});
    EXPECT_EQ(plan.unprotected.at(0).links, std::vector{3});
    EXPECT_EQ(plan.tableFor(0).links[0].reserve, 2);
    EXPECT_TRUE(plan.tableFor(0).demands[3].routes->empty());
    EXPECT_EQ(plan.tableFor(1).links[2].prices, (std::vector<PriceList>{{2, 1, {1.25, 0.5, 0}}}));
    EXPECT_EQ(plan.tables.at(2).failure.links, (std::vector{0, 2}));
    EXPECT_EQ(plan.tables.at(2).demands[0].routes, (std::vector<PlannedRoute>{{{0, 3, 2}, 1, {0.5, 1}}}));
    EXPECT_EQ(plan.tables.at(3).demands[0].routes->at(0).chance, 0.75);
    EXPECT_EQ(formatNetwork(network), sample("version-3.trunkline"));
}

TEST(PlanFile, HasVersionThreeOnlyWhereSomethingNeedsIt) {
    std::vector<Network> newer(3, fullMesh(3, 5, 4));
    newer[0].links[0].risks = {"duct"};
    newer[1].links[0].fixedCost = 1;
    newer[2].plan = blankPlan(newer[2]);
    for (const Network& network : newer) {
        EXPECT_CONTAINS(formatNetwork(network), R"("version": 3)");
        EXPECT_EQ(parseNetwork(formatNetwork(network), "saved"), network);
    }
}

TEST(PlanFile, FaultsAreNamedWithTheirPlace) {
    const std::string text = sample("version-3.trunkline");
    const std::string cases[][3] = {
        {R"(["Wien", "St Polten", "Linz"])", R"(["Wien", "Wels", "Linz"])",
         R"(plan, table 1, demand 1: "routes" names the unknown node "Wels")"},
        {R"(["Wien", "St Polten", "Linz"])", R"(["Wien", "St Polten", "Graz", "Linz"])",
         "route 2 is broken: there is no link St Polten–Graz"},
        {R"([["Graz", "Wien"]])", R"([["Graz", "Linz"]])", "route 1 must run from Graz to Wien"},
        {R"("number": 2)", R"("number": 3)", "no demand Graz–Wien with the number 3"},
        {R"("number": 2)", R"("number": 1)", "the table lists Graz–Wien twice"},
        {"[1.25, 0.5, 0]", "[1.25, 0.5]", R"("by_free" has 2 values, but must have 3)"},
        {"[1.25, 0.5, 0]", "[1.25, -1, 0]", R"("by_free" has -1)"},
        {"[0.75]", "[0.75, 1]", R"("chances" has 2 values, but must have 1)"},
        {"[[0.5, 1]]", "[[0.5]]", "one for each link of route 1"},
        {R"("rule": "price")", R"("rule": "best")", R"(plan, table 2: the rule is "best")"},
        {R"("period": "20:00")", R"("period": "21:00")", R"(the unknown period "21:00")"},
        {"risk A1-West", "risk A2", "which is no link, node or risk"},
        {R"("reserve": 2)", R"("reserves": 2)", R"("reserves")"},
        {R"("blocking": 0.02)", R"("blocking": 2)", "plan, targets"},
        {R"({"video": 0.05})", R"({"fax": 0.05})", R"(no service "fax")"},
        {R"("fixed_cost": 500)", R"("fixed_cost": -1)", "link 5 (Graz–Linz)"},
    };
    for (const auto& row : cases) {
        const std::string message = refusal([&] { parseNetwork(replaced(text, row[0], row[1]), "f"); });
        EXPECT_CONTAINS(message, row[2]);
        EXPECT_TRUE(message.starts_with("f, line ")) << message;
    }
}

std::string olderFile(int version, const std::string& plan, const std::string& ofLink) {
    return R"({"format": "trunkline", "version": )" + std::to_string(version) + R"(, "plan": )" + plan +
           R"(, "nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B", "capacity": 5, )" +
           ofLink + R"(}], "demands": [{"from": "A", "to": "B", "rate": 1}]})";
}

TEST(PlanFile, TheUsersOwnFieldsOfTheNewNamesOutlastAnUpgrade) {
    for (const int version : {1, 2}) {
        const Network old =
            parseNetwork(olderFile(version, R"("2027")",
                                   R"("risks": "high", "fixed_cost": "n/a", "v1_risks": 1, "length": 4)"),
                         "old");
        EXPECT_FALSE(old.plan || !old.links[0].risks.empty());
        EXPECT_CONTAINS(formatNetwork(old), R"("risks": "high", "fixed_cost": "n/a", "v1_risks": 1)");

        Network upgraded = old;
        upgraded.plan = blankPlan(old);
        upgraded.links[0].risks = {"duct"};
        const std::string saved = formatNetwork(upgraded);
        EXPECT_CONTAINS(saved, R"("v1_risks": "high", "v1_fixed_cost": "n/a", "v1_v1_risks": 1)");
        EXPECT_CONTAINS(saved, R"("v1_plan": "2027")");
        Network reopened = parseNetwork(saved, "new");
        EXPECT_EQ(reopened, upgraded);
        reopened.plan = {};
        reopened.links[0].risks.clear();
        EXPECT_EQ(formatNetwork(reopened), formatNetwork(old));
    }
}

TEST(PlanFile, ReadingThemInAnOlderFileIsLikeChangingItsVersion) {
    const std::string plan = R"({"tables": [{"rule": "dar"}]})";
    const std::string ofLink = R"("risks": ["duct"], "fixed_cost": 7, "length": 4)";
    for (const int version : {1, 2}) {
        const Network old = parseNetwork(olderFile(version, plan, ofLink), "old");
        EXPECT_CONTAINS(unreadFieldsWarning(findUnreadFields(old)),
                        R"("plan" in the file, because the file does not say "version": 3)");
        EXPECT_EQ(withFieldsRead(old, findUnreadFields(old), false),
                  parseNetwork(olderFile(3, plan, ofLink), "new"));
    }
}

TEST(PlanFile, ExportsKeepRisksAndFixedCostsAndSayThatThePlanStaysBehind) {
    Network network = versionThree();
    network.settings.policies = Names{"dar", "planned"};
    network.links[1].risks = {"a, b", "=c", "none"};
    network.links[3].risks = {"101", "102"};
    network.links[4].risks = {"-x <&>"};
    for (const ExportFormat& format : exportCatalogue()) {
        const Network back = imported(format.format(network)).network;
        EXPECT_EQ(back.links, network.links) << format.name;
        EXPECT_FALSE(back.plan) << format.name;
        EXPECT_EQ(back.settings.policies.value_or(Names{"dar"}), Names{"dar"}) << format.name;
        EXPECT_CONTAINS(joined(exportCaveats(network, format.name)), "The plan is left out");
    }
}

TEST(PlanFile, AChangeSaysWhatItTakesFromThePlan) {
    const Network network = versionThree();
    EXPECT_EQ(planLosses(network, network), Names());
    EXPECT_EQ(planLosses(network, inPeriod(network, 0)),
              Names{"The plan loses the routing tables of the periods that have gone."});
    EXPECT_EQ(planLosses(network, inPeriod(network, 1)),
              Names{"The plan's targets were for a period that has gone, and now hold at all times."});
    const Network largest = imported(sample("version-3.trunkline"), {.mostDemands = 1}).network;
    EXPECT_CONTAINS(joined(planLosses(network, largest)), "the routes of the demands that have gone");
    EXPECT_EQ(planOf(parseNetwork(formatNetwork(largest), "saved")).tables.at(0).demands.at(0),
              network.plan->tables[0].demands[0]);
}

TEST(Risks, ComeFromAColumnOfDuctsOrTheLike) {
    for (const std::string heading : {"Duct", "SRLG IDs", "Shared risk", "risks", "Conduit name"}) {
        const Network network = imported("from;to;capacity;" + heading +
                                         ";Fixed cost (EUR)\nA;B;3;North, Old bridge;1.200,5\n"
                                         "B;C;3; north ;\nA;C;3;-;0\nC;D;3;101 102;\nD;A;3;;\nB;A;3;South;\n")
                                    .network;
        EXPECT_EQ(network.links[0].risks, (Names{"North", "Old bridge", "South"})) << heading;
        EXPECT_EQ(network.links[1].risks, Names{"North"});
        EXPECT_EQ(network.links[2].risks, Names());
        EXPECT_EQ(network.links[3].risks, (Names{"101", "102"}));
        EXPECT_EQ(network.links[4].risks, Names());
        EXPECT_EQ(network.links[0].fixedCost, 1200.5);
    }
    EXPECT_EQ(imported("from,to,capacity,Duct 1,Duct 2\nA,B,3,x,y\n").network.links[0].risks,
              (Names{"x", "y"}));
    EXPECT_EQ(imported(R"(graph { A -- B [capacity=3, srlg="x;y"] })").network.links[0].risks,
              (Names{"x", "y"}));
}

} // namespace
} // namespace trunkline::testing
