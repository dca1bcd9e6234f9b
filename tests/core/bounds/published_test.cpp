#include "core/bounds/catalogue.h"
#include "core/bounds/published/published.h"

#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <cmath>
#include <random>

namespace trunkline {
namespace {

using testing::loadCase;

double fastValue(const RoutedNetwork& network, std::string_view method) {
    return solveBound(network, method, {.tolerance = 1e-8}).value;
}

void expectPaperAndFastForm(const std::string& name, std::string_view method, double printed) {
    SCOPED_TRACE(name + " " + std::string(method));
    const RoutedNetwork network = routeNetwork(loadCase(name));
    const Bound bound = solveBound(network, method, {.published = true});
    EXPECT_EQ(bound.outcome, Outcome::Converged);
    EXPECT_NEAR(bound.value, printed, 2e-4);
    EXPECT_NEAR(bound.value, fastValue(network, method), 1e-6 * printed);
    EXPECT_LE(bound.tolerance, 1e-6 * printed);
}

TEST(Published, GivesTheFirstColumnOfTableI) {
    expectPaperAndFastForm("k5", "first", 180);
    expectPaperAndFastForm("k5", "second", 153.5349);
    expectPaperAndFastForm("k5", "third", 153.5349);
}

TEST(Published, GivesTheFirstColumnOfTableIV) {
    expectPaperAndFastForm("figure7", "first", 126);
    expectPaperAndFastForm("figure7", "second", 107.3013);
    expectPaperAndFastForm("figure7", "third", 107.2207);
}

TEST(Published, EveryWrittenProgramAgreesWithItsFastFormOnRandomNetworks) {
    for (unsigned seed = 1; seed <= 150; ++seed) {
        const RoutedNetwork network = routeNetwork(testing::randomNetwork(seed, {.capacity = 5}));
        for (const std::string& method : NetworkProgram::methods()) {
            SCOPED_TRACE(method + ", seed " + std::to_string(seed));
            const Bound written = NetworkProgram(network, method, mostVariablesSolved).solve({});
            EXPECT_EQ(written.outcome, Outcome::Converged);
            EXPECT_NEAR(written.value, fastValue(network, method), 1e-6 * written.value + 1e-9);
        }
    }
}

TEST(Published, AgreesWhereTwoDemandsShareADirectLink) {
    Network network = testing::fullMesh(3, 4, 2);
    network.directed = false;
    std::erase_if(network.links, [](const Link& link) { return link.from > link.to; });
    for (Demand& demand : network.demands)
        demand.reward = 1 + demand.from + 0.3 * demand.to;
    const RoutedNetwork routed = routeNetwork(network);
    for (const std::string& method : NetworkProgram::methods()) {
        const double fast = fastValue(routed, method);
        EXPECT_NEAR(NetworkProgram(routed, method, mostVariablesSolved).solve({}).value, fast, 1e-6 * fast)
            << method;
    }
}

TEST(Published, CountsItsVariablesBeforeBuilding) {
    const RoutedNetwork network = routeNetwork(loadCase("figure7"));
    for (const std::string& method : NetworkProgram::methods())
        EXPECT_EQ(NetworkProgram::variableCount(network, method),
                  NetworkProgram(network, method, unbounded).program().linearProgram().columnCount())
            << method;
}

TEST(Published, RefusesALargeProgramWithItsSize) {
    try {
        solvePublished(routeNetwork(testing::fullMesh(3, 1'000'000, 9e5)), "third");
        FAIL() << "it was built";
    } catch (const TooLargeError& error) {
        EXPECT_CONTAINS(error.what(), "12,000,018,000,018 variables");
        EXPECT_CONTAINS(error.what(), "200,000");
    }
}

TEST(Published, AStoppedRunIsStillABound) {
    const RoutedNetwork network = routeNetwork(loadCase("k5-rewards"));
    const double optimum = fastValue(network, "third");
    std::stop_source stop;
    stop.request_stop();
    for (const Budget& budget : {Budget{.stop = stop.get_token()}, Budget().within(0.1)}) {
        const Bound bound = solvePublished(network, "third", budget);
        EXPECT_GE(bound.value, optimum * (1 - 1e-8));
        EXPECT_LE(bound.value - bound.tolerance, optimum);
        EXPECT_LE(bound.value, network.offeredReward());
    }
    EXPECT_EQ(solvePublished(network, "third", {.stop = stop.get_token()}).outcome, Outcome::Cancelled);
}

TEST(Published, AnEmptyNetworkEarnsNothing) {
    EXPECT_EQ(solvePublished(routeNetwork({}), "third").value, 0);
}

TEST(Published, GivesTheSameInAnyUnitOfReward) {
    for (const double unit : {1e-7, 1e-3, 1e12}) {
        Network network = testing::fullMesh(3, 10, 9);
        for (std::size_t demand = 0; demand < network.demands.size(); ++demand)
            network.demands[demand].reward = unit * (1 + demand % 2);
        const Bound bound = solveBound(routeNetwork(network), "third", {.published = true});
        EXPECT_EQ(bound.outcome, Outcome::Converged) << unit;
        EXPECT_NEAR(bound.value / unit, 71.37, 0.005);
        EXPECT_NEAR(bound.value / fastValue(routeNetwork(network), "third"), 1, 1e-6) << unit;
    }
}

TEST(Published, BracketsTheOptimumWhenLoadsAndRewardsDifferByPowersOfTen) {
    int converged = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        std::mt19937 random(seed);
        std::uniform_real_distribution power(-1.0, 1.0);
        Network network = testing::randomNetwork(seed, {.nodes = 4, .capacity = 5});
        const double loadUnit = std::pow(10, 6 * power(random) - 2);
        const double rewardUnit = std::pow(10, 9 * power(random));
        for (Demand& demand : network.demands) {
            demand.rate *= loadUnit * std::pow(10, 2 * power(random));
            demand.reward *= rewardUnit * std::pow(10, 2 * power(random));
        }
        const RoutedNetwork routed = routeNetwork(network);
        const Bound fast = solveBound(routed, "third");
        const Bound written = solvePublished(routed, "third");
        EXPECT_GE(written.value, (fast.value - fast.tolerance) * (1 - 1e-9)) << seed;
        EXPECT_LE(written.value - written.tolerance, fast.value * (1 + 1e-4)) << seed;
        if (written.outcome == Outcome::Converged) {
            ++converged;
            EXPECT_LE(written.value, fast.value * (1 + 2e-4))
                << seed; // The duality gap, and the margin above.
        }
    }
    EXPECT_GT(converged, 150);
}

} // namespace
} // namespace trunkline
