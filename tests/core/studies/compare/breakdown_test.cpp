#include "core/link/kaufman_roberts.h"
#include "core/studies/compare/breakdown.h"
#include "core/studies/compare/compare_summary.h"
#include "core/support/table_shape.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <random>

namespace trunkline::testing {
namespace {

TEST(LinkBlocking, IsKaufmanAndRobertsForEachServiceOverADay) {
    for (unsigned seed = 1; seed <= 4; ++seed) {
        std::mt19937 random(seed);
        const auto between = [&](int least, int most) {
            return least + static_cast<int>(random() % (most - least + 1));
        };
        const int capacity = between(15, 30);
        const int narrow = between(1, 2);
        const int wide = between(4, 7);
        const Network network{
            .nodes = {{"A"}, {"B"}, {"C"}},
            .links = {{0, 1, capacity}, {1, 2, 1}},
            .demands = {{.from = 0, .to = 1, .size = wide, .service = "video", .rates = {1, 2}},
                        {.from = 0, .to = 1, .size = narrow, .service = "voice", .rates = {16, 8}},
                        {.from = 1, .to = 2, .service = "voice", .rates = {1, 1}}},
            .periods = {{"day", 3}, {"night", 1}},
            .settings = {.bounds = {{"maxflow"}}, .policies = {{"direct"}}, .arrivals = 400'000}};
        const auto byDay = kaufmanRoberts(std::vector<SizedLoad>{{1, wide}, {16, narrow}}, capacity);
        const auto byNight = kaufmanRoberts(std::vector<SizedLoad>{{2, wide}, {8, narrow}}, capacity);

        const Comparison day = compare(network, {}, {.threads = 1});
        const Table links = linkTable(network, day.policies.at(0));
        const auto share = [](const Table& table, int row, const char* key) {
            return std::get<double>(table.rows.at(row).at(columnIndex(table, key)));
        };
        constexpr double noise = 0.01;
        EXPECT_NEAR(share(links, 0, "blocking_of_video"), (3 * byDay[0] + byNight[0]) / 4, noise);
        EXPECT_NEAR(share(links, 0, "blocking_of_voice"), (3 * byDay[1] + byNight[1]) / 4, noise);
        EXPECT_EQ(share(links, 0, "blocking"), share(links, 0, "blocking_of_voice"));

        // One erlang on one circuit, which video does not use.
        EXPECT_NEAR(share(links, 1, "blocking"), 0.5, 2 * noise);
        EXPECT_EQ(links.rows[1][columnIndex(links, "blocking_of_video")], Cell());

        const Table busiest = busiestPeriodTable(day);
        const auto& then = busiestPeriods(day).at(0) == 0 ? byDay : byNight;
        EXPECT_NEAR(share(busiest, 0, "blocking_of_video"), then[0], 2 * noise);
        EXPECT_NEAR(share(busiest, 0, "blocking"), then[1], 2 * noise);
    }
}

} // namespace
} // namespace trunkline::testing
