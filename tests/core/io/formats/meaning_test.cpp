#include "core/io/network/export.h"
#include "core/io/network/network_file.h"
#include "tests/core/io/helpers.h"

namespace trunkline::testing {
namespace {

std::string linksIn(const std::string& bytes, const ReadOptions& reading = {}) {
    return linksOf(imported(bytes, {}, reading).network);
}

TEST(Names, ThatDifferOnlyInSpellingAreOneNode) {
    for (const auto& [name, nodes] : {std::pair("case.csv", 3U), std::pair("nfd.csv", 4U)}) {
        const Imported result = imported(faultSample(name));
        EXPECT_EQ(result.network.nodes.size(), nodes);
        EXPECT_CONTAINS(noticesOf(result), "--exact-names");
        EXPECT_EQ(imported(faultSample(name), {}, {.exactNames = true}).network.nodes.size(), nodes + 1);
    }
    for (const char* other : {"NEW YORK", "New  York", "New\u00a0York", "New \u200bYork", "Ｎew York"})
        EXPECT_EQ(linksIn(std::string("from,to,C\nA,New York,1\n") + other + ",B,2\n"),
                  "A–New York 1; New York–B 2; ")
            << other;
}

TEST(Names, StayApartWhereTheFileShowsThemToBeTwo) {
    EXPECT_EQ(linksIn("from,to,C\nhub,HUB,1\nHUB,B,2\n"), "hub–HUB 1; HUB–B 2; ");
    EXPECT_EQ(imported(",a,A,B\na,0,0,1\nA,0,0,2\nB,0,0,0\n").network.nodes.size(), 3U);
    const ImportOptions traffic{.trafficFile = std::make_shared<RawNetwork>(
                                    readRaw("from,to,rate\nhub,b,1\nHUB,B,2\n", "t", {.asTraffic = true}))};
    EXPECT_EQ(demandsOf(imported("from,to,C\nhub,HUB,1\nHUB,B,2\n", traffic).network), "hub–B 1; HUB–B 2; ");
}

TEST(Names, NearMissesGetAWarning) {
    const auto warns = [](const std::string& one, const std::string& other) {
        return noticesOf(imported("from,to,C\nX," + one + ",1\n" + other + ",Y,1\n"))
                   .find("check their spelling") != std::string::npos;
    };
    EXPECT_TRUE(warns("Marseille", "Marseile"));
    EXPECT_TRUE(warns("Zürich", "Zurich"));
    EXPECT_TRUE(warns("St. Louis", "St Louis"));
    EXPECT_TRUE(warns("Bordeaux", "Bordeuax"));
    EXPECT_FALSE(warns("Site A", "Site B"));
    EXPECT_FALSE(warns("Router12", "Router13"));
}

TEST(Names, AreExactInOurOwnFiles) {
    Network network = parseNetwork(sample("version-1.trunkline"), "f");
    network.demands.clear();
    network.nodes = {{"lyon"}, {"# 1 exchange"}, {"Lyon"}, {" Lyon "}};
    network.links = {{0, 1, 5}, {1, 2, 6}, {1, 3, 7}};
    for (const ExportFormat& format : exportCatalogue())
        EXPECT_EQ(linksIn(format.format(network)), linksOf(network)) << format.name;
}

TEST(Names, ARowThatStartsAsACommentIsNotLostInSilence) {
    EXPECT_CONTAINS(noticesOf(imported(faultSample("csv-hash-name.csv"))), "start with #: line 2");
    EXPECT_EQ(linksIn("from,to,C\n\"# 1\",B,3\n"), "# 1–B 3; ");
    EXPECT_CONTAINS(refusal([] { imported(faultSample("enc-1252.csv"), {}, {.encoding = "ascii"}); }),
                    "not valid ascii");
}

TEST(Direction, ComesFromWhatATableSays) {
    const Imported gephi = imported(faultSample("gephi-directed.csv"));
    EXPECT_EQ(linksOf(gephi.network), "A→B 10; B→C 10; C→A 10; ");
    EXPECT_CONTAINS(noticesOf(gephi), "3 links are one-way, with none going back: A→B, B→C");
    EXPECT_EQ(linksIn("Source,Target,Type,C\nA,B,Undirected,1\nB,A,undirected,2\n"), "A–B 3; ");
    for (const char* text :
         {"from,to,C,direction\nA,B,1,one-way\nB,C,2,Two-way\n",
          "from,to,C,Bidirectional?\nA,B,1,no\nB,C,2,yes\n", "from,to,C,directed\nA,B,1,true\nB,C,2,false\n",
          "from,,to,C\nA,→,B,1\nB,↔,C,2\n"})
        EXPECT_EQ(linksIn(text), "A→B 1; B→C 2; C→B 2; ") << text;
    EXPECT_EQ(linksIn("A -> B 1\nC <- B 2\n", {.capacityColumn = "4"}), "A→B 1; B→C 2; ");
    EXPECT_EQ(linksOf(imported("from,to,rate,directed\nA,B,1,no\n", {.capacity = 3}).network), "A–B 3; ");
    EXPECT_EQ(linksIn("from,to,C,type\nA,B,1,fibre\n"), "A–B 1; ");
}

TEST(Direction, OtherwiseComesFromMostRows) {
    EXPECT_EQ(linksIn(faultSample("one-pair-twice.csv")), "A–B 15; B–C 10; C–D 10; D–A 10; ");
    const Imported most = imported("from,to,C\nA,B,1\nB,A,1\nB,C,1\nC,B,1\nC,A,1\n");
    EXPECT_TRUE(most.network.directed);
    EXPECT_CONTAINS(noticesOf(most), "1 link is one-way, with none going back: C→A.");
}

TEST(Direction, FollowsArrowsAndNestedGraphs) {
    const std::string arrows = faultSample("yed-double-arrows.graphml");
    EXPECT_EQ(linksIn(arrows), "A–B 10; A–C 10; B–C 10; ");
    EXPECT_EQ(linksIn(replaced(arrows, "target=\"standard\"", "target=\"none\"")),
              "B→A 10; C→A 10; C→B 10; ");
    EXPECT_EQ(linksIn(faultSample("graphml-nested-direction.graphml")), "A→B 10; B→C 10; C→B 10; ");
    EXPECT_EQ(linksIn("graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 graphics [ "
                      "arrow \"both\" ] ] ]"),
              "1–2 0; ");
}

TEST(OtherSpellings, OfGraphsOpen) {
    const Network defaults = imported(faultSample("graphml-node-default.graphml")).network;
    EXPECT_EQ(defaults.nodes.at(0).position.value().y, defaults.nodes.at(1).position.value().y);
    EXPECT_EQ(defaults.links.at(0).capacity, 7);
    EXPECT_EQ(linksIn(faultSample("yed-no-arrows.graphml"), {.capacityColumn = "label"}),
              "Oslo–Bergen 30; Bergen–Bodo 30; ");
    EXPECT_EQ(linksIn(faultSample("graphml-edge-to-group.graphml")), "A–G 10; B–C 10; ");
    EXPECT_EQ(linksIn(faultSample("gml-one-line.gml")), "0–1 5; ");
    EXPECT_EQ(linksIn(faultSample("gml-igraph-nan.gml")), "0–1 5; 1–2 0; ");
    for (const char* name : {"sndlib-node-lists.txt", "sndlib-tight-comment.txt"}) {
        const Network network = imported(faultSample(name)).network;
        EXPECT_EQ(linksOf(network) + demandsOf(network), "A–B 1550; A–B 8; ") << name;
    }
    EXPECT_CONTAINS(refusal([] { imported(faultSample("comment-first.trunkline")); }),
                    "JSON has no comments");
}

TEST(OtherSpellings, OfTablesOpen) {
    EXPECT_EQ(linksIn(faultSample("units-row.csv")),
              "Paris–Lyon 12; Paris–Nice 8; Lyon–Nice 10; Lyon–Brest 1200; Nice–Brest 6; ");
    const Imported matrix = imported(faultSample("matrix-remarks.csv"));
    EXPECT_EQ(matrix.network.nodes.size(), 4U);
    EXPECT_EQ(offeredLoad(matrix.network), 1140);
    EXPECT_CONTAINS(noticesOf(matrix), "Not used: \"Remarks\"");
}

TEST(Net2Plan, ANodeThatIsDownCarriesNothing) {
    const Network network = imported(faultSample("n2p-node-down.n2p")).network;
    EXPECT_FALSE(network.links.at(0).enabled || network.links.at(1).enabled);
}

} // namespace
} // namespace trunkline::testing
