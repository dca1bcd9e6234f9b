#include "core/io/network/network_file.h"
#include "core/model/periods.h"
#include "tests/core/io/helpers.h"
#include "tests/support/cases.h"

namespace trunkline::testing {
namespace {

TEST(FileVersion, ReadsAndWritesEveryFieldOfVersionTwo) {
    const std::string text = sample("version-2.trunkline");
    const Network network = parseNetwork(text, "sample");
    EXPECT_EQ(network.routing, (RoutingRule{RoutingRule::Kind::Shortest, 2, RoutingRule::Measure::Length}));
    EXPECT_TRUE(network.settings.anyRoute);
    EXPECT_EQ(network.links[0].length, 5000);
    EXPECT_EQ(network.links[1].length, 100.5);
    EXPECT_EQ(network.links[2].length, 0);
    EXPECT_EQ(formatNetwork(network), text);
}

TEST(FileVersion, IsTwoOnlyWhereSomethingNeedsIt) {
    const Network plain = fullMesh(3, 5, 4);
    EXPECT_CONTAINS(formatNetwork(plain), R"("version": 1)");
    std::vector<Network> newer(8, plain);
    newer[0].links[1].length = 0;
    newer[1].routing.by = RoutingRule::Measure::Length;
    newer[2].settings.anyRoute = true;
    newer[3].demands[0].size = 2;
    newer[4].demands[0].serviceRate = 1;
    newer[5].demands[0].service = "voice";
    newer[6].periods = {{"noon"}};
    newer[7].links[0].modules = {{30, 12}};
    for (const Network& network : newer) {
        EXPECT_CONTAINS(formatNetwork(network), R"("version": 2)");
        EXPECT_EQ(parseNetwork(formatNetwork(network), "saved"), network);
    }
}

TEST(FileVersion, TheUsersOwnFieldsOutlastAnUpgradeAndMeanNothing) {
    const std::string text = R"({"format": "trunkline", "version": 1, "periods": 3,
        "routing": {"rule": "two-link", "by": "length"}, "settings": {"any_route": true},
        "nodes": [{"id": "A", "length": 1}, {"id": "B"}],
        "links": [{"from": "A", "to": "B", "capacity": 5, "length": 7, "v1_length": 8, "v1_colour": 9}],
        "demands": [{"from": "A", "to": "B", "rate": 1, "size": 5, "rates": [1], "service_rate": 2}]})";
    const Network old = parseNetwork(text, "old");
    EXPECT_EQ(old.routing, RoutingRule());
    EXPECT_FALSE(old.settings.anyRoute || old.links[0].length);
    EXPECT_EQ(parseNetwork(replaced(text, R"("version": 1,)", ""), "no version"), old);
    EXPECT_CONTAINS(formatNetwork(old), R"("capacity": 5, "length": 7, "v1_length": 8, "v1_colour": 9})");
    EXPECT_CONTAINS(noticesOf(imported(text)),
                    R"("version": 2 for these to be read: "any_route", "by", "length", "periods", )"
                    R"("rates", "service_rate", "size".)");

    EXPECT_CONTAINS(refusal([&] { imported(text, {.routeBy = RoutingRule::Measure::Length}); }),
                    R"("version": 2)");

    Network upgraded = old;
    upgraded.links[0].length = 100;
    const std::string saved = formatNetwork(upgraded);
    EXPECT_CONTAINS(saved, R"("length": 100, "v1_length": 7, "v1_v1_length": 8, "v1_colour": 9})");
    Network reopened = parseNetwork(saved, "new");
    EXPECT_EQ(reopened, upgraded);
    reopened.links[0].length.reset();
    EXPECT_EQ(formatNetwork(reopened), formatNetwork(old));
}

TEST(FileVersion, BadRoutingAndLengthsAreRefused) {
    const std::string text = sample("version-2.trunkline");
    const std::string cases[][3] = {
        {R"("by": "length")", R"("by": "cost")", R"(line 8: routing: "by" is "cost", but must be "hops" or)"},
        {"100.5", "-1", "line 17: link 2 (A–C): the length is -1"},
        {"100.5", R"("far")", R"(line 17: link 2: "length" is the text "far")"},
    };
    for (const auto& row : cases)
        EXPECT_CONTAINS(refusal([&] { parseNetwork(replaced(text, row[0], row[1]), "f"); }), row[2]);
}

TEST(FileVersion, ReadsAndWritesSizesHoldingTimesAndPeriods) {
    const std::string text = sample("version-2-traffic.trunkline");
    const Network network = parseNetwork(text, "sample");
    EXPECT_EQ(network.periods, (std::vector<Period>{{"10:00", 1}, {"20:00", 2}}));
    EXPECT_EQ(demandName(network, 1), "A–B (video)");
    EXPECT_EQ(network.demands[1].size, 5);
    EXPECT_DOUBLE_EQ(offeredLoad(inPeriod(network, 0)), 50 + 1 + 1);
    EXPECT_DOUBLE_EQ(offeredLoad(inPeriod(network, 1)), 20 + 5 + 1);
    EXPECT_DOUBLE_EQ(offeredLoad(network), (52 + 2 * 26) / 3.0);
    EXPECT_EQ(formatNetwork(network), text);
    EXPECT_EQ(parseNetwork(replaced(text, R"(, "reward": 5)", ""), "the reward is the size"), network);
}

TEST(FileVersion, BadTrafficIsRefusedWithItsPlaceAndCause) {
    const std::string text = sample("version-2-traffic.trunkline");
    const std::string cases[][3] = {
        {R"("size": 5)", R"("size": 0)", "f, line 21: demand 2 (A–B): the size is 0, but must be from 1"},
        {R"("size": 5)", R"("size": 2.5)", R"(line 21: demand 2: "size" is 2.5, but must be a whole number)"},
        {R"("service_rate": 0.1)", R"("service_rate": 0)", "line 21: demand 2 (A–B): the service rate is 0"},
        {R"("service_rate": 0.1)", R"("service_rate": 1e-12)", "times the network's 0.5"},
        {R"("video")", "true", R"(line 21: demand 2: "service" is true, but must be text)"},
        {"[25, 10]", "[25]", "line 20: demand 1 (A–B): it has 1 rate, but the network has 2 periods"},
        {"[25, 10]", "[25, -1]", "line 20: demand 1 (A–B): in the period 20:00 the rate is -1"},
        {"[25, 10]", "25", R"(line 20: demand 1: "rates" is 25, but must be a list)"},
        {"[25, 10]", "[]", R"(line 20: demand 1: "rate" is missing)"},
        {"20:00", "10:00", "line 10: period 2 (10:00): an earlier period has the same name"},
        {R"("weight": 2)", R"("weight": -2)", "line 10: period 2 (20:00): the weight is -2"},
        {R"({"id": "10:00"})", "{}", R"(line 9: period 1: "id" is missing)"},
    };
    for (const auto& row : cases)
        EXPECT_CONTAINS(refusal([&] { parseNetwork(replaced(text, row[0], row[1]), "f"); }), row[2]);
}

TEST(FileVersion, AFileSavedWithLengthsMissingOpensToHaveThemPutIn) {
    const std::string text = replaced(sample("version-2.trunkline"), R"(, "length": 100.5)", "");
    EXPECT_FALSE(imported(text).network.links[1].length);
}

} // namespace
} // namespace trunkline::testing
