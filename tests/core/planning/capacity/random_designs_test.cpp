#include "core/studies/planning/capacity/dimensioning.h"
#include "core/studies/planning/trial.h"
#include "tests/support/product_form.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <random>

namespace trunkline {
namespace {

constexpr double target = 0.05;

struct Question {
    Network network;
    DimensionOptions options;
};

/// A ring of three or four nodes, perhaps with a chord, and some of: empty links, dear ones, wide calls,
/// unequal rewards, a demand that hardly ever calls, installed circuits and failures.
Question randomQuestion(unsigned seed, const std::string& policy) {
    std::mt19937 random(seed);
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    const auto sometimes = [&] { return below(3) == 0; };
    Network network{.directed = false};
    if (!sometimes())
        network.routing = {RoutingRule::Kind::Shortest, 1 + below(2)};
    const int nodes = 3 + below(2);
    const auto addLink = [&](int from, int to) {
        network.links.push_back({.from = from, .to = to, .capacity = sometimes() ? 0 : below(10)});
        network.links.back().cost = sometimes() ? 10 : 1 + 0.5 * below(3);
    };
    for (int node = 0; node < nodes; ++node) {
        network.nodes.push_back({std::string(1, static_cast<char>('A' + node))});
        addLink(node, (node + 1) % nodes);
    }
    if (nodes == 4 && !sometimes())
        addLink(0, 2);
    for (const auto& [from, to] : {std::pair(0, 1), {0, 2}, {1, nodes - 1}}) {
        Demand demand{from, to, from == 1 && sometimes() ? 1e-6 : 0.1 + 0.1 * below(30)};
        demand.size = below(4) == 0 ? 2 : 1;
        demand.reward = below(4) == 0 ? 100 : 1;
        network.demands.push_back(demand);
    }
    network.settings.arrivals = 100'000;
    return {network,
            {.blocking = target,
             .policy = policy,
             .surviveLinks = below(4) == 0,
             .keepInstalled = below(2) == 0}};
}

/// The network intact and, if the question asks, without each link in turn.
std::vector<Network> statesOf(const Question& question, const Network& built) {
    std::vector<Network> states{built};
    for (std::size_t link = 0; question.options.surviveLinks && link < built.links.size(); ++link)
        states.emplace_back(built).links[link].enabled = false;
    return states;
}

/// Whether any circuits could give the demand a route.
bool couldBeServed(Network network, int demand) {
    for (Link& link : network.links)
        link.capacity = 100;
    return routeNetwork(network).demands[demand].routeCount > 0;
}

/// Exactly under direct routing, and otherwise the foot of the interval of a run with a seed of its own.
std::vector<double> leastBlocking(const Network& network, const std::string& policy) {
    const RoutedNetwork routed = routeNetwork(network);
    if (policy == "direct")
        return testing::productFormBlocking(routed);
    const SimulationResult result =
        tryPolicy(routed, "planned", {}, {.arrivals = 100'000, .seed = 77}, {}).value();
    std::vector<double> blocking(result.demands.size());
    std::ranges::transform(result.demands, blocking.begin(), [](const DemandResult& demand) {
        return demand.blocking.mean - 2 * demand.blocking.halfWidth;
    });
    return blocking;
}

void expectTargetsMet(const Question& question, const Design& design) {
    for (const Network& state : statesOf(question, design.appliedTo(question.network))) {
        const std::vector<double> blocking = leastBlocking(state, question.options.policy);
        for (int demand = 0; demand < std::ssize(blocking); ++demand)
            EXPECT_TRUE(blocking[demand] <= target || !couldBeServed(state, demand)) << blocking[demand];
    }
}

/// Adds a circuit along the first choice of a demand that misses the target under direct routing, or takes
/// none and says whether all meet it.
enum class Step { Met, Grown, NoRoute };
Step growTowardsTarget(const Question& question, Network& built) {
    for (const Network& state : statesOf(question, built)) {
        const RoutedNetwork routed = routeNetwork(state);
        const std::vector<double> blocking = testing::productFormBlocking(routed);
        for (int demand = 0; demand < std::ssize(blocking); ++demand) {
            if (routed.demands[demand].routeCount == 0 && couldBeServed(state, demand))
                return Step::NoRoute;
            if (routed.demands[demand].routeCount == 0 || blocking[demand] <= target)
                continue;
            for (const int link : routed.routes[routed.demands[demand].firstRoute].links)
                ++built.links[link].capacity;
            return Step::Grown;
        }
    }
    return Step::Met;
}

/// The cheapest of the designs that meet the target exactly, one for each set of links that could be opened.
double costOfADesignThatWorks(const Question& question) {
    const std::vector<Link>& links = question.network.links;
    const auto installed = [&](std::size_t link) {
        return question.options.keepInstalled ? links[link].capacity : 0;
    };
    double least = std::numeric_limits<double>::infinity();
    for (unsigned open = 0; open < 1U << links.size(); ++open) {
        Network built = question.network;
        for (std::size_t link = 0; link < links.size(); ++link)
            built.links[link].capacity = std::max(installed(link), (open >> link & 1U) != 0 ? 2 : 0);
        Step step = Step::Grown;
        while (step == Step::Grown)
            step = growTowardsTarget(question, built);
        double cost = 0;
        for (std::size_t link = 0; link < links.size(); ++link)
            cost += links[link].cost * (built.links[link].capacity - installed(link));
        least = step == Step::Met ? std::min(least, cost) : least;
    }
    return least;
}

/// What met the target is installed, and an empty link offered wherever there was one.
void expectNothingBought(Question question, const Design& design) {
    question.network = design.appliedTo(question.network);
    question.options.keepInstalled = true;
    question.options.blocking = 1.2 * target;
    const Dimensioning again = dimension(question.network, question.options);
    EXPECT_EQ(again.design.value().cost, 0);
    EXPECT_EQ(again.floor, 0);
}

TEST(RandomDesigns, LieBetweenTheFloorAndTheBestOfEveryTopologyUnderDirectRouting) {
    for (unsigned seed = 0; seed < 24; ++seed) {
        const Question question = randomQuestion(seed, "direct");
        const Dimensioning found = dimension(question.network, question.options);
        const double works = costOfADesignThatWorks(question);
        EXPECT_LE(found.floor, works);
        EXPECT_LE(found.floor, found.design.value().cost);
        // A run cannot confirm a blocking just below the target, which may cost one more of the dearest
        // circuits.
        const double dearest = std::ranges::max(question.network.links, {}, &Link::cost).cost;
        EXPECT_LE(found.design->cost, 1.1 * works + dearest);
        expectTargetsMet(question, *found.design);
        expectNothingBought(question, *found.design);
    }
}

TEST(RandomDesigns, AreFoundAndMeetTheirTargetsUnderEachPolicy) {
    unsigned seed = 100;
    for (const auto& [policy, count] :
         {std::pair("dar", 4U), {"lba", 3U}, {"sequential", 3U}, {"price", 4U}, {"fair", 1U}}) {
        for (unsigned place = 0; place < count; ++place) {
            const Question question = randomQuestion(seed, policy);
            const Dimensioning found = dimension(question.network, question.options);
            EXPECT_LE(found.floor, found.design.value().cost);
            expectTargetsMet(question, *found.design);
            expectNothingBought(question, *found.design);
        }
    }
}

} // namespace
} // namespace trunkline
