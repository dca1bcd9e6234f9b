#include "tests/app/program.h"
#include "tests/support/expect.h"

namespace trunkline::testing {
namespace {

TEST_F(Program, SimulateGivesEachServiceInCallsAndInBandwidth) {
    write("link.trunkline", R"({"format": "trunkline", "version": 2, "nodes": [{"id": "A"}, {"id": "B"}],
        "links": [{"from": "A", "to": "B", "capacity": 5}],
        "demands": [{"from": "A", "to": "B", "rate": 2}, {"from": "A", "to": "B", "rate": 1, "size": 2}]})");
    const Json result = json("simulate link.trunkline --policy direct");
    const auto wide = [&](const std::string& key) {
        return numberAt(result, "policies/0/services/1/" + key);
    };
    constexpr double published = 0.3818984;
    EXPECT_NEAR(wide("blocking"), published, 2 * wide("half_width"));
    EXPECT_NEAR(wide("carried_bandwidth"), 2 * (1 - published), 2 * wide("carried_bandwidth_half_width"));
    EXPECT_CONTAINS(cli("simulate link.trunkline --policy direct").out, "size 2");
}

TEST_F(Program, AssumptionsSetsOtherHabitsBesideTheStandardResult) {
    const std::string common = " cases/triangle.trunkline --policy dar --arrivals 1e5";
    const Json study = json("assumptions" + common + " --case retries --retry 0.5 --plot habits.svg");
    EXPECT_NEAR(numberAt(study, "cases/0/loss"), numberAt(json("simulate" + common), "loss"), 1e-12);
    EXPECT_NEAR(numberAt(study, "cases/0/attempts_refused"), numberAt(study, "cases/0/loss"), 1e-12);
    EXPECT_GT(numberAt(study, "cases/1/attempts_refused"), 1.5 * numberAt(study, "cases/1/loss"));
    EXPECT_CONTAINS(read("habits.svg"), "Retries");
    EXPECT_CONTAINS(cli("assumptions" + common).out, "not claimed");
    EXPECT_CONTAINS(cli("assumptions" + common + " --case fixed --csv").err, "not claimed");
    EXPECT_EQ(cli("assumptions" + common + " --retry 1").status, 2);
}

TEST_F(Program, TotalTimeEndsACommandThatWouldNeverFinish) {
    const ProgramRun run = cli("simulate cases/k5.trunkline --policy dar --arrivals 1e14 --total-time 0.3");
    EXPECT_EQ(run.status, 0);
    EXPECT_CONTAINS(run.err, "--total-time ran out");
    EXPECT_EQ(cli("info cases/k5.trunkline --total-time soon").status, 2);
}

} // namespace
} // namespace trunkline::testing
