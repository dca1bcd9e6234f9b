#include "core/policies/learning/price_gradient.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/rules/price_policies.h"
#include "core/simulation/measurement.h"
#include "core/simulation/statistics.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace trunkline {
namespace {

constexpr int gradientRuns = 4;
constexpr int gradientRounds = 8;
constexpr double arrivalsInARun = 12'500;

/// Two options are close if their costs differ by less than this share. A wider margin explores more, and
/// strays further from the policy that it is to improve.
constexpr double closeMargin = 0.2;

/// Holding times over which a decision's return is discounted. Longer is less biased and noisier.
constexpr double horizon = 0.5;

/// A run shorter than so many holding times shows too little. On larger networks this method has gained
/// nothing.
constexpr double leastRunHoldingTimes = 25;

// The prior of the ridge regression. A price is taken to be wrong by about `likelyError` of itself. Returns
// overlap in time, so about `overlap` of them say as much as one that is independent. And however calm the
// returns, a price needs `leastEvidence` to move half-way.
constexpr double likelyError = 0.06;
constexpr double overlap = 3;
constexpr double leastEvidence = 30;

/// The part of one price in one close decision.
struct Trial {
    int link = 0;
    int occupancy = 0;
    int step = 0;
    double score = 0;  ///< Above 0 where the coin favoured the option with this price more than was expected.
    double weight = 0; ///< The score's variance, times the number of prices that share the credit.
};

/// Takes the cheapest option, a route or refusal, but sometimes the runner-up where that is close.
struct ExploringRule {
    const PriceLookup& prices;
    std::vector<Trial>& trials;
    int step = 0;

    int choose(int demand, const NetworkState& state, Random& random) const {
        const RouteTable& routes = state.routes();
        const RoutedDemand& calls = routes.demand(demand);
        std::pair best{calls.reward, noRoute};
        std::pair runnerUp{std::numeric_limits<double>::infinity(), noRoute};
        for (int route = calls.firstRoute; route < calls.endRoute(); ++route) {
            const std::pair option{prices.cost(route, state), route};
            runnerUp = std::min(runnerUp, std::max(best, option));
            best = std::min(best, option);
        }
        if (best.first >= (1 - closeMargin) * runnerUp.first)
            return tossFor(best.second, runnerUp.second, best.first / runnerUp.first, state, random);
        return best.second;
    }

    int tossFor(int best, int runnerUp, double costRatio, const NetworkState& state, Random& random) const {
        if (!(costRatio <= 1)) // Both are free of charge.
            return best;
        const double chance = (1 - (1 - costRatio) / closeMargin) / 2;
        const bool swapped = random.chance(chance);
        const double score = (swapped ? 1 : 0) - chance;
        const auto links = [&](int route) {
            return route == noRoute ? std::span<const int>() : state.routes().links(route);
        };
        const double weight = chance * (1 - chance) * (std::ssize(links(best)) + std::ssize(links(runnerUp)));
        for (const int route : {best, runnerUp})
            for (const int link : links(route))
                trials.push_back({link, state.occupancy(link), step, route == best ? -score : score, weight});
        return swapped ? runnerUp : best;
    }
};

struct Experience {
    std::vector<Trial> trials;
    std::vector<double> returns; ///< From each step on, the discounted reward beyond what the prices predict.
};

Experience explore(Replication& run, const Policy& policy, double load, int arrivals) {
    const RouteTable& routes = policy.router->routes();
    const PriceLookup prices(*policy.prices);
    constexpr double stepsInAHoldingTime = 5;
    const int spacing =
        static_cast<int>(std::clamp<double>(load / stepsInAHoldingTime, 1, routes.demandCount()));
    Experience experience{.returns = std::vector<double>(arrivals / spacing)};
    std::vector<double>& returns = experience.returns;
    std::vector<int> chosen(routes.demandCount());
    for (int step = 0; step < std::ssize(returns); ++step) {
        run.run(ExploringRule{prices, experience.trials, step}, spacing);
        policy.router->chooseForAll(run.state(), run.random(), chosen);
        returns[step] = rewardRate(routes, chosen) + priceDrift(prices, run.state(), chosen);
    }
    const double gain = meanOf(returns);
    const double decay = std::exp(-spacing / load / horizon);
    double later = 0;
    for (auto step = returns.rbegin(); step != returns.rend(); ++step)
        later = *step = (*step - gain) * horizon * (1 - decay) + decay * later;
    return experience;
}

/// A natural-gradient step for each price: the regression of the returns on its scores, shrunk by a ridge.
void stepAlongGradient(LinkPrices& prices, std::span<const Experience> experiences, double stride) {
    struct Evidence {
        double advantage = 0;
        double weight = 0;
    };
    std::vector<std::vector<Evidence>> evidence;
    evidence.reserve(prices.size());
    for (const std::vector<double>& link : prices)
        evidence.emplace_back(link.size());
    double variance = 0;
    for (const Experience& experience : experiences) {
        for (const Trial& trial : experience.trials) {
            evidence[trial.link][trial.occupancy].advantage += trial.score * experience.returns[trial.step];
            evidence[trial.link][trial.occupancy].weight += trial.weight;
        }
        for (const double value : experience.returns)
            variance += value * value / (std::ssize(experience.returns) * std::ssize(experiences));
    }
    for (std::size_t link = 0; link < prices.size(); ++link) {
        for (std::size_t n = 0; n < prices[link].size(); ++n) {
            double& price = prices[link][n];
            const double prior = std::pow(likelyError * price, 2);
            if (prior == 0)
                continue;
            const double ridge = leastEvidence + overlap * variance / prior;
            const double change = stride * evidence[link][n].advantage / (evidence[link][n].weight + ridge);
            price -= std::clamp(change, -price / 2, price / 2);
        }
    }
}

} // namespace

LinkPrices followPolicyGradient(const RoutedNetwork& network, LinkPrices prices, double effort,
                                const Budget& budget) {
    // An arrival costs more where demands have many routes.
    constexpr double usualRoutes = 6;
    const double routesEach = (std::ssize(network.routes) + 1.0) / (std::ssize(network.demands) + 1.0);
    const int arrivals =
        static_cast<int>(arrivalsInARun * std::sqrt(effort) * std::min(1.0, usualRoutes / routesEach));
    const int rounds = static_cast<int>(gradientRounds * std::sqrt(effort));
    const double load = network.offeredLoad();
    if (load == 0 || arrivals < leastRunHoldingTimes * std::max(load, 1.0))
        return prices;

    const RouteTable routes(network);
    const Traffic traffic(routes);
    std::vector<Replication> runs;
    runs.reserve(gradientRuns);
    for (int index = 0; index < gradientRuns; ++index)
        runs.emplace_back(routes, traffic, Start::Empty, searchRandom(SearchStream::Gradient, 1 + index));
    std::vector<Experience> experiences(gradientRuns);
    for (int round = 0; round < rounds; ++round) {
        const Policy policy = cheapestRoutePolicy(network, prices);
        parallelFor(gradientRuns, budget, [&](int index) {
            policy.router->runWithin(runs[index], round == 0 ? traffic.warmUp() : 0, budget);
            experiences[index] = explore(runs[index], policy, load, arrivals);
        });
        if (budget.exhausted())
            break;
        // Long strides first, then shorter ones, which average the noise away.
        constexpr double longStride = 1.5;
        constexpr double shareOfLongStrides = 0.3;
        stepAlongGradient(prices, experiences,
                          longStride * std::min(1.0, shareOfLongStrides * rounds / (round + 1)));
    }
    return prices;
}

} // namespace trunkline
