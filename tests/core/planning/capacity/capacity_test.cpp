#include "core/link/erlang.h"
#include "core/studies/planning/capacity/circuit_values.h"
#include "core/studies/planning/capacity/dimensioning.h"
#include "core/studies/planning/capacity/growth.h"
#include "core/studies/planning/capacity/spending.h"
#include "core/studies/planning/trial.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

Network oneLink(int capacity, double load) {
    return {.nodes = {{"A"}, {"B"}}, .links = {{0, 1, capacity}}, .demands = {{0, 1, load, 2.0}}};
}

SimulationResult simulated(const Network& network, const std::string& policy, std::int64_t arrivals,
                           std::uint64_t seed) {
    return tryPolicy(routeNetwork(network), policy, {}, {.arrivals = arrivals, .seed = seed}, {}).value();
}

std::string refusal(const std::function<void()>& study) {
    try {
        study();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no refusal";
}

TEST(CircuitValue, IsErlangsImprovementOnOneLink) {
    for (const int capacity : {0, 10, 400}) {
        const double load = 3 + 0.95 * capacity;
        const double improvement = 2 * load * (erlangB(load, capacity) - erlangB(load, capacity + 1));
        const auto checkModel = [&](const Findings& model) {
            EXPECT_NEAR(model.linkValues->values.at(0), improvement, 1e-9);
        };
        const CircuitValues circuits = valueCircuits(oneLink(capacity, load), {}, {.onFindings = checkModel});
        EXPECT_NEAR(circuits.values.at(0), improvement, 1.5 * circuits.halfWidths.at(0).value());
    }
}

TEST(CircuitValue, AgreesWithSimulatingOneMoreCircuit) {
    const Network network = testing::loadCase("k5-rewards");
    const auto [values, halfWidths, periods] = valueCircuits(network);
    const Estimate base = simulated(network, "price", 12'000'000, 100).reward;
    for (std::size_t link = 0; link < network.links.size(); ++link) {
        Network larger = network;
        ++larger.links[link].capacity;
        const Estimate more = simulated(larger, "price", 3'000'000, 200 + link).reward;
        // Twenty comparisons, so three standard errors rather than two.
        const double samplingError =
            1.5 * std::hypot(more.halfWidth, base.halfWidth, halfWidths[link].value());
        EXPECT_NEAR(values[link], more.mean - base.mean,
                    std::max(samplingError, 0.1 * (more.mean - base.mean)))
            << linkName(network, static_cast<int>(link));
    }
}

TEST(CircuitValue, CallsLinksTiedWhoseIntervalsOverlap) {
    const Network network{.nodes = {{"A"}, {"B"}, {"C"}}, .links = {{0, 1, 5}, {1, 2, 5}, {2, 0, 5}}};
    const auto sentence = [&](const CircuitValues& circuits) {
        return findingsOf(network, circuits).sentences.at(0);
    };
    EXPECT_CONTAINS(sentence({{0.5, 0.6, 0.2}, {0.06, 0.06, 0.06}}),
                    "on B→C, A→B, which are tied: on each it would earn about 0.5 to 0.6.");
    EXPECT_CONTAINS(sentence({{0.5, 0.6, 0.2}, {0.04, 0.04, 0.04}}),
                    "on B→C, where it would earn about 0.6.");
    EXPECT_CONTAINS(sentence({{0.59, 0.6, 0.2}, {{}, {}, {}}}), "on B→C, A→B, which are tied");
}

TEST(Spending, PlacesEveryCircuitAndBeatsSpreadingThemEvenly) {
    Network network = testing::loadCase("k5-rewards");
    const Spending spending = spendCircuits(network, 20);
    EXPECT_EQ(std::reduce(spending.added.begin(), spending.added.end()), 20);
    EXPECT_NEAR(spending.gain().value().mean / spending.predictedGain, 1, 0.15);
    for (Link& link : network.links)
        ++link.capacity;
    EXPECT_GT(spending.after->mean, simulated(network, "price", 500'000, 1).reward.mean + 2);
}

void expectTargetMet(const Network& network, const Design& design, const std::string& policy, double target) {
    const SimulationResult fresh =
        simulated(design.appliedTo(network), policy, 2 * design.confirmation.arrivals, 77);
    for (int demand = 0; demand < std::ssize(network.demands); ++demand) {
        const Estimate& blocking = fresh.demands[demand].blocking;
        EXPECT_LE(blocking.mean - blocking.halfWidth, target) << policy << " " << demandName(network, demand);
    }
}

TEST(Dimension, IsErlangsFormulaOnOneLink) {
    // E(10, 17) is 1.3% and E(10, 18) is 0.7%.
    EXPECT_EQ(dimension(oneLink(0, 10), {.policy = "direct"}).design.value().circuits, 18);
    EXPECT_EQ(dimension(oneLink(999, 10), {.module = 12}).design.value().circuits, 24);
}

TEST(Dimension, MeetsTheTargetOnNsfnetWithFewerCircuitsThanDirectRouting) {
    const std::optional<Network> network = testing::findCase("nsfnet");
    if (!network)
        GTEST_SKIP() << "nsfnet is not beside the checkout";
    const Dimensioning dimensioning = dimension(*network, {});
    expectTargetMet(*network, dimensioning.design.value(), "price", 0.01);
    expectTargetMet(*network, dimensioning.direct.value(), "direct", 0.01);
    EXPECT_LT(dimensioning.design->circuits, dimensioning.direct->circuits);
}

TEST(Dimension, MeetsTheTargetInModulesAndSavesCircuitsOnAMesh) {
    const Network network = testing::loadCase("k5-rewards");
    const Dimensioning dimensioning = dimension(network, {.blocking = 0.03, .policy = "lba", .module = 2});
    expectTargetMet(network, dimensioning.design.value(), "lba", 0.03);
    EXPECT_LT(dimensioning.design->circuits, dimensioning.direct.value().circuits);
    for (const int capacity : dimensioning.design->capacities)
        EXPECT_EQ(capacity % 2, 0);
}

TEST(Dimension, SparesTheDearLink) {
    Network network{.nodes = {{"A"}, {"B"}, {"C"}},
                    .links = {{0, 1}, {1, 2}},
                    .demands = {{0, 2, 100.0}, {0, 1, 100.0}, {1, 2, 100.0}}};
    network.links[0].cost = 50;
    const Design design = dimension(network, {.policy = "direct"}).design.value();
    EXPECT_LT(design.capacities[0] + 5, design.capacities[1]);
}

TEST(Dimension, NamesTheDemandThatCannotBeServed) {
    Network network = oneLink(5, 3);
    network.demands.push_back({1, 0, 1.0});
    EXPECT_CONTAINS(refusal([&] { dimension(network, {}); }), "cannot be met for B→A, which has no route");
    EXPECT_CONTAINS(refusal([&] { findGrowth(network, 0.01); }), "B→A");
    EXPECT_CONTAINS(refusal([&] { dimension(oneLink(5, 2e6), {}); }),
                    "A→B would need more than 1,000,000 circuits");
    EXPECT_CONTAINS(refusal([&] { dimension(oneLink(5, 3), {.blocking = 1e-12}); }), "too rare");

    network.demands.back() = {0, 1, 1.0, 0.0};
    EXPECT_CONTAINS(refusal([&] { dimension(network, {}); }),
                    "no design was found that meets the target of 1% for A→B under Price");
}

TEST(Growth, IsErlangsLoadOnOneLink) {
    for (const double load : {10.0, 30.0}) {
        const double limit = findGrowth(oneLink(30, load), 0.02, "direct").limit.value().factor * load;
        EXPECT_NEAR(limit / erlangLoad(30, 0.02), 0.99, 0.015);
    }
}

TEST(Growth, NeverPromisesMoreThanWasConfirmed) {
    const auto sentence = [](double factor) {
        return findingsOf(oneLink(30, 100), Growth{0.01, "direct", {}, Growth::Trial{factor}})
            .sentences.at(0);
    };
    EXPECT_CONTAINS(sentence(1.19999), "grow by 19%, to 119.9 erlangs");
    EXPECT_CONTAINS(sentence(0.79999), "fall by 21%, to 79.99 erlangs");
}

TEST(Planning, SimulatesNoNetworkWhoseRoutesWereCutShort) {
    RoutedNetwork routed = routeNetwork(oneLink(5, 3));
    routed.complete = false;
    EXPECT_FALSE(tryPolicy(routed, "direct", {}, {.arrivals = 1000}, {}));
}

TEST(Planning, StopsWhenAsked) {
    const Network network = testing::loadCase("k5");
    std::stop_source stop;
    const Budget budget{.stop = stop.get_token()};
    const StudyProgress stopAtOnce{[&](double, const std::string&) { stop.request_stop(); }};
    EXPECT_CONTAINS(findingsOf(network, dimension(network, {}, budget, stopAtOnce)).sentences.at(0),
                    "Stopped");
    EXPECT_CONTAINS(findingsOf(network, dimension(network, {}, budget)).sentences.at(0), "Stopped");
    EXPECT_CONTAINS(findingsOf(network, findGrowth(network, 0.01, "price", budget)).sentences.at(0),
                    "Stopped");
    EXPECT_CONTAINS(findingsOf(network, spendCircuits(network, 5, "price", budget)).sentences.at(0),
                    "Stopped");
    EXPECT_CONTAINS(findingsOf(network, valueCircuits(network, budget)).sentences.at(0), "Stopped");
}

} // namespace
} // namespace trunkline
