#include "core/io/text/strings.h"
#include "tests/app/program.h"
#include "tests/support/paths.h"

namespace trunkline::testing {
namespace {

TEST_F(Program, InfoGivesTheNetworkAlone) {
    EXPECT_EQ(
        compactJson(json("info cases/k5.trunkline")),
        R"({"network": {"nodes": 5, "links": 20, "demands": 20, "routes": 80, "offered_load": 180, "capacity": 200}, )"
        R"("route_by": "hops", "total_length": null})");
    EXPECT_EQ(cli("info cases/k5.trunkline --csv").out,
              "nodes,links,demands,routes,offered_load,capacity\n5,20,20,80,180,200\n");
}

TEST_F(Program, CompareGivesBoundsPoliciesTheGapAndAChart) {
    const Json result = json("compare cases/k5.trunkline --method maxflow,third --policy direct,dar "
                             "--reserve 3 --plot k5.svg --table k5.tex");
    EXPECT_NEAR(numberAt(result, "bounds/0/value"), 180, 1e-6);
    EXPECT_NEAR(numberAt(result, "bounds/1/value"), 153.53486, 2e-4);
    EXPECT_NEAR(numberAt(result, "policies/1/reward"), 150.407,
                0.05 + 2 * numberAt(result, "policies/1/half_width"));
    EXPECT_NEAR(numberAt(result, "policies/0/blocking"), 0.16796, 0.002); // Erlang's E(9, 10).
    EXPECT_NEAR(numberAt(result, "gap"),
                numberAt(result, "bounds/1/value") / numberAt(result, "policies/1/reward") - 1, 1e-12);
    EXPECT_CONTAINS(read("k5.svg"), "<svg");
    EXPECT_CONTAINS(read("k5.tex"), "153.53");
}

TEST_F(Program, CompareAnswersInAPlannersUnits) {
    const std::string command =
        "compare cases/k5.trunkline --load 120 --method tied --policy direct,dar --arrivals 2e5";
    const Json result = json(command + " --plot loss.svg");
    EXPECT_NEAR(numberAt(result, "policies/0/loss"), 0.04314, 0.001); // Erlang's E(6, 10).
    EXPECT_NEAR(numberAt(result, "loss"), 1 - numberAt(result, "policies/1/reward") / 120, 1e-12);
    EXPECT_NEAR(numberAt(result, "least_loss"), 1 - numberAt(result, "bounds/0/value") / 120, 1e-9);
    EXPECT_GT(numberAt(result, "worst_blocking"), numberAt(result, "loss"));
    EXPECT_CONTAINS(result.find("worst_demand")->text, "→");
    EXPECT_CONTAINS(read("loss.svg"), "Loss (share");

    // With that much more traffic, the bound itself loses more than the policy does now.
    const double grown = 120 * (1 + numberAt(result, "headroom"));
    EXPECT_GT(numberAt(json("bounds cases/k5.trunkline --method tied --load " + std::to_string(grown)),
                       "least_loss"),
              numberAt(result, "loss"));

    EXPECT_CONTAINS(cli(command + " --reward --plot reward.svg").out, "more traffic at that loss");
    EXPECT_CONTAINS(read("reward.svg"), "Reward (");
    EXPECT_TRUE(
        cli(command + " --csv --plot data.csv").out.starts_with("kind,name,reward,error,gap,blocking,"));
    EXPECT_TRUE(read("data.csv").starts_with("kind,name,reward,half_width"));
}

TEST_F(Program, FlagsOverrideTheFilesSettings) {
    write("set.trunkline",
          replaced(read("cases/triangle.trunkline"), "\"nodes\"",
                   R"("settings": {"bounds": ["first"], "policies": ["lba"], "arrivals": 50000}, "nodes")"));
    EXPECT_CONTAINS(cli("compare set.trunkline --csv").out, "bound,first,");
    const Json result = json("simulate set.trunkline --policy direct --arrivals 2e5 --demands");
    EXPECT_FALSE(result.find("bounds"));
    EXPECT_EQ(result.find("policies")->items.size(), 1U);
    EXPECT_NEAR(numberAt(result, "policies/0/arrivals"), 2e5, 2e3);
    EXPECT_GT(numberAt(result, "policies/0/demands/2/blocking"), 0);
}

TEST_F(Program, ASeedGivesOneResultOnAnyNumberOfThreads) {
    const auto reward = [&](const std::string& flags) {
        return numberAt(json("simulate cases/k5.trunkline --policy dar --arrivals 1e5 " + flags),
                        "policies/0/reward");
    };
    EXPECT_EQ(reward("--seed 7 --threads 1"), reward("--seed 7 --threads 3"));
    EXPECT_NE(reward("--seed 7"), reward("--seed 8"));
}

TEST_F(Program, WrongUsageIsTwoAndBadInputIsOne) {
    write("bad.trunkline", replaced(read("cases/triangle-rewards.trunkline"), "3.8", "-3.8"));
    const std::tuple<const char*, int, const char*> cases[] = {
        {"", 2, "Usage"},
        {"frobnicate", 2, "is not a verb"},
        {"bounds", 2, "needs its FILE"},
        {"bounds cases/k5.trunkline --colour", 2, "colour"},
        {"bounds cases/k5.trunkline --method fourth", 2, "choose from maxflow"},
        {"bounds cases/k5.trunkline --tolerance nan", 2, "--tolerance"},
        {"simulate cases/k5.trunkline --precision 0.1 --arrivals 5", 2, "not both"},
        {"simulate cases/k5.trunkline --reserve -1", 2, "--reserve"},
        {"info missing.trunkline", 1, "missing.trunkline: cannot be read"},
        {"info cases", 1, "a folder"},
        {"info bad.trunkline", 1, "bad.trunkline, line 17: demand 1"},
        {"generate mesh -o nowhere/mesh.trunkline", 1, "cannot be written"},
        {"info cases/k5.trunkline >/dev/full", 1, "standard output cannot be written"},
    };
    for (const auto& [arguments, status, message] : cases) {
        const ProgramRun run = cli(arguments);
        EXPECT_EQ(run.status, status) << arguments;
        EXPECT_EQ(run.out, "") << arguments;
        EXPECT_CONTAINS(run.err, message);
    }
    EXPECT_CONTAINS(shell("truncate -s 200000001 big.csv; trunkline-cli info big.csv").err,
                    "limit of 200 MB");
}

TEST_F(Program, AnInterruptedRunPrintsWhatItKnows) {
    // Progress shows only on a terminal, which `script` supplies; it tells when the simulation is under way.
    const ProgramRun run = shell(R"(
        script -qfec 'echo $$ >pid; exec trunkline-cli compare cases/k5.trunkline --method third --policy dar --arrivals 1e14 --json >out' screen &
        until grep -qsi simulating screen || ! kill -0 $!; do sleep 0.05; done
        kill -INT $(cat pid); wait $!)");
    EXPECT_EQ(run.status, 130);
    EXPECT_CONTAINS(read("screen"), "interrupted");
    EXPECT_GE(numberAt(parseJson(read("out"), {"out"}), "bounds/0/value"), 153.534);
}

TEST_F(Program, GenerateAndExampleWriteNetworks) {
    EXPECT_EQ(shell("trunkline-cli generate mesh --nodes 4 --rate 2.5 | trunkline-cli info /dev/stdin --csv "
                    "| tail -1")
                  .out,
              "4,12,12,36,30,120\n");
    EXPECT_EQ(
        numberAt(
            json("generate ring --nodes 8 --shared --traffic gravity --load 50 --scale 2 -o ring.trunkline"),
            "links"),
        8);
    EXPECT_NEAR(numberAt(json("info ring.trunkline"), "network/offered_load"), 100, 1e-8);
    EXPECT_EQ(cli("example backbone").out, read("examples/backbone.trunkline"));
}

TEST_F(Program, RawFilesSayWhichOptionSuppliesWhatTheyLack) {
    write("links.csv", "from,to,km\nA,B,5\nB,C,7\n");
    const ProgramRun lacking = cli("bounds links.csv");
    EXPECT_EQ(lacking.status, 1);
    for (const char* option : {"--capacity N", "--blocking", "--capacity-column with one of km", "--traffic"})
        EXPECT_CONTAINS(lacking.err, option);
    EXPECT_EQ(numberAt(json("info links.csv"), "network/links"), 2);
    EXPECT_NEAR(numberAt(json("bounds links.csv --capacity 10 --traffic uniform --load 3 --method maxflow"),
                         "bounds/0/value"),
                3, 1e-6);

    write("bits.csv", "from,to,capacity,traffic\nA,B,1e10,2.5e9\n");
    EXPECT_EQ(numberAt(json("info bits.csv"), "network/capacity"), 1e10);
    EXPECT_CONTAINS(cli("import bits.csv -o bits.trunkline").err, "--unit");
    EXPECT_EQ(numberAt(json("import bits.csv --unit 1e8 -o bits.trunkline"), "offered_load"), 25);
}

TEST_F(Program, ExportsOpenAsTheSameNetwork) {
    for (const std::string file : {"out.graphml", "out.txt", "out.csv"}) {
        EXPECT_EQ(cli("export examples/backbone.trunkline -o " + file).status, 0);
        EXPECT_EQ(cli("info " + file + " | tail -1").out,
                  cli("info examples/backbone.trunkline | tail -1").out);
    }
}

TEST_F(Program, Germany50ImportsAndMeetsItsTarget) {
    const auto file = sharedPath("data/sndlib/germany50.txt");
    if (!file)
        GTEST_SKIP() << "the public data files are not beside the checkout";
    ASSERT_EQ(cli("import '" + file->string() + "' --blocking 0.02 -o germany.trunkline").status, 0);
    const Json result = json("compare germany.trunkline --method maxflow --policy direct");
    EXPECT_NEAR(numberAt(result, "bounds/0/value"), 2365, 1e-3);
    EXPECT_LT(numberAt(result, "policies/0/blocking"), 0.02);
    EXPECT_GT(numberAt(result, "policies/0/blocking"), 0.002);
}

TEST_F(Program, HelpTheManPageAndCompletionFollowTheCatalogues) {
    EXPECT_CONTAINS(cli("compare --help").out, "static-literal");
    EXPECT_CONTAINS(cli("help --man").out, "\\-\\-time\\-limit");
    const auto completed = [&](const std::string& words, int position) {
        return shell("source <(trunkline-cli help --bash-completion); COMP_WORDS=(trunkline-cli " + words +
                     "); COMP_CWORD=" + std::to_string(position) + "; _trunkline_cli; echo ${COMPREPLY[*]}")
            .out;
    };
    EXPECT_EQ(completed("comp", 1), "compare\n");
    EXPECT_EQ(completed("bounds --tol", 2), "--tolerance\n");
    EXPECT_EQ(completed("bounds --method third,max", 3), "third,maxflow\n");
    EXPECT_EQ(completed("info exam", 2), "examples\n");
}

} // namespace
} // namespace trunkline::testing
