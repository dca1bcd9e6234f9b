#include "core/link/erlang.h"
#include "core/studies/compare/answer.h"
#include "core/studies/compare/compare_summary.h"
#include "core/studies/compare/outlook.h"
#include "core/studies/compare/verdict.h"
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
    EXPECT_CONTAINS(sentences.at(0), "Price loses 15.");
    EXPECT_EQ(sentences.at(1), "On these routes no policy loses less than 14.7%."); // 1 − 153.53486/180.
    EXPECT_CONTAINS(sentences.at(2), "Price earns 151.");
    EXPECT_CONTAINS(sentences.at(2), "can earn more than 153.54.");
    EXPECT_FALSE(comparison.outlook);
    EXPECT_EQ(comparisonTable(comparison).rows.size(), 4U);
}

TEST(Compare, GivesTheLooserBoundsTheirOwnValuesAtAnyLoad) {
    for (const double rate : {0.5, 4.0, 7.0, 12.0}) {
        Network network = testing::fullMesh(4, 10, rate);
        network.settings = {.bounds = {{"second", "third", "tied"}}, .policies = Names{}};
        const Comparison comparison = compare(network);
        ASSERT_EQ(comparison.bounds.size(), 3U);
        for (const Bound& bound : comparison.bounds) {
            const double alone = solveBound(*comparison.routed, bound.method).value;
            EXPECT_NEAR(bound.value, alone, 2e-6 * alone) << bound.method << " at " << rate;
            EXPECT_EQ(bound.outcome, Outcome::Converged);
        }
    }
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

TEST(Compare, KeepsPriceInALiveRunAndReplacesItInAFullOne) {
    Network network = testing::fullMesh(8, 12, 9);
    network.settings = {.bounds = {{"maxflow"}}, .policies = {{"price"}}, .arrivals = 100'000};
    auto live = std::make_shared<const Comparison>(compare(network, {.live = true}));
    ++network.links[0].capacity;
    live = std::make_shared<const Comparison>(compare(network, {.live = true, .previous = live}));
    EXPECT_EQ(live->policies.at(0).policy, "price");
    EXPECT_EQ(live->deferred, std::vector<std::string>{"price"});

    const Comparison full = compare(network, {.previous = live, .improvesPrevious = true});
    EXPECT_EQ(full.policies.at(0).reward.mean, compare(network).policies.at(0).reward.mean);
    EXPECT_TRUE(full.deferred.empty());
    EXPECT_NEAR(live->policies[0].reward.mean, full.policies[0].reward.mean,
                0.005 * full.policies[0].reward.mean);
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

TEST(Compare, RefusesAMethodThatIsTooLargeBeforeAnyWork) {
    Network published = quickCase("k10-large", {"third"}, {"direct"});
    published.settings.published = true;
    for (const Network& network : {quickCase("k5", {"exact", "tied"}, {"direct"}),
                                   quickCase("k5", {"tied"}, {"direct", "optimal"}), published}) {
        int heard = 0;
        EXPECT_THROW(compare(network, {.onProgress = [&](const Comparison&) { ++heard; }}), TooLargeError);
        EXPECT_EQ(heard, 0);
    }
}

TEST(Compare, GivesNoBoundOnceTheSearchForRoutesIsStopped) {
    std::stop_source stop;
    stop.request_stop();
    const Comparison comparison =
        compare(quickCase("k5", {"tied"}, {"dar"}), {.outlook = true}, {.stop = stop.get_token()});
    EXPECT_EQ(comparison.outcome, Outcome::Cancelled);
    EXPECT_TRUE(comparison.bounds.empty());
}

TEST(Compare, FindsTheHeadroomOfOneLinkByErlangsFormula) {
    // With one class of calls no policy beats admitting them all, so the headroom is only the interval's.
    Network network{.nodes = {{"A"}, {"B"}}, .links = {{0, 1, 10}}, .demands = {{0, 1, 5}}};
    network.settings = {.bounds = {{"tied"}}, .policies = {{"direct"}}, .arrivals = 100'000};
    const Comparison comparison = compare(network, {.outlook = true});
    const auto [loss, halfWidth] = bestLoss(comparison).value();
    const double headroom = headroomOf(comparison).value();
    EXPECT_NEAR(leastLoss(comparison).value(), erlangB(5, 10), 1e-6);
    EXPECT_GE(erlangB(5 * (1 + headroom), 10), loss + halfWidth);
    EXPECT_LT(headroom, 0.02);
}

TEST(Compare, SaysThatABoundHoldsForTheListedRoutesAndThatMoreWouldHelp) {
    // 20 erlangs on 5 circuits, beside an idle detour of three links that the two-link rule does not list.
    Network network{.directed = false,
                    .nodes = {{"A"}, {"B"}, {"C"}, {"D"}},
                    .links = {{0, 1, 5}, {0, 2, 50}, {2, 3, 50}, {3, 1, 50}},
                    .demands = {{0, 1, 20}}};
    network.settings = {.bounds = {{"tied"}}, .policies = {{"direct"}}, .arrivals = 20'000};
    const PlainAnswer listed = plainAnswer(compare(network, {.outlook = true}));
    EXPECT_CONTAINS(listed.lead.at(1), "On these routes no policy loses less than 76.4%"); // E(20, 5).
    EXPECT_CONTAINS(listed.remarks.at(0), "none on these routes can earn more than 4.7129.");
    EXPECT_CONTAINS(listed.warnings.at(0), "More routes would help: with paths such as A");

    network.settings.anyRoute = true;
    const Comparison any = compare(network, {.outlook = true});
    EXPECT_GE(any.bestBound()->value, 20 * (1 - erlangB(20, 55)) - 1e-9);
    EXPECT_CONTAINS(plainAnswer(any).lead.at(1), "On any route");
}

TEST(Compare, BoundsTheFairnessOnlyWhereFairIsAmongThePolicies) {
    Network network = quickCase("triangle-rewards", {"tied"}, {"direct"});
    EXPECT_FALSE(compare(network, {.outlook = true}).outlook->fairness);

    network.settings.policies = {{"fair"}};
    const Comparison comparison = compare(network, {.outlook = true});
    const SimulationResult& fair = comparison.policies.at(0);
    const Estimate& worst = fair.demands[worstDemand(comparison, fair).value()].blocking;
    const double floor = comparison.outlook->fairness.value().worstBlocking;
    EXPECT_GT(floor, 0);
    EXPECT_LT(floor, worst.mean + worst.halfWidth);
}

TEST(Compare, TakesTheHeadroomFromTheTightestOfBoundsThatTie) {
    Network network = testing::fullMesh(3, 10, 1);
    network.settings = {.bounds = {{"maxflow", "pooled"}}, .policies = {{"direct"}}, .arrivals = 20'000};
    // Max-flow sees no loss until the links are offered their ten circuits.
    EXPECT_LT(headroomOf(compare(network, {.outlook = true})).value(), 9);
}

} // namespace
} // namespace trunkline
