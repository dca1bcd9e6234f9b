#include "core/io/network/network_file.h"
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
    std::vector<Network> newer(3, plain);
    newer[0].links[1].length = 0;
    newer[1].routing.by = RoutingRule::Measure::Length;
    newer[2].settings.anyRoute = true;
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
                    R"("version": 2 for these to be read: "any_route", "by", "length".)");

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

TEST(FileVersion, VersionTwoRefusesWhatItCannotHonour) {
    const std::string text = sample("version-2.trunkline");
    const std::string cases[][3] = {
        {R"("v1_size": "XL")", R"("size": 5)",
         R"(f, line 21: demand 1: "size" asks for calls that hold several)"},
        {R"("rate": 5)", R"("rates": [5, 7])", R"("rates" asks for traffic in several periods)"},
        {R"("v1_size")", R"("service_rate")", R"("service_rate" asks for)"},
        {R"("v1_size")", R"("service")", R"("service" asks for)"},
        {R"("directed")", R"("periods": [], "directed")", R"(line 6: "periods" asks for)"},
        {R"("by": "length")", R"("by": "cost")", R"(line 8: routing: "by" is "cost", but must be "hops" or)"},
        {"100.5", "-1", "line 17: link 2 (A–C): the length is -1"},
        {"100.5", R"("far")", R"(line 17: link 2: "length" is the text "far")"},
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
