#include "core/policies/rules/planned_policy.h"

#include "core/bounds/catalogue.h"
#include "core/generate/day.h"
#include "core/link/erlang.h"
#include "core/model/periods.h"
#include "core/simulation/timed/timed_simulation.h"
#include "tests/core/plan/plans.h"
#include "tests/support/calendar_simulator.h"
#include "tests/support/expect.h"

namespace trunkline::testing {
namespace {

constexpr std::int64_t shortRun = 20'000;

/// Of every rule that a table can have.
const std::vector<std::string> quickPolicies{"sequential", "least-loaded", "dar",     "sticky",   "lba",
                                             "static",     "dyn",          "dyn-min", "separable"};

/// A table holds chances in millionths. A certain one draws no random number, so two runs may part.
void expectSameChances(const RoutedNetwork& network, const Policy& policy, const Policy& planned) {
    std::mt19937 random(1);
    std::vector<int> busy(network.links.size());
    for (int state = 0; state < 200; ++state) {
        for (std::size_t link = 0; link < busy.size(); ++link)
            busy[link] = std::uniform_int_distribution(0, network.links[link].capacity)(random);
        for (int route = 0; route < std::ssize(network.routes); ++route)
            ASSERT_NEAR(planned.choice(route, busy), policy.choice(route, busy), 1e-6);
    }
}

void expectAdoptionChangesNothing(const Network& network, const PolicyMethod& method) {
    SCOPED_TRACE(method.name);
    const Network adopted = adopting(network, std::string(method.name));
    for (int period = 0; period < periodCount(network); ++period) {
        const RoutedNetwork routed = routeNetwork(inPeriod(network, period));
        const Policy policy = makePolicy(routed, method.name, policyOptions(network.settings));
        const SimulationResult theirs = simulate(routed, policy, {.arrivals = shortRun});
        const RoutedNetwork withPlan = routeNetwork(inPeriod(adopted, period));
        const Policy planned = makePolicy(withPlan, "planned");
        const SimulationResult ours = simulate(withPlan, planned, {.arrivals = shortRun});
        EXPECT_NEAR(ours.reward.mean, theirs.reward.mean, margin(ours.reward, theirs.reward) + 1e-9);
        if (method.usesReserves)
            EXPECT_EQ(ours.acceptance, theirs.acceptance);
        else if (!policy.prices && !policy.kindPrices)
            expectSameChances(routed, policy, planned);
    }
}

TEST(PlannedPolicy, EarnsWhatThePolicyDidFromWhichItWasAdopted) {
    for (unsigned seed = 1; seed <= 6; ++seed) {
        SCOPED_TRACE(seed);
        Network network = seed % 2 == 0 ? randomMixedCalls(seed) : randomNetwork(seed);
        if (seed % 3 == 0)
            network = makeDay(network, {.periods = 2});
        for (const PolicyMethod& method : policyCatalogue()) {
            const bool isDear = method.name == "fair" || method.name == "price";
            if (method.name != "planned" && method.name != "optimal" && (!isDear || seed <= 3) &&
                isSuitable(trafficKind(network), method.validFor))
                expectAdoptionChangesNothing(network, method);
        }
    }
}

TEST(PlannedPolicy, KeepsFiveFiguresOfAPriceAndStillAdmitsInOverload) {
    Network network = chain({1});
    network.demands = {{0, 1, 1e6}};
    network = adopting(network, "separable");
    EXPECT_EQ(network.plan->tables[0].links[0].prices->at(0).prices, std::vector{0.99999});
    EXPECT_EQ(makePolicy(routeNetwork(network), "planned").admission(0, {}), 1);
}

TEST(PlannedPolicy, TakesItsOwnRoutesInItsOwnOrder) {
    const RoutedNetwork both = routeNetwork(planningPaths(detour(), {{0, 2, 1}, {0, 1}}));
    const SimulationResult result = runPolicy(both, "planned", 200'000);
    EXPECT_NEAR(result.blocking.mean, erlangB(8, 8), margin(result.blocking));
    EXPECT_NEAR(result.acceptance.at(1), 1 - erlangB(8, 3), 0.01);

    const RoutedNetwork one = routeNetwork(planningPaths(detour(), {{0, 2, 1}}));
    const Policy policy = makePolicy(one, "planned");
    const Estimate loss = simulateTimed(one, policy, {.law = HoldingLaw::Fixed}, {.arrivals = 100'000})->loss;
    EXPECT_NEAR(loss.mean, erlangB(8, 3), margin(loss)); // Erlang's formula holds for any law.
    EXPECT_EQ(policy.admission(0, {}), 0);
}

TEST(PlannedPolicy, HoldsItsReservesOnceTheFirstChoiceIsDownEmptyOrTooSmall) {
    Network network = planningPaths(detour(), {{0, 1}, {0, 2, 1}});
    network.links[1].capacity = network.links[2].capacity = 9;
    network.demands[0].size = 2;
    Plan plan = planOf(network);
    plan.tables[0].links[2].reserve = 2; // Which leaves room for three calls.
    network.plan = plan;
    for (const Link& first : {Link{.to = 1, .capacity = 5, .enabled = false}, Link{0, 1, 0}, Link{0, 1, 1}}) {
        network.links[0] = first;
        const Estimate blocking = runPolicy(routeNetwork(network), "planned", 100'000).blocking;
        EXPECT_NEAR(blocking.mean, erlangB(8, 3), margin(blocking));
    }
}

TEST(PlannedPolicy, TakesALinkThatIsOffAsOneThatHasFailed) {
    for (unsigned seed = 0; seed < 27; ++seed) {
        const std::string& name = quickPolicies[seed % quickPolicies.size()];
        SCOPED_TRACE(name + " " + std::to_string(seed));
        const bool isMixed = seed % 2 == 0 && policyMethod(name).usesReserves;
        Network network = adopting(isMixed ? randomMixedCalls(seed) : randomNetwork(seed), name);
        const RoutedNetwork intact = routeNetwork(network);
        const int link = static_cast<int>(seed % network.links.size());
        const SimulationResult failed =
            simulate(intact, makePolicy(intact, "planned"), {.arrivals = shortRun, .failedLinks = {link}});
        network.links[link].enabled = false;
        const SimulationResult off = runPolicy(routeNetwork(network), "planned", shortRun);
        for (std::size_t demand = 0; demand < off.demands.size(); ++demand)
            EXPECT_EQ(off.demands[demand].blocking.mean, failed.demands[demand].blocking.mean);
    }
}

/// Reads nothing but the table.
CalendarRule inTheTablesOrder(const RoutedNetwork& network, const RoutingTable& table) {
    return [&](int index, const CalendarState& state) {
        const RoutedDemand& demand = network.demands[index];
        const std::vector<PlannedRoute>& routes = *table.demands[index].routes;
        for (std::size_t place = 0; place < routes.size(); ++place) {
            const auto fits = [&](int link) {
                const int reserve = place == 0 ? 0 : *table.links[link].reserve;
                return state.busy[link] + demand.size + reserve <= network.links[link].capacity;
            };
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
                if (network.routes[route].nodes == routes[place].nodes &&
                    std::ranges::all_of(network.routes[route].links, fits))
                    return route;
        }
        return -1;
    };
}

TEST(PlannedPolicy, AgreesWithAnEventCalendarOnAShuffledTable) {
    for (unsigned seed = 0; seed < 10; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Network network = adopting(seed % 2 == 0 ? randomMixedCalls(seed) : randomNetwork(seed), "sequential",
                                   {.links = true});
        Plan plan = planOf(network);
        for (DemandRouting& demand : plan.tables[0].demands)
            std::ranges::shuffle(*demand.routes, random);
        for (LinkRouting& link : plan.tables[0].links)
            link.reserve = static_cast<int>(random() % 3);
        network.plan = plan;
        network.links.front().enabled = false;
        network.links.back().capacity = 1;
        const RoutedNetwork routed = routeNetwork(network);
        const Estimate ours = runPolicy(routed, "planned", 100'000).reward;
        const Estimate theirs =
            simulateWithCalendar(routed, inTheTablesOrder(routed, plan.tables[0]), 1e5 / routed.offeredLoad())
                .reward;
        EXPECT_NEAR(ours.mean, theirs.mean, margin(ours, theirs));
    }
}

void removeFirstNode(Network& network) {
    const auto remove = [](auto& entries) {
        std::erase_if(entries, [](const auto& each) { return each.from == 0 || each.to == 0; });
        for (auto& each : entries) {
            --each.from;
            --each.to;
        }
    };
    remove(network.links);
    remove(network.demands);
    network.nodes.erase(network.nodes.begin());
}

const std::vector<void (*)(Network&)> edits{
    [](Network& network) { network.links[0].capacity = 3 * network.links[0].capacity + 1; },
    [](Network& network) { network.links[1].capacity /= 3; },
    [](Network& network) { scaleRates(network.demands[0], 5); },
    [](Network& network) { network.demands[1].size = 3; },
    [](Network& network) { network.demands[0].serviceRate = 0.3; },
    [](Network& network) { network.demands[0].service = "video"; },
    [](Network& network) { network.demands.erase(network.demands.begin()); },
    [](Network& network) { network.links.erase(network.links.begin()); },
    [](Network& network) { std::ranges::reverse(network.links); },
    [](Network& network) { network = makeDay(network, {.periods = 3}); },
    [](Network& network) { network = atPeaks(network); },
    removeFirstNode,
    [](Network& network) {
        const auto added = static_cast<int>(network.nodes.size());
        network.nodes.push_back({"new"});
        network.links.push_back({0, added, 4});
        network.demands.push_back({0, added, 2.0});
    }};

TEST(PlannedPolicy, RunsAfterAnyEditAndStaysBelowTheBound) {
    for (unsigned seed = 0; seed < 18; ++seed) {
        const Network before =
            adopting(seed % 2 == 0 ? makeDay(randomNetwork(seed), {.periods = 2}) : randomNetwork(seed),
                     quickPolicies[seed % quickPolicies.size()], {.links = true});
        for (std::size_t edit = 0; edit < edits.size(); ++edit) {
            SCOPED_TRACE("seed " + std::to_string(seed) + ", edit " + std::to_string(edit));
            Network network = before;
            edits[edit](network);
            const RoutedNetwork routed = routeNetwork(inPeriod(network, periodCount(network) - 1));
            const Estimate reward = runPolicy(routed, "planned", 5000).reward;
            EXPECT_LE(reward.mean,
                      solveBound(routed, "tied", {.tolerance = 1e-2}).value + margin(reward) + 1e-9);

            // Saving the file fits the plan to the network, which must not change what it does.
            network.plan = planOf(network);
            EXPECT_EQ(*routeNetwork(inPeriod(network, periodCount(network) - 1)).plan, *routed.plan);
        }
    }
}

TEST(PlannedPolicy, SaysWhatItLacks) {
    Network network = planningPaths(detour(), {{0, 1}});
    network.links[0].enabled = false;
    network.demands.push_back({0, 2, 1.0});
    const SimulationResult result = runPolicy(routeNetwork(network), "planned", shortRun);
    EXPECT_CONTAINS(result.notices.at(0), "no routes for 1 demand");
    EXPECT_CONTAINS(result.notices.at(1), "no working route for 1 demand");
    EXPECT_EQ(result.demands[0].blocking.mean, 1);
    EXPECT_NEAR(result.demands[1].blocking.mean, erlangB(1, 3), margin(result.demands[1].blocking));
}

} // namespace
} // namespace trunkline::testing
