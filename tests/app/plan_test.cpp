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

TEST_F(Program, DimensionGivesAFloorAndWhatProtectionCosts) {
    const std::string verb = "dimension cases/triangle.trunkline --blocking 0.05 --policy direct ";
    const Json plain = json(verb);
    EXPECT_GT(numberAt(plain, "floor"), 0.7 * numberAt(plain, "cost"));
    EXPECT_LE(numberAt(plain, "floor"), numberAt(plain, "cost"));
    const Json surviving = json(verb + "--survive links --failure-blocking 0.1");
    EXPECT_EQ(numberAt(surviving, "unprotected_cost"), numberAt(plain, "cost"));
    EXPECT_GT(numberAt(surviving, "cost"), numberAt(plain, "cost"));
    const Json upgrade = json(verb + "--keep-installed");
    EXPECT_EQ(numberAt(upgrade, "cost"), numberAt(upgrade, "circuits") - 12);
    const Json growth = json(verb + "--growth");
    EXPECT_GE(numberAt(growth, "ceiling"), numberAt(growth, "factor"));
    const Json curve = json(verb + "--curve --arrivals 3e5");
    EXPECT_GT(numberAt(curve, "points/5/floor"), numberAt(curve, "points/0/floor"));
}

TEST_F(Program, MergeJoinsTheShardsOfASurvivingDesign) {
    const std::string verb = "dimension cases/triangle.trunkline --policy direct --survive links --json ";
    write("one.json", cli(verb + "--blocking 0.05 --shard 1/2").out);
    write("two.json", cli(verb + "--blocking 0.05 --shard 2/2").out);
    write("other.json", cli(verb + "--blocking 0.1 --shard 2/2").out);
    const Json merged = json("merge two.json one.json -o sized.trunkline");
    EXPECT_EQ(numberAt(merged, "circuits"), numberAt(json("info sized.trunkline"), "network/capacity"));
    EXPECT_GE(numberAt(merged, "floor"), 30); // Each link must hold 6 erlangs, which need 10 circuits.
    EXPECT_LE(numberAt(merged, "floor"), numberAt(merged, "cost"));
    EXPECT_CONTAINS(cli("merge one.json").err, "shard 2 of 2 is missing");
    EXPECT_CONTAINS(cli("merge one.json other.json").err, "differ from those of one.json");
}

TEST_F(Program, DimensionDrawsItsDesignAndItsCurve) {
    const std::string verb = "dimension cases/triangle.trunkline --policy direct --arrivals 1e5 ";
    ASSERT_EQ(cli(verb + "--plot design.svg").status, 0);
    EXPECT_CONTAINS(read("design.svg"), "Floor for any policy");
    ASSERT_EQ(cli(verb + "--curve --plot curve.svg").status, 0);
    EXPECT_CONTAINS(read("curve.svg"), "Target blocking");
}

TEST_F(Program, AReportHoldsADesignForItsTargets) {
    const std::string targets = "--target 0.05 --design-policy direct --survive links --keep-installed";
    const std::string verb = "report cases/triangle.trunkline --sections dimension,growth,settings ";
    ASSERT_EQ(cli(verb + targets + " --arrivals 1e5 --policy dar -o design.html").status, 0);
    const std::string page = read("design.html");
    for (const char* part : {"protection costs", "gains or loses", "Ceiling for any policy", targets.c_str()})
        EXPECT_CONTAINS(page, part);
}

TEST_F(Program, DimensionRefusesOptionsThatMakeNoSense) {
    const std::string verb = "dimension cases/triangle.trunkline ";
    EXPECT_EQ(cli(verb + "--failure-blocking 0.1").status, 2);
    EXPECT_EQ(cli(verb + "--growth --keep-installed").status, 2);
    EXPECT_CONTAINS(cli(verb + "--service-blocking video").err, "takes NAME=SHARE");
    EXPECT_CONTAINS(cli(verb + "--service-blocking video=0.1").err, "no service \"video\"");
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
    EXPECT_EQ(numberAt(study, "failures/0/cut_off"), 0); // A node ranks by the calls that pass through it.
    EXPECT_EQ(numberAt(study, "failures/5/cut_off"), 2);
    EXPECT_GT(numberAt(study, "failures/0/transit_loss"), numberAt(study, "failures/5/transit_loss"));
    EXPECT_LT(numberAt(study, "failures/5/bound"), numberAt(study, "failures/0/bound"));
    EXPECT_LT(numberAt(study, "failures/0/bound"), numberAt(study, "intact/bound"));
}

TEST_F(Program, EstimateAndErlangAgreeOnDirectRouting) {
    EXPECT_NEAR(numberAt(json("estimate cases/k5.trunkline --instant"), "estimates/0/fixed_point"),
                numberAt(json("erlang --load 9 --circuits 10"), "blocking"), 1e-10);
    EXPECT_EQ(cli("erlang --load 9").status, 2);
    EXPECT_EQ(cli("erlang --load 1,000 --circuits 5").status, 2);
    EXPECT_NEAR(numberAt(json("erlang --calls 40,2 --duration 3,30 --size 1,2 --circuits 5"), "blocking"),
                0.3818984, 1e-7);
}

} // namespace
} // namespace trunkline::testing
