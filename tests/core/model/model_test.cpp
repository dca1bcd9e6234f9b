#include "core/model/validation.h"
#include "core/support/budget.h"
#include "core/support/text.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <gtest/gtest.h>

#include <atomic>
#include <cmath>

namespace trunkline {
namespace {

std::string faultAfter(const std::function<void(Network&)>& edit) {
    Network network = testing::fullMesh(3, 10, 9);
    edit(network);
    const std::optional<Fault> fault = findFault(network);
    return fault ? fault->message : "none";
}

TEST(Validation, NamesThePlaceAndTheCause) {
    EXPECT_EQ(faultAfter([](Network&) {}), "none");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.links[2].capacity = -1; }),
                    "link 3 (2→1): the capacity is -1");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.links[0].capacity = 1'000'001; }), "1,000,000 circuits");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.demands[1].rate = std::nan(""); }),
                    "demand 2 (1→3): the rate is nan");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.demands[0].reward = INFINITY; }), "the reward is inf");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.serviceRate = 0; }), "service rate");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.serviceRate = 1e-300; }), "offered load");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.links[0].to = 7; }), "link 1: it ends at an unknown node");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.nodes[1].id = "1"; }), "same name");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.directed = false; }),
                    "an earlier link joins the same nodes");
    EXPECT_CONTAINS(faultAfter([](Network& n) {
                        n.demands[0].routes = std::vector<Path>{{0, 2}};
                    }),
                    "must run from 1 to 2");
    EXPECT_CONTAINS(faultAfter([](Network& n) {
                        n.demands[0].routes = std::vector<Path>{{0, 2, 0, 1}};
                    }),
                    "visits 1 twice");
    EXPECT_CONTAINS(faultAfter([](Network& n) { n.settings.precision = 0; }), "precision");
}

TEST(Text, FormatsNumbersForPeople) {
    EXPECT_EQ(significantText(153.53486), "153.5");
    EXPECT_EQ(significantText(34390.56), "34391");
    EXPECT_EQ(significantText(-0.0), "0");
    EXPECT_EQ(fixedText(-0.001, 2), "0.00");
    EXPECT_EQ(exactText(100000), "100000");
    EXPECT_EQ(std::stod(exactText(0.1 + 0.2)), 0.1 + 0.2);
    EXPECT_EQ(percentText(0.013912), "1.39%");
    EXPECT_EQ(groupedText(-123456), "-123,456");
    EXPECT_EQ(countText(1, "link"), "1 link");
}

TEST(Budget, TellsAStopFromATimeLimit) {
    std::stop_source source;
    const Budget budget{.stop = source.get_token()};
    EXPECT_FALSE(budget.within(INFINITY).exhausted());
    EXPECT_TRUE(budget.within(0).within(1000).exhausted());
    EXPECT_EQ(budget.within(0).interruption(), Outcome::TimeLimit);
    source.request_stop();
    EXPECT_TRUE(budget.exhausted());
    EXPECT_EQ(budget.interruption(), Outcome::Cancelled);
}

TEST(ParallelFor, RunsEachTaskOnceAndPassesOnAFailure) {
    std::atomic<int> sum = 0;
    parallelFor(100, {.threads = 3}, [&](int task) { sum += task; });
    EXPECT_EQ(sum, 4950);
    EXPECT_THROW(parallelFor(9, {.threads = 3}, [](int) { throw std::range_error("failed"); }),
                 std::range_error);
}

} // namespace
} // namespace trunkline
