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

TEST_F(Program, AsksForUnitsAndTakesTheAnswers) {
    write("net.csv", "from,to,capacity,calls\nA,B,1.28,300\n");
    EXPECT_CONTAINS(cli("info net.csv").err, "net.csv, line 2: the file does not say in what time");
    const Json answered = json("info net.csv --traffic-unit calls/h --holding-time 3 --holding-unit min "
                               "--capacity-unit Mbps --unit 64kbps");
    EXPECT_NEAR(numberAt(answered, "network/offered_load"), 15, 1e-9);
    EXPECT_EQ(numberAt(answered, "network/capacity"), 20);
    for (const std::string wrong :
         {"--traffic-unit furlongs", "--holding-time soon", "--unit 3min", "--series all"})
        EXPECT_EQ(cli("info net.csv " + wrong).status, 2) << wrong;
    write("names.csv", "from,to\nA,Lyon\nlyon,B\n");
    EXPECT_EQ(numberAt(json("info names.csv --exact-names"), "network/nodes"), 4);
}

TEST_F(Program, MakesPeriodsOfSeveralTrafficFiles) {
    write("net.csv", "from,to,capacity (Gbps)\nA,B,10\n");
    write("tm-0800.csv", "from,to,traffic (Gbps)\nA,B,4\n");
    write("tm-0830.csv", "Mbit/s,b,a\nb,0,0\na,6000,0\n");
    const std::string both = "net.csv --traffic tm-0800.csv --traffic tm-0830.csv";
    EXPECT_CONTAINS(cli("import " + both).out, R"("rates": [4, 6])");
    EXPECT_EQ(numberAt(json("info " + both + " --series hours"), "network/offered_load"), 5);
    EXPECT_EQ(numberAt(json("info " + both + " --series busiest"), "network/offered_load"), 6);
    EXPECT_EQ(cli("info " + both + " --traffic gravity").status, 2);
}

TEST_F(Program, OpensAFileOfAnyName) {
    for (const auto& [name, word] :
         {std::pair(":net.csv", ":net.csv"), {"r\xe9seau.csv", R"($'r\xe9seau.csv')"}}) {
        write(name, "from,to,capacity,rate\nA,B,10,5\n");
        const std::string command = std::string("info ").append(word).append(" --traffic ").append(word);
        EXPECT_EQ(numberAt(json(command), "network/offered_load"), 5);
    }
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
