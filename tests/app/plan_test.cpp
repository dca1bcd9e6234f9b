#include "tests/app/program.h"
#include "tests/support/expect.h"

namespace trunkline::testing {
namespace {

TEST_F(Program, DimensionWritesANetworkThatMeetsTheTarget) {
    const Json sized =
        json("dimension cases/triangle.trunkline --blocking 0.05 --policy dar -o sized.trunkline");
    EXPECT_EQ(numberAt(json("info sized.trunkline"), "network/capacity"), numberAt(sized, "circuits"));
    EXPECT_LT(numberAt(json("simulate sized.trunkline --policy dar"), "policies/0/blocking"), 0.05);
    EXPECT_GT(
        numberAt(json("dimension sized.trunkline --blocking 0.1 --policy dar --growth --plot growth.svg"),
                 "factor"),
        1.1);
    EXPECT_CONTAINS(read("growth.svg"), "Target");
}

TEST_F(Program, ValueRanksTheLinksAndSpendsCircuits) {
    const Json ranked = json("value cases/triangle-rewards.trunkline --plot value.svg");
    EXPECT_GE(numberAt(ranked, "links/0/value"), numberAt(ranked, "links/2/value"));
    EXPECT_GT(
        numberAt(json("value cases/triangle-rewards.trunkline --spend 3 -o more.trunkline"), "gain/reward"),
        3);
    EXPECT_EQ(numberAt(json("info more.trunkline"), "network/capacity"), 17);
    EXPECT_EQ(cli("value cases/triangle.trunkline -o more.trunkline").status, 2);
}

TEST_F(Program, FailuresListsTheWorstFirst) {
    const Json study =
        json("failures cases/triangle-rewards.trunkline --nodes --arrivals 1e5 --plot failures.svg");
    EXPECT_EQ(numberAt(study, "failures/0/cut_off"), 2);
    EXPECT_LT(numberAt(study, "failures/0/bound"), numberAt(study, "failures/5/bound"));
    EXPECT_LT(numberAt(study, "failures/5/bound"), numberAt(study, "intact/bound"));
}

TEST_F(Program, EstimateAndErlangAgreeOnDirectRouting) {
    EXPECT_NEAR(numberAt(json("estimate cases/k5.trunkline --instant"), "estimates/0/fixed_point"),
                numberAt(json("erlang --load 9 --circuits 10"), "blocking"), 1e-10);
    EXPECT_EQ(cli("erlang --load 9").status, 2);
}

} // namespace
} // namespace trunkline::testing
