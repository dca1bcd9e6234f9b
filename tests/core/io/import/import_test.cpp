#include "core/link/erlang.h"
#include "tests/core/io/helpers.h"

#include <cmath>

namespace trunkline::testing {
namespace {

ImportOptions withTraffic(const std::string& bytes) {
    return {.trafficFile = std::make_shared<RawNetwork>(readRaw(bytes, "traffic"))};
}

TEST(Import, SaysWhatItMergedDroppedAndRounded) {
    const Imported result = imported(sample("triangle.gml"));
    EXPECT_EQ(result.network.title, "R&D \"net\"");
    for (const char* part :
         {"1 parallel link", "1 self-loop", "Rounded the fractional capacity of 1 link", "Mbit/s"})
        EXPECT_CONTAINS(noticesOf(result), part);
    EXPECT_TRUE(result.lacksTraffic);
    EXPECT_FALSE(result.lacksCapacities);

    EXPECT_CONTAINS(noticesOf(imported("from,to,C,rate\nA,B,5,\n")), "links without a demand: line 2");

    const Imported twins =
        imported(R"gml(graph [ node [ id 1 label "A" ] node [ id 2 label "A" ] node [ id 3 label "A (2)" ]
                                               edge [ source 1 target 2 ] edge [ source 2 target 3 ] ])gml");
    EXPECT_EQ(linksOf(twins.network), "A–A (3) 0; A (3)–A (2) 0; ");
    EXPECT_CONTAINS(noticesOf(twins), "1 repeated label");
    EXPECT_TRUE(twins.lacksCapacities);
}

TEST(Import, FollowsTheOptions) {
    const std::string csv = sample("triangle.csv");
    const Network scaled = imported(csv, {.unit = 5}).network;
    EXPECT_EQ(scaled.links[0].capacity, 240);
    EXPECT_EQ(scaled.demands[2].rate, 8);
    EXPECT_EQ(imported(csv, {.directed = true}).network.links.size(), 6U);
    EXPECT_NEAR(offeredLoad(imported(csv, {.load = 50}).network), 50, 1e-9);
    EXPECT_EQ(imported(csv, {.capacity = 7}).totalCircuits, 21);
    EXPECT_EQ(imported(sample("triangle.gml"), {}, {.capacityColumn = "km"}).network.links[1].capacity, 800);
    EXPECT_EQ(linksOf(imported("# km\n3\n2 3 70\n1 2 50\n", {}, {.capacityColumn = "3"}).network),
              "2–3 70; 1–2 50; ");
    EXPECT_TRUE(imported("1 2 50\n2 3 70\n").lacksCapacities)
        << "a column without a heading is not guessed at";
    EXPECT_EQ(imported("from,to,C\nA,B,5\nB,C,\n", {.missingCapacity = 9}).totalCircuits, 14);
    EXPECT_EQ(linksOf(imported("from,to,λ\nA,B,5\n", {.capacity = 9}).network), "A→B 9; ");
}

TEST(Import, SizesLinksForTheBlockingOfWholeRoutes) {
    ImportOptions options = withTraffic("from,to,demand\nA,D,20\nA,B,10\n");
    options.blocking = 0.03;
    const Network network = imported("from,to\nA,B\nB,C\nC,D\nD,E\n", options).network;
    EXPECT_EQ(network.routing.kind, RoutingRule::Kind::Shortest);
    // Erlang's table at 1%: 20 erlangs need 30 circuits, and 30 need 42.
    EXPECT_EQ(linksOf(network), "A–B 42; B–C 30; C–D 30; D–E 1; ");
    EXPECT_LE(1 - (1 - erlangB(30, 42)) * std::pow(1 - erlangB(20, 30), 2), 0.03);
}

TEST(Import, MatchesTrafficByNameOrByPosition) {
    const auto demands = [](const std::string& traffic) {
        return demandsOf(imported(sample("triangle.gml"), withTraffic(traffic)).network);
    };
    EXPECT_EQ(demands(sample("traffic.csv")), "Köln–Zürich 20.25; Köln–Málaga 1100.5; Málaga–Zürich 40; ");
    EXPECT_EQ(demands("0 1 0\n0 0 2\n0 0 0\n"), "Köln–Málaga 1; Málaga–Zürich 2; ");
    EXPECT_EQ(demands("Source,3,1,2\n3,0,5,0\n1,0,0,0\n2,0,0,0\n"), "Zürich–Köln 5; ");
    EXPECT_EQ(demands("köln,zürich,málaga\n0,4,0\n0,0,0\n0,0,0\n"), "Köln–Zürich 4; ");
    EXPECT_EQ(demands(",Köln,Zürich,Total\nKöln,-,3,3\nZürich,1,-,1\nTotal,1,3,4\n"),
              "Köln–Zürich 3; Zürich–Köln 1; ");
    EXPECT_EQ(demands(",KÖLN,Zu\u0308rich\nKöln,0,3\nZürich,0,0\n"), "Köln–Zürich 3; ");
    ImportOptions erlangs = withTraffic(sample("oldest.n2p"));
    erlangs.unit = 2; // Mbit/s of the capacities, which leaves erlangs as they are.
    EXPECT_EQ(demandsOf(imported(sample("triangle.gml"), erlangs).network), "Zürich–Köln 9.5; ");
    EXPECT_CONTAINS(refusal([&] { demands("from,to,rate\nKöln,Bonn,1\n"); }), "no node named \"Bonn\"");
    EXPECT_CONTAINS(refusal([&] { demands("0 1\n2 0\n"); }), "it has 2 nodes and the network has 3");
}

TEST(Import, SaysWhenTheLimitCutsACapacityDown) {
    const Imported result = imported("from,to,C\nA,B,1e10\nB,C,1000000\n");
    EXPECT_EQ(linksOf(result.network), "A–B 1000000; B–C 1000000; ");
    EXPECT_CONTAINS(noticesOf(result), "1,000,000 circuits a link cuts down the capacity of 1 link: A–B.");
    EXPECT_CONTAINS(noticesOf(imported("from,to,rate\nA,B,2e6\n", {.blocking = 0.01})), "cuts down");
    EXPECT_EQ(noticesOf(imported("from,to,C\nA,B,1e10\n", {.unit = 1e7})).find("cuts down"),
              std::string::npos);
}

TEST(Import, MarksAResultThatWasStopped) {
    const RawNetwork raw = readRaw(sample("triangle.csv"), "f");
    std::stop_source stop;
    EXPECT_TRUE(importNetwork(raw, {.blocking = 0.01}, stop.get_token()).complete);
    stop.request_stop();
    EXPECT_FALSE(importNetwork(raw, {.blocking = 0.01}, stop.get_token()).complete);
}

} // namespace
} // namespace trunkline::testing
