#include "core/studies/compare/compare_summary.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <gtest/gtest.h>

namespace trunkline {
namespace {

using Names = std::vector<std::string>;

Network quickCase(const std::string& name, const Names& bounds, const Names& policies) {
    Network network = testing::loadCase(name);
    network.settings = {.bounds = bounds, .policies = policies, .arrivals = 300'000};
    return network;
}

TEST(Compare, AnswersInWords) {
    const Comparison comparison = compare(quickCase("k5", {"maxflow", "third"}, {"direct", "price"}));
    EXPECT_EQ(comparison.bestBound()->method, "third");
    EXPECT_NEAR(comparison.gap().value(), 0.0139, 0.002);
    const std::vector<std::string> sentences = answerSentences(comparison);
    EXPECT_CONTAINS(sentences.at(0), "The best policy, Price, earns 151.");
    EXPECT_EQ(sentences.at(1), "No policy can earn more than 153.53.");
    EXPECT_CONTAINS(sentences.at(2), "It is within 1.");
    EXPECT_EQ(comparisonTable(comparison).rows.size(), 4U);
}

TEST(Compare, GivesTheSameOnAnyNumberOfThreadsAndWithAListener) {
    const Network network = quickCase("figure7", {"second", "pooled"}, {"dar", "dyn", "price"});
    const Comparison alone = compare(network, {}, {.threads = 1});
    int heard = 0;
    const Comparison shared =
        compare(network, {.onProgress = [&](const Comparison&) { ++heard; }}, {.threads = 4});
    EXPECT_GT(heard, 5);
    for (std::size_t index = 0; index < 3; ++index)
        EXPECT_EQ(alone.policies.at(index).reward.mean, shared.policies.at(index).reward.mean);
    EXPECT_EQ(alone.bestBound()->value, shared.bestBound()->value);
}

TEST(Compare, KeepsWhatItHasWhenStopped) {
    Network network = quickCase("k5", {"tied"}, {"dar"});
    network.settings.arrivals = 1'000'000'000'000;
    std::stop_source stop;
    const auto stopAtTheFirstEstimate = [&](const Comparison& soFar) {
        if (!soFar.policies.empty())
            stop.request_stop();
    };
    const Comparison comparison =
        compare(network, {.onProgress = stopAtTheFirstEstimate}, {.stop = stop.get_token()});
    EXPECT_EQ(comparison.outcome, Outcome::Cancelled);
    EXPECT_GE(comparison.bounds.at(0).value, 153.5348);
    EXPECT_EQ(comparison.policies.at(0).outcome, Outcome::Cancelled);
}

TEST(Compare, LeavesSlowMethodsOutOfALiveRun) {
    const Comparison comparison = compare(quickCase("triangle", {"tied", "pair"}, {}), {.live = true});
    EXPECT_EQ(comparison.bounds.size(), 1U);
    EXPECT_EQ(comparison.deferred.back(), "pair");
}

TEST(Compare, SaysWhenThereIsNothingToEarn) {
    EXPECT_CONTAINS(answerSentences(compare({})).at(0), "No traffic");
    const Comparison cutOff = compare(testing::fullMesh(3, 0, 5));
    EXPECT_CONTAINS(answerSentences(cutOff).at(0), "every policy earns 0");
    EXPECT_CONTAINS(cutOff.notices.at(0), "no route");
    EXPECT_EQ(cutOff.gap(), 0);
}

TEST(Compare, RefusesAnUnknownMethodBeforeAnyWork) {
    EXPECT_THROW(compare(quickCase("k5", {"tied"}, {"psychic"})), InputError);
}

} // namespace
} // namespace trunkline
