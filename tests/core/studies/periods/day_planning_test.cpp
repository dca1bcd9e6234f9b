#include "core/link/kaufman_roberts.h"
#include "core/studies/planning/blocking_estimate.h"
#include "core/studies/planning/capacity/circuit_values.h"
#include "core/studies/planning/capacity/link_gains.h"
#include "core/studies/planning/capacity/spending.h"
#include "core/studies/planning/failures.h"
#include "core/support/error.h"
#include "core/support/table_shape.h"
#include "tests/core/studies/periods/days.h"
#include "tests/support/expect.h"

namespace trunkline::testing {
namespace {

TEST(DayFailures, CostWhatTheLinkCarriedAndNameTheWorstPeriod) {
    const Network network = officesAndHomes();
    const FailureStudy study = studyFailures(network, {.policy = "direct", .method = "tied"});
    const Failure& worst = study.failures.at(0);
    EXPECT_EQ(worst.name, "A–B");
    EXPECT_NEAR(worst.bound, carriedByHomes(), 1e-4);
    EXPECT_NEAR(worst.recomputed.mean, carriedByHomes(), 2 * worst.recomputed.halfWidth);
    EXPECT_EQ(failuresByPeriod(study).at(1).failures.at(0).name, "B–C");
    const Table table = findingsOf(network, study).table;
    EXPECT_EQ(table.rows.at(0)[columnIndex(table, "worst_period")], Cell("day"));
    EXPECT_EQ(table.rows.at(1)[columnIndex(table, "worst_period")], Cell("night"));
}

TEST(FailureShards, MergeIntoOneRunAndSaySoFarAlone) {
    Network network = officesAndHomes();
    network.settings.arrivals = 20'000;
    FailureOptions options{.policy = "direct", .method = "tied", .nodes = true};
    const Findings whole = findingsOf(network, studyFailures(network, options));
    std::vector<FailureStudy> shards;
    for (const int number : {3, 1, 2}) {
        options.shard = {number, 3};
        shards.push_back(studyFailures(network, options));
    }
    EXPECT_CONTAINS(findingsOf(network, shards[0]).sentences.at(1), "The worst failure so far");
    const Findings merged = findingsOf(network, mergeFailures(shards));
    EXPECT_EQ(merged.table.rows, whole.table.rows);
    EXPECT_EQ(merged.sentences, whole.sentences);
    shards[0] = shards[1];
    EXPECT_THROW(mergeFailures(shards), InputError);
}

TEST(DayEstimate, IsErlangsFormulaWeightedByCalls) {
    const BlockingEstimate day = estimateBlocking(officesAndHomes(), {.trace = true, .duration = 5});
    const BlockingEstimate::ForPolicy& direct = day.policies.at(0);
    const double blocking = 1 - (carriedByOffices() + carriedByHomes()) / 12;
    EXPECT_NEAR(direct.solutions.at(0).blocking, blocking, 1e-9);
    EXPECT_NEAR(direct.solutions[0].demandBlocking[1], 1 - carriedByHomes() / 4.5, 1e-9);
    EXPECT_NEAR(direct.simulated.value().blocking.mean, blocking, 2 * direct.simulated->blocking.halfWidth);
    EXPECT_EQ(day.period, "night");
    EXPECT_FALSE(day.fromFull.empty());
}

TEST(DayValue, IsTheWeightedGainOfOneMoreCircuit) {
    std::stop_source stop; // The one-link model is exact here, so the simulations are spared.
    const CircuitValues day = valueCircuits(officesAndHomes(), {.stop = stop.get_token()},
                                            {.onFindings = [&](const Findings&) { stop.request_stop(); }});
    EXPECT_NEAR(day.values.at(0), carriedByOffices(1, 11) - carriedByOffices(), 0.005);
    EXPECT_NEAR(day.values.at(1), carriedByHomes(1, 11) - carriedByHomes(), 0.005);
    EXPECT_GT(day.periods.at(1).values[1], day.periods.at(0).values[1]);
}

TEST(CircuitValueWithSizes, IsNearKaufmanAndRoberts) {
    // Every circuit earns alike and little is lost, so the best rule admits next to all that fits.
    const Network network{
        .nodes = {{"A"}, {"B"}},
        .links = {{0, 1, 100}},
        .demands = {{0, 1, 40},
                    {.from = 0, .to = 1, .rate = 2.5, .reward = 5, .size = 5, .serviceRate = 0.25}}};
    const auto carriedWith = [](int capacity) {
        const std::vector<double> lost = kaufmanRoberts(std::vector<SizedLoad>{{40, 1}, {10, 5}}, capacity);
        return 40 * (1 - lost[0]) + 50 * (1 - lost[1]);
    };
    const double gain = carriedWith(105) - carriedWith(100);
    EXPECT_NEAR(LinkGains(network, {}).ofAdding(0, 100, 5), gain, 0.1 * gain);
}

TEST(DaySpending, GoesWhereTheWholeDayGainsMost) {
    // The night's overload of B–C is the greater, but the day counts for more.
    const Spending spending = spendCircuits(officesAndHomes(), 1, "direct");
    EXPECT_EQ(spending.added, (std::vector{1, 0}));
    const double gain = carriedByOffices(1, 11) - carriedByOffices();
    EXPECT_NEAR(spending.predictedGain, gain, 0.005);
    EXPECT_NEAR(spending.gain().value().mean, gain, 2 * spending.gain()->halfWidth);
    EXPECT_NEAR(spending.periods.at(1).predictedGain, carriedByDefinition(3, 11) - carriedByDefinition(3, 10),
                0.001);
}

} // namespace
} // namespace trunkline::testing
