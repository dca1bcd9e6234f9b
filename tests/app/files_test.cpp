#include "tests/app/program.h"

namespace trunkline::testing {
namespace {

TEST_F(Program, RoutesByLengthWhenAsked) {
    write("net.csv", "from,to,capacity,length (km),rate\nA,B,1,5000,1\nA,C,2,100,\nC,B,2,100,\n");
    // One erlang loses 1/2 of its calls on the direct link's one circuit, and 1/5 on the short way's two.
    const std::string simulate = "simulate net.csv --policy direct --arrivals 100000";
    EXPECT_NEAR(numberAt(json(simulate), "policies/0/reward"), 0.5, 0.01);
    EXPECT_NEAR(numberAt(json(simulate + " --route-by length"), "policies/0/reward"), 0.8, 0.01);

    EXPECT_EQ(cli("import net.csv --route-by length -o net.trunkline").status, 0);
    EXPECT_EQ(numberAt(json("info net.trunkline"), "total_length"), 5200);
    EXPECT_CONTAINS(cli("info net.trunkline --routes 2").out, "Routes go by length.");
    EXPECT_CONTAINS(cli("info net.trunkline --route-by hops").out, "Routes go by hops.");
    EXPECT_CONTAINS(cli("generate grid --route-by length").out, R"("by": "length")");
}

TEST_F(Program, NamesTheFileAndTheLinkThatLacksALength) {
    write("net.trunkline",
          R"({"format": "trunkline", "version": 2, "routing": {"rule": "two-link", "by": "length"},
        "nodes": [{"id": "A"}, {"id": "B"}],
        "links": [{"from": "A", "to": "B", "capacity": 1, "length": 1}, {"from": "B", "to": "A", "capacity": 1}]})");
    EXPECT_CONTAINS(cli("bounds net.trunkline").err,
                    "net.trunkline: routes go by length, but 1 of the 2 links has no length: B→A");
}

TEST_F(Program, AppendsToALogThroughStandardOutput) {
    const std::string network = read("examples/k5.trunkline");
    for (const std::string stream : {"/dev/stdout >>", "/dev/fd/1 >>", "/dev/fd/3 3>>", "/dev/stderr 2>>"}) {
        write("log", "earlier\n");
        EXPECT_EQ(cli("example k5 -o " + stream + " log").status, 0);
        EXPECT_EQ(read("log"), "earlier\n" + network) << stream;
    }
    EXPECT_EQ(cli("example k5 -o /dev/stdout | cat").out, network);
}

} // namespace
} // namespace trunkline::testing
