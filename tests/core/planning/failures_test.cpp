#include "core/link/erlang.h"
#include "core/studies/compare/compare.h"
#include "core/studies/planning/failures.h"
#include "core/support/table_shape.h"
#include "tests/support/expect.h"
#include "tests/support/simulation_helpers.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace trunkline {
namespace {

/// The paper's second network, with a sixth node that hangs from the fifth.
Network withASpur() {
    Network network = testing::loadCase("figure7");
    network.nodes.push_back({"6"});
    network.links.insert(network.links.end(), {{4, 5, 6}, {5, 4, 6}});
    network.demands.insert(network.demands.end(), {{4, 5, 3.0}, {5, 0, 2.0, 4.0}});
    network.settings = {.bounds = {{"pooled"}}, .policies = {{"price"}}, .arrivals = 100'000};
    return network;
}

TEST(Failures, GivesWhatDeletingTheLinksByHandGives) {
    const Network network = withASpur();
    const FailureStudy study = studyFailures(network, {.nodes = true});
    ASSERT_EQ(study.failures.size(), 8U + 6U);
    EXPECT_TRUE(std::ranges::is_sorted(study.failures, {},
                                       [](const Failure& failure) { return failure.rankedReward().mean; }));
    for (const Failure& failure : study.failures) {
        Network edited = network;
        for (auto link = failure.links.rbegin(); link != failure.links.rend(); ++link)
            edited.links.erase(edited.links.begin() + *link);
        const Comparison byHand = compare(edited);
        EXPECT_NEAR(failure.bound, byHand.bounds.at(0).value, 1e-6 * failure.bound) << failure.name;
        EXPECT_NEAR(failure.recomputed.mean, byHand.policies.at(0).reward.mean,
                    2 * failure.recomputed.halfWidth)
            << failure.name;
        EXPECT_LE(failure.asItWas.mean - 2 * failure.asItWas.halfWidth, failure.bound) << failure.name;
        for (int demand = 0; demand < std::ssize(network.demands); ++demand)
            EXPECT_EQ(std::ranges::count(failure.cutOff, demand) == 1,
                      byHand.routed->demands[demand].routeCount == 0);
    }
    const auto split = std::ranges::find(study.failures, "5↔6", &Failure::name);
    ASSERT_NE(split, study.failures.end());
    EXPECT_EQ(split->cutOff, std::vector({14, 15}));
    EXPECT_EQ(std::ranges::count(study.failures, true, &Failure::isBridge), 1);
    EXPECT_CONTAINS(findingsOf(network, study).sentences.at(2),
                    "No routing can make up for 5↔6, since it is");
}

Failure linkFailure(const std::string& name, double reward, std::vector<std::string> notices = {}) {
    Failure failure{{.kind = "link", .name = name}};
    failure.bound = 153.53486;
    failure.recomputed = {reward, 0.1};
    failure.notices = std::move(notices);
    return failure;
}

TEST(Failures, RoundBoundsUpAndClaimNoDifferenceWithinTheIntervals) {
    const FailureStudy study{
        .policy = "direct",
        .intact = linkFailure("", 10),
        .failures = {linkFailure("A", 10 - 4e-15), linkFailure("B", 10.1), linkFailure("C", 10.3)},
        .planned = 3};
    const Findings findings = findingsOf({}, study);
    const std::vector<std::string>& sentences = findings.sentences;
    const Table& table = findings.table;
    EXPECT_CONTAINS(sentences.at(1), "leaves 10 ± 0.1 (no measurable loss)");
    EXPECT_CONTAINS(sentences.at(1), "It is tied with B.");
    EXPECT_EQ(cellText(table.rows[0][4], table.columns[4]), "0%");
    EXPECT_EQ(cellText(table.rows[0][7], table.columns[7]), "153.54");
}

TEST(Failures, SayNothingOfRoutesWhenStoppedBeforeFindingThem) {
    std::stop_source stop;
    stop.request_stop();
    const FailureStudy study = studyFailures(withASpur(), {}, {.stop = stop.get_token()});
    EXPECT_FALSE(study.intact);
    EXPECT_TRUE(study.notices.empty());
}

TEST(Failures, KeepsTheOldFirstChoicesInThePolicyAsItWas) {
    Network network = testing::fullMesh(3, 10, 4);
    network.settings.arrivals = 200'000;
    const Failure failure = studyFailures(network, {.policy = "direct"}).failures.at(0);
    EXPECT_NEAR(failure.asItWas.mean, 4 * erlangCarried(4, 10), 2 * failure.asItWas.halfWidth);
    EXPECT_GT(failure.recomputed.mean, failure.asItWas.mean + 3);
}

TEST(Failures, RankByTheRoutingThatEarnsMore) {
    Network network = testing::loadCase("figure7");
    network.settings.arrivals = 100'000;
    // Without reserves, the new routes that a failure brings only spread the congestion.
    const FailureStudy study = studyFailures(
        network, {.policy = "sequential", .method = "maxflow", .afterFailure = AfterFailure::Switch});
    const Table table = findingsOf(network, study).table;
    int leftAlone = 0;
    double worse = 0;
    for (std::size_t row = 0; row < study.failures.size(); ++row) {
        const Failure& failure = study.failures[row];
        const double reward = std::get<double>(table.rows[row][columnIndex(table, "reward")]);
        EXPECT_EQ(reward, std::max(failure.asItWas.mean, failure.recomputed.mean));
        EXPECT_GE(reward, std::exchange(worse, reward));
        leftAlone += failure.gainsByRecomputing() ? 0 : 1;
    }
    EXPECT_GT(leftAlone, 0);
}

TEST(Failures, MakePricesAfreshOnALargeNetwork) {
    Network network = testing::fullMesh(4, 50, 45);
    network.settings.arrivals = 50'000;
    const FailureStudy study = studyFailures(network, {.method = "maxflow", .shard = {1, 6}});
    for (const int link : study.failures.at(0).links)
        network.links[link].enabled = false;
    EXPECT_EQ(study.failures.at(0).recomputed.mean,
              testing::runPolicy(routeNetwork(network), "price", 50'000).reward.mean);
}

TEST(Failures, NameBothStatesOfABistableNetwork) {
    const Network network = testing::fullMesh(10, 120, 96);
    const FailureStudy study =
        studyFailures(network, {.policy = "sequential", .method = "maxflow", .shard = {1, 45}});
    ASSERT_TRUE(study.intact->twoStates);
    EXPECT_NEAR(study.intact->twoStates->calm.reward, 90 * 96, 5);
    EXPECT_CONTAINS(findingsOf(network, study).sentences.at(0), "while calm, or ");
    EXPECT_CONTAINS(findingsOf(network, study).notices.back(), "bistable even when intact");
}

TEST(Failures, SayEachNoticeOnceWithTheFailuresThatGaveIt) {
    const FailureStudy study{.policy = "direct",
                             .intact = linkFailure("", 10, {"Always."}),
                             .failures = {linkFailure("A", 9, {"Always.", "Sometimes.", "Sometimes."}),
                                          linkFailure("B", 9), linkFailure("C", 9, {"Sometimes."})},
                             .planned = 3};
    EXPECT_EQ(findingsOf({}, study).notices,
              (std::vector<std::string>{"Always.", "Without A, C: Sometimes."}));
}

TEST(Failures, KeepsThoseThatWereFinishedWhenStopped) {
    const Network network = withASpur();
    std::stop_source stop;
    const FailureStudy study = studyFailures(network, {}, {.stop = stop.get_token(), .threads = 1},
                                             {.onFindings = [&](const Findings&) { stop.request_stop(); }});
    EXPECT_EQ(study.failures.size(), 1U);
    EXPECT_CONTAINS(findingsOf(network, study).sentences.back(), "1 of 8 failures");
}

} // namespace
} // namespace trunkline
