#include "core/link/erlang.h"
#include "core/studies/planning/assumptions.h"
#include "core/support/error.h"
#include "core/support/table_shape.h"
#include "tests/support/expect.h"
#include "tests/support/simulation_helpers.h"

namespace trunkline::testing {
namespace {

Network briefly(Network network) {
    network.settings.arrivals = 150'000;
    return network;
}

TEST(Assumptions, StandBesideTheResultOfTheStandardSimulator) {
    const Network network = briefly(fullMesh(3, 5, 4));
    const AssumptionStudy study = studyAssumptions(network, {.policies = {"direct"}});
    ASSERT_EQ(study.rows.size(), 4);
    EXPECT_EQ(study.rows[0].result.blocking.mean,
              runPolicy(routeNetwork(network), "direct", 150'000).blocking.mean);
    EXPECT_FALSE(study.change(study.rows[0]));
    for (const int insensitive : {1, 2}) {
        const Estimate change = study.change(study.rows[insensitive]).value();
        EXPECT_NEAR(change.mean, 0, margin(change));
        EXPECT_LT(change.halfWidth, 0.05);
    }
    // Retries carry more calls in the end, and fill the links, so that more attempts fail.
    const TimedResult& retries = study.rows[3].result;
    EXPECT_LT(retries.loss.mean, erlangB(4, 5) - margin(retries.loss));
    EXPECT_GT(retries.refused(), 1.5 * erlangB(4, 5));

    const Findings findings = findingsOf(study);
    EXPECT_CONTAINS(findings.sentences[0], "Direct loses 19.9% of calls");
    EXPECT_CONTAINS(findings.sentences[3], "less; ");
    EXPECT_CONTAINS(findings.sentences.back(), "not claimed");
}

TEST(Assumptions, WeighThePeriodsByTheirTraffic) {
    Network network = briefly(chain({5}));
    network.periods = {{.id = "night", .weight = 3}, {.id = "day"}};
    network.demands = {{.from = 0, .to = 1, .rates = {2, 8}}};
    const AssumptionStudy study = studyAssumptions(network, {.policies = {"direct"}, .cases = {"fixed"}});
    ASSERT_EQ(study.periods.size(), 2);
    ASSERT_EQ(study.rows.size(), 2);
    const Estimate& night = study.periods[0].rows[1].result.loss;
    EXPECT_NEAR(night.mean, erlangB(2, 5), margin(night));
    for (const AssumptionStudy::Row& row : study.rows)
        EXPECT_NEAR(row.result.loss.mean, (6 * erlangB(2, 5) + 8 * erlangB(8, 5)) / 14,
                    margin(row.result.loss) + 1e-9);
}

TEST(Assumptions, FollowEachServiceUnderThePoliciesThatSuitTheTraffic) {
    Network network = loadCase("services/triangle-sizes");
    network.settings.arrivals = 5'000;
    network.settings.policies = {"direct", "lba"};
    const AssumptionStudy study = studyAssumptions(network, {.policies = {}, .cases = {"fixed-retries"}});
    ASSERT_EQ(study.rows.size(), 4);
    const Table table = findingsOf(study).table;
    EXPECT_EQ(std::get<double>(table.rows[3][columnIndex(table, "blocking_of_" + study.services[1])]),
              study.rows[3].result.serviceBlocking[1].mean);
    EXPECT_THROW(studyAssumptions(network, {.policies = {"dyn"}}), InputError);
    EXPECT_THROW(studyAssumptions(network, {.cases = {"pareto"}}), InputError);
    EXPECT_CONTAINS(findingsOf(studyAssumptions(network, {}, stoppedBudget())).sentences[0], "Stopped");
}

TEST(Assumptions, NameAPolicyThatOvertakesTheBest) {
    const AssumptionCase* retries = &assumptionCases()[2];
    AssumptionStudy study{.rows = {{"direct", &standardCase(), {.loss = {0.05, 0.001}}},
                                   {"direct", retries, {.loss = {0.02, 0.001}}},
                                   {"dar", &standardCase(), {.loss = {0.04, 0.001}}},
                                   {"dar", retries, {.loss = {0.03, 0.001}}}},
                          .complete = true};
    EXPECT_CONTAINS(findingsOf(study).sentences[1], "3%, which is 25% less");
    EXPECT_CONTAINS(findingsOf(study).sentences[2], "With retries Direct does better");
    study.rows[1].result.loss.mean = 0.0295;
    EXPECT_CONTAINS(findingsOf(study).sentences[2], "In no case");
}

} // namespace
} // namespace trunkline::testing
