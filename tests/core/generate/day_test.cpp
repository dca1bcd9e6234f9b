#include "core/generate/day.h"

#include "core/generate/generators.h"
#include "core/model/periods.h"
#include "core/support/error.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace trunkline::testing {
namespace {

/// A town in the west and one in the east, each with a suburb in its own time zone.
Network twoCoasts() {
    Network network;
    network.nodes = {
        {"W", Position{0, 0}}, {"w", Position{0, 9}}, {"E", Position{600, 0}}, {"e", Position{600, 9}}};
    network.demands = {{0, 1, 10}, {2, 3, 20}, {0, 2, 30}};
    return network;
}

std::string busiestOf(const Network& day, int demand) {
    const std::vector<double>& rates = day.demands[demand].rates;
    return day.periods[std::ranges::max_element(rates) - rates.begin()].id;
}

TEST(Day, TheEastIsBusyFirstAndEachPeakIsTheMatrix) {
    const Network day = makeDay(twoCoasts(), {.periods = 24, .hoursAcross = 4, .busyHour = 15});
    EXPECT_EQ(busiestOf(day, 0), "15:00");
    EXPECT_EQ(busiestOf(day, 1), "11:00");
    EXPECT_EQ(busiestOf(day, 2), "13:00");
    EXPECT_EQ(atPeaks(day), twoCoasts());
    EXPECT_DOUBLE_EQ(day.demands[0].rates[3], 1); // Twelve hours from its peak, a tenth.
    EXPECT_EQ(makeDay(day, {.periods = 6}), makeDay(twoCoasts(), {.periods = 6}));
}

TEST(Day, NodesAndServicesMayHaveHoursOfTheirOwn) {
    Network network = twoCoasts();
    network.demands[1].service = "video";
    const Network day =
        makeDay(network, {.periods = 48, .zones = {-1.5, -1.5, 0, 0}, .busyHourOfService = {{"video", 21}}});
    EXPECT_EQ(busiestOf(day, 0), "15:30");
    EXPECT_EQ(busiestOf(day, 1), "21:00");
}

TEST(Day, ScalingTheTrafficScalesEveryPeriod) {
    Network day = makeDay(twoCoasts());
    const double load = offeredLoad(day);
    scaleTraffic(day, 3);
    EXPECT_NEAR(offeredLoad(day), 3 * load, 1e-9);
}

TEST(Day, OptionsOutOfRangeAreRefused) {
    for (const DayOptions& options :
         {DayOptions{.periods = 1}, DayOptions{.hoursAcross = 25}, DayOptions{.zones = {1}},
          DayOptions{.busyHour = -1}, DayOptions{.busyHourOfService = {{"fax", 9}}}})
        EXPECT_THROW(makeDay(twoCoasts(), options), InputError);
}

} // namespace
} // namespace trunkline::testing
