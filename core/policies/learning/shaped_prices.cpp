#include "core/policies/learning/shaped_prices.h"

#include "core/link/hayward.h"
#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/priced_run.h"
#include "core/policies/rules/price_policies.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

struct Stage {
    int rounds = 0;
    double step = 0;
};
constexpr Stage coldApproach{50, 0.15};
constexpr Stage warmApproach{25, 0.15};
constexpr Stage settling{50, 0.06};
constexpr Stage averaging{300, 0.03};

/// A round is as long as the blocking calls for, up to the first number. Where a round of a few holding times
/// is longer, there are fewer of them.
constexpr double mostArrivalsInARound = 6e4;
constexpr double leastShareOfRounds = 0.2;

/// The first rounds are cut for this blocking, and show what it is.
constexpr double guessedBlocking = 0.01;

PricedRun::Setup setupFor(const RoutedNetwork& network, std::span<const double> targets, double blocking,
                          double effort) {
    PricedRun::Setup setup{.routed = network,
                           .unitCosts = std::vector(network.links.size(), 1.0),
                           .mostArrivals = std::sqrt(effort) * mostArrivalsInARound,
                           .random = searchRandom(SearchStream::ShapedPrices)};
    for (const double target : targets)
        setup.targets.push_back(target * blocking);
    for (int link = 0; link < std::ssize(network.links); ++link)
        setup.peakedness.push_back(std::max(1.0, peakednessOf(network, link)));
    return setup;
}

PricedRun::Prices inherited(const RoutedNetwork& network, const LearntPrices& learnt,
                            PricedRun::Prices prices) {
    LinkPrices fallback;
    for (std::size_t link = 0; link < network.links.size(); ++link)
        fallback.emplace_back(network.links[link].capacity, prices.tops[link]);
    const LinkPrices old = learnt.pricesFor(network, std::move(fallback));
    for (std::size_t link = 0; link < old.size(); ++link)
        prices.tops[link] = old[link].empty() ? 0 : old[link].back();
    prices.weights = learnt.weightsFor(network);
    for (std::size_t demand = 0; demand < prices.weights.size(); ++demand)
        prices.weights[demand] *= network.demands[demand].size;
    return prices;
}

/// Returns the means of the top prices and of the weights over the stage.
PricedRun::Prices learn(PricedRun& run, std::span<const int> capacities, const Stage& stage, double effort,
                        const Budget& budget) {
    const double share = std::clamp(effort * mostArrivalsInARound / run.arrivalsInARound(),
                                    leastShareOfRounds, std::sqrt(std::max(effort, 1.0)));
    PricedRun::Prices means = run.prices();
    for (int round = 1; round <= share * stage.rounds && !budget.exhausted(); ++round) {
        run.evenOut(capacities, stage.step, budget);
        const PricedRun::Prices latest = run.prices();
        const auto towards = [&](double mean, double value) { return std::lerp(mean, value, 1.0 / round); };
        std::ranges::transform(means.tops, latest.tops, means.tops.begin(), towards);
        std::ranges::transform(means.weights, latest.weights, means.weights.begin(), towards);
    }
    return means;
}

Policy policyOf(const RoutedNetwork& network, const PricedRun& run, const PricedRun::Prices& learnt) {
    LinkPrices ofACircuit;
    for (int link = 0; link < std::ssize(network.links); ++link)
        std::ranges::reverse(
            ofACircuit.emplace_back(run.pricesByFree(link, network.links[link].capacity, learnt.tops[link])));
    const PriceRows rows(network);
    LinkPrices prices(rows.count());
    for (int row = 0; row < rows.count(); ++row) {
        const auto first = ofACircuit[rows.linkAt(row)].begin();
        for (int busy = 0; busy < rows.length(row); ++busy)
            prices[row].push_back(std::reduce(first + busy, first + busy + rows.kindAt(row).size));
    }
    std::vector<double> weightsOfACircuit = learnt.weights;
    for (std::size_t demand = 0; demand < network.demands.size(); ++demand)
        weightsOfACircuit[demand] /= network.demands[demand].size;
    LearntPrices warmStart(network, std::move(ofACircuit), std::move(weightsOfACircuit));
    warmStart.shaped = true;
    Policy policy = cheapestRoutePolicy(network, rows, std::move(prices), learnt.weights);
    policy.warmStart = std::make_shared<const LearntPrices>(std::move(warmStart));
    return policy;
}

} // namespace

Policy shapedFairPolicy(const RoutedNetwork& network, std::span<const double> targets,
                        const LearningOptions& options, const Budget& budget) {
    std::vector<int> capacities(network.links.size());
    std::ranges::transform(network.links, capacities.begin(), &RoutedLink::capacity);
    const std::vector<double> guessedPrices(network.links.size(), 1.0);

    PricedRun first(setupFor(network, targets, guessedBlocking, options.effort), guessedPrices);
    if (options.warmStart)
        first.setPrices(inherited(network, *options.warmStart, first.prices()));
    learn(first, capacities, options.warmStart ? warmApproach : coldApproach, options.effort, budget);

    PricedRun::Prices start = first.prices();
    const double blocking = std::max(guessedBlocking * start.level, options.enoughBlocking);
    start.level *= guessedBlocking / blocking;
    PricedRun run(setupFor(network, targets, blocking, options.effort), guessedPrices);
    run.setPrices(start);
    learn(run, capacities, settling, options.effort, budget);
    return policyOf(network, run, learn(run, capacities, averaging, options.effort, budget));
}

} // namespace trunkline
