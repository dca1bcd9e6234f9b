#include "core/studies/sweep/sweep.h"

#include "core/bounds/catalogue.h"
#include "core/link/erlang.h"
#include "core/support/error.h"
#include "core/support/table_shape.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <cmath>

namespace trunkline {
namespace {

using Names = std::vector<std::string>;

Network quickCase(const std::string& name, const Names& bounds, const Names& policies) {
    Network network = testing::loadCase(name);
    network.settings.bounds = bounds;
    network.settings.policies = policies;
    network.settings.arrivals = 100'000;
    return network;
}

TEST(Sweep, AlternativeRoutingFadesOutSmoothlyAsTheLoadGrows) {
    Network network = quickCase("figure7", {"third"}, {"dyn"});
    network.settings.arrivals = 400'000;
    const Sweep result =
        sweep(network, {.from = 0.5, .to = 2, .steps = 31, .demand = findDemand(network, 0, 2)});
    ASSERT_EQ(result.points.size(), 31U);

    for (const auto list : {&SweepPoint::bounds, &SweepPoint::policies}) {
        const double noise = list == &SweepPoint::bounds ? 0.002 : 0.008;
        const auto at = [&](int index) {
            return (result.points[index].*list).front().split.value_or(RouteSplit());
        };
        // Alternatives are used over a middle range of load only, in one hump with no teeth.
        constexpr int peak = 6;
        EXPECT_GT(at(peak).alternatives, 0.03);
        EXPECT_LT(at(0).alternatives, 0.1 * at(peak).alternatives);
        EXPECT_LT(at(30).alternatives, 0.01 * at(peak).alternatives);
        for (int index = 1; index <= 30; ++index) {
            SCOPED_TRACE(result.points[index].value);
            const double rise = at(index).alternatives - at(index - 1).alternatives;
            EXPECT_GT(index <= peak ? rise : -rise, -noise);
            EXPECT_NEAR(at(index).first, at(index - 1).first, 0.07);
        }
        // In the end every call that fits takes the direct link.
        EXPECT_NEAR(at(30).first, 1 - erlangB(18, 10), 3 * noise);
    }
}

TEST(Sweep, WarmStartedBoundsAreThoseOfColdRuns) {
    const Network network = quickCase("k4-rewards", {"second", "tied", "pooled"}, {});
    const SweepOptions options{.steps = 9};
    for (const SweepPoint& point : sweep(network, options).points)
        for (const SweepValue& bound : point.bounds)
            EXPECT_NEAR(bound.reward,
                        solveBound(routeNetwork(networkAt(network, options, point.value)), bound.name).value,
                        2e-6 * bound.reward)
                << bound.name << " at " << point.value;
}

TEST(Sweep, EachParameterMovesDirectRoutingAsErlangSays) {
    const Network network = quickCase("figure7", {}, {"direct"});
    const auto carried = [](double load, int circuits) { return load * (1 - erlangB(load, circuits)); };
    const auto expect = [&](SweepParameter parameter, std::optional<int> link, double value, double reward) {
        const SweepValue direct =
            sweep(network, {parameter, value, value, 1, 1, link}).points.at(0).policies.at(0);
        EXPECT_NEAR(direct.reward, reward, 2.5 * direct.error + 1e-6) << parameterName(parameter);
    };
    expect(SweepParameter::Load, {}, 2, 14 * carried(18, 10));
    expect(SweepParameter::Rate, {}, 2, 13 * carried(9, 10) + carried(2, 10));
    expect(SweepParameter::Reward, {}, 5, 18 * carried(9, 10));
    expect(SweepParameter::Capacity, {}, 4, 14 * carried(9, 4));
    expect(SweepParameter::Capacity, 3, 4, 13 * carried(9, 10) + carried(9, 4));
}

TEST(Sweep, AReserveHelpsAndAWholeLinkOfItIsDirectRouting) {
    const Sweep result = sweep(quickCase("k5", {}, {"dar"}), {SweepParameter::Reserve, 0, 10, 31});
    ASSERT_EQ(result.points.size(), 11U); // Whole numbers, each once.
    const auto dar = [&](int reserve) { return result.points[reserve].policies.front(); };
    EXPECT_GT(dar(3).reward, dar(0).reward + 3);
    EXPECT_NEAR(dar(10).reward, 180 * (1 - erlangB(9, 10)), 2.5 * dar(10).error + 1e-6);
}

TEST(Sweep, ShardsMergeIntoJustWhatOneRunGives) {
    Network network = quickCase("triangle-rewards", {"third", "pooled"}, {"dyn", "price"});
    network.settings.arrivals = 10'000;
    SweepOptions options{.steps = 16, .demand = 0};
    const Sweep whole = sweep(network, options);
    for (const int count : {3, 20}) {
        std::vector<Sweep> shards;
        for (int number = count; number >= 1; --number) {
            options.shard = {number, count};
            shards.push_back(sweep(network, options, {.threads = 1 + number % 3}));
        }
        EXPECT_TRUE(mergeSweeps(shards) == whole) << count << " shards";
        shards.erase(shards.begin());
        EXPECT_THROW(mergeSweeps(shards), InputError);
    }
}

TEST(Sweep, StopKeepsThePointsThatFinished) {
    const Network network = quickCase("triangle", {"third"}, {"dar"});
    std::stop_source stop;
    SweepOptions options;
    const Sweep whole = sweep(network, options);
    options.onProgress = [&](const Sweep& soFar) {
        if (soFar.points.size() == 3)
            stop.request_stop();
    };
    EXPECT_TRUE(sweep(network, options, {.stop = stop.get_token(), .threads = 1}).points ==
                std::vector(whole.points.begin() + 3, whole.points.begin() + 6)); // Up to the real load.

    stop = {};
    const Sweep sideBySide = sweep(network, options, {.stop = stop.get_token(), .threads = 3});
    EXPECT_EQ(sideBySide.points.size(), 3U);
    for (const SweepPoint& point : sideBySide.points)
        EXPECT_TRUE(point == whole.points.at(point.index));
}

TEST(Sweep, GivesFiniteNumbersOnAwkwardNetworksFromZero) {
    for (unsigned seed = 1; seed <= 10; ++seed) {
        Network network = testing::randomNetwork(seed);
        network.settings.arrivals = 2000;
        const auto parameter = static_cast<SweepParameter>(network.demands.empty() ? 0 : seed % 5);
        const Sweep result =
            sweep(network, {parameter, 0, 2, 3, network.demands.empty() ? std::nullopt : std::optional(0)});
        EXPECT_EQ(result.points.size(), 3U);
        for (const std::vector<Cell>& row : sweepTable(result).rows)
            for (const Cell& cell : row)
                EXPECT_TRUE(!std::holds_alternative<double>(cell) || std::isfinite(std::get<double>(cell)))
                    << seed;
    }
}

TEST(Sweep, RefusesWhatItCannotVary) {
    const Network network = testing::loadCase("triangle");
    EXPECT_THROW(sweep(network, {.parameter = SweepParameter::Rate}), InputError);
    EXPECT_THROW(sweep(network, {.from = -1}), InputError);
    EXPECT_THROW(sweep(network, {.steps = 0}), InputError);
    EXPECT_THROW(sweep(network, {.parameter = SweepParameter::Capacity, .to = 1e10}), InputError);
    EXPECT_THROW(sweep(network, {.shard = {3, 2}}), InputError);
}

TEST(Sweep, RefusesAMethodThatItsLastPointOutgrowsBeforeAnyWork) {
    Network network = testing::loadCase("triangle");
    network.settings = {.bounds = {{"exact"}}, .policies = {{"direct"}}, .arrivals = 1000};
    int points = 0;
    const SweepOptions options{.parameter = SweepParameter::Capacity,
                               .from = 1,
                               .to = 1000,
                               .steps = 2,
                               .onProgress = [&](const Sweep&) { ++points; }};
    EXPECT_THROW(sweep(network, options), TooLargeError);
    EXPECT_EQ(points, 0);
}

TEST(Sweep, ShowsItsBoundsRoundedOutwardsAndNoRoundingErrorAsAGap) {
    const Sweep result{{.values = {1}},
                       {{0, 1, 180, {{"third", 153.53481}}, {{"price", 153.53481 - 1e-13}}}}};
    const Table table = withColumns(sweepTable(result), {"reward", "loss", "gap"});
    EXPECT_EQ(cellText(table.rows[0][0], table.columns[0]), "153.5349");
    EXPECT_EQ(cellText(table.rows[0][1], table.columns[1]), "14.7%");
    EXPECT_EQ(cellText(table.rows[1][2], table.columns[2]), "0%");
    EXPECT_FALSE(routesCaveat(result).empty());
}

} // namespace
} // namespace trunkline
