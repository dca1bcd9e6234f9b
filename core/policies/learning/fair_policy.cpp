#include "core/policies/learning/fair_policy.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/demand_costs.h"
#include "core/policies/learning/price_learner.h"
#include "core/policies/learning/price_policy.h"
#include "core/policies/learning/shaped_prices.h"
#include "core/policies/rules/price_policies.h"
#include "core/prices/equivalent_network.h"
#include "core/prices/price_shapes.h"
#include "core/routes/traffic_kind.h"
#include "core/simulation/engine/router.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace trunkline {
namespace {

/// Prices and weights move together at first. Then the weights settle against fixed prices, on longer runs.
struct Rounds {
    int joint = 0;
    int settling = 0;
    int toChooseFrom = 0;
};

constexpr Rounds coldRounds{.joint = 30, .settling = 14, .toChooseFrom = 5};
constexpr Rounds warmRounds{.joint = 5, .settling = 4, .toChooseFrom = 2};
constexpr int settlingLength = 2;
constexpr double fairPriceStride = 0.5;

/// The logarithm of a weight moves by this much for a blocking of twice its aim, or of 0. But it goes at
/// most a share of the way to where its demand would meet the aim, since the others move too.
constexpr double weightStep = 0.25;
constexpr double shareOfTheWay = 0.6;

/// The search is for the least Σ (blocking / target)^p, which for a large p is the least worst ratio. At its
/// minimum a demand's ratio goes as (load × weight × target)^(1/(p − 1)). So one that costs the others little
/// is kept somewhat below the worst, where noise cannot make it the worst. A greater p is nearer the true
/// goal, and leaves less room for noise.
constexpr double normPower = 9;

/// A demand is at a cliff if a weight this many times its own would bring it down to this share of its aim.
constexpr double widestCliff = 1.05;
constexpr double safeShareOfAim = 0.7;

/// From this blocking on, most demands are held at a cliff on purpose, to make room for the others.
constexpr double overloadBlocking = 0.1;

/// No weight falls below this share of the greatest, so a demand that is in nobody's way is not refused for
/// nothing.
constexpr double leastWeight = 1e-3;

/// With calls of several kinds a run takes more arrivals than the equivalent network's to cover as much time.
/// It gets up to this many times more, and at least so many of the longest holding times.
constexpr double mostMixedLength = 6;
constexpr double leastMixedHoldingTimes = 5;

std::vector<double> relativeTargets(const RoutedNetwork& network, std::span<const double> targets) {
    std::vector<double> relative(targets.begin(), targets.end());
    if (targets.empty())
        relative.resize(network.demands.size(), 1);
    const auto isUsable = [](double target) { return target > 0 && std::isfinite(target); };
    if (relative.size() != network.demands.size() || !std::ranges::all_of(relative, isUsable))
        throw std::invalid_argument("there must be one target above 0 for each demand of the network");
    const double least = relative.empty() ? 1 : std::ranges::min(relative);
    for (double& target : relative)
        target /= least;
    return relative;
}

RoutedNetwork withEqualCircuitRewards(RoutedNetwork network) {
    for (RoutedDemand& demand : network.demands)
        demand.reward = demand.size;
    return network;
}

/// The weights of the demands, and prices in the same unit. Both are for one circuit, and the prices are
/// learnt on the equivalent network. The blockings come from the real one.
class FairSearch {
public:
    FairSearch(const RoutedNetwork& network, std::vector<double> targets, const LearningOptions& options,
               const Budget& budget)
        : network_(network), brisk_(withCloserHoldingTimes(network)), rows_(network),
          equivalent_(withEqualCircuitRewards(network)), targets_(std::move(targets)),
          weights_(network.demands.size(), 1.0), budget_(budget) {
        if (options.warmStart && !options.warmStart->weights.empty() && !options.warmStart->shaped) {
            weights_ = options.warmStart->weightsFor(network);
            prices_ = options.warmStart->pricesFor(equivalent_.plain(), rampPrices(equivalent_.plain()));
            isWarm_ = true;
        } else {
            prices_ = startingPrices(equivalent_.plain(), options.effort, budget);
        }
    }

    Policy policy() const {
        Policy policy = policyOn(network_);
        policy.warmStart = std::make_shared<const LearntPrices>(network_, prices_, weights_);
        return policy;
    }

    bool hasChoices() const {
        const bool allAlike = rows_.plain() && std::ranges::count(targets_, 1) == std::ssize(targets_);
        return !(allAlike && linksAreIndependent(network_)) && canSearch(equivalent_.plain());
    }

    void run(double effort) {
        PriceLearner learner(equivalent_.plain(), std::sqrt(effort));
        const Rounds rounds = isWarm_ ? warmRounds : coldRounds;
        for (int round = 0; round < rounds.joint && !budget_.exhausted(); ++round) {
            learner.improve(prices_, weights_, fairPriceStride, budget_);
            capPrices();
            reweigh(measure(learner.roundLength(), round), 1);
        }
        // Decisions are all or nothing, so on small links the blockings never stop jumping. The best of the
        // last rounds is kept.
        std::vector<double> best = weights_;
        double least = 1;
        for (int round = 0; round < rounds.settling && !budget_.exhausted(); ++round) {
            const std::vector<CostHistogram> costs =
                measure(settlingLength * learner.roundLength(), rounds.joint + round);
            const double worst = worstShare(costs);
            if (round + rounds.toChooseFrom >= rounds.settling && worst <= least && !budget_.exhausted()) {
                least = worst;
                best = weights_;
            }
            reweigh(costs, 1 / (1 + round / 3.0));
        }
        weights_ = std::move(best);
        stepBackFromCliffs(settlingLength * learner.roundLength(), rounds.joint + rounds.settling);
    }

    /// The worst blocking over its relative target, of a policy for calls of several kinds.
    double worstOnTrial(const Policy& policy) const {
        constexpr std::int64_t trialArrivals = 300'000;
        constexpr int freshRound = coldRounds.joint + coldRounds.settling + 1;
        return worstShare(
            measure(cheapestRoutePolicy(brisk_, rows_, policy.kindPrices->prices, policy.weights),
                    trialArrivals, freshRound));
    }

private:
    Policy policyOn(const RoutedNetwork& network) const {
        std::vector<double> weights = weights_;
        for (std::size_t demand = 0; demand < weights.size(); ++demand)
            weights[demand] *= network.demands[demand].size;
        return cheapestRoutePolicy(network, rows_, equivalent_.realPrices(prices_, rows_),
                                   std::move(weights));
    }

    /// A price that no call pays closes its state, so nothing measures it, and it can go on rising with its
    /// neighbours'. So each link stays within the means of the route through it that has most weight for each
    /// of its links.
    void capPrices() {
        constexpr double justBelow = 0.99;
        const RoutedNetwork& network = equivalent_.plain();
        for (std::size_t link = 0; link < prices_.size(); ++link) {
            double most = 0;
            for (const int index : network.links[link].routes)
                if (const Route& route = network.routes[index]; network.demandOf(index).carriesLoad())
                    most = std::max(most, weights_[route.demand] / static_cast<double>(route.links.size()));
            for (double& price : prices_[link])
                price = std::min(price, justBelow * most);
        }
    }

    std::vector<CostHistogram> measure(std::int64_t arrivals, int round) const {
        return measure(policyOn(brisk_), arrivals, round);
    }

    /// Over about as much time as so many arrivals of the equivalent network take.
    std::vector<CostHistogram> measure(const Policy& policy, std::int64_t arrivals, int round) const {
        if (!rows_.plain()) {
            const double load = Traffic(policy.router->routes()).load();
            const double length = std::min(mostMixedLength, load / equivalent_.plain().offeredLoad());
            arrivals = static_cast<std::int64_t>(
                std::max(length * static_cast<double>(arrivals), leastMixedHoldingTimes * load));
        }
        return costsOfDemands(policy, rows_, arrivals, round, budget_);
    }

    double worstShare(std::span<const CostHistogram> costs) const {
        double worst = 0;
        for (std::size_t demand = 0; demand < costs.size(); ++demand)
            worst = std::max(worst, costs[demand].blocking() / targets_[demand]);
        return worst;
    }

    /// A large link's last prices are nearly equal, so a demand of that link alone can lose twice as much at
    /// a weight that is 1% lower. Of many such demands one always ends on the wrong side. So each is raised
    /// to where it is safely below its aim, unless the same calls then show that others pay more for it.
    void stepBackFromCliffs(std::int64_t arrivals, int round) {
        const std::vector<CostHistogram> costs = measure(arrivals, round);
        if (worstShare(costs) >= overloadBlocking)
            return;
        const std::vector<double> aims = aimsFor(costs);
        const std::vector<double> before = weights_;
        for (std::size_t demand = 0; demand < weights_.size(); ++demand)
            if (const double multiple = costs[demand].multipleFor(safeShareOfAim * aims[demand]);
                aims[demand] > 0 && multiple > 1 && multiple < widestCliff)
                weights_[demand] *= multiple;
        if (weights_ != before &&
            (worstShare(measure(arrivals, round)) > worstShare(costs) || budget_.exhausted()))
            weights_ = before;
    }

    /// The blockings that the demands should have. They lose as much weight in all as is lost now.
    std::vector<double> aimsFor(std::span<const CostHistogram> costs) const {
        std::vector<double> aims(weights_.size());
        double lost = 0;
        double lostAtAims = 0;
        for (std::size_t demand = 0; demand < weights_.size(); ++demand) {
            const RoutedDemand& calls = network_.demands[demand];
            const double offered = calls.carriesLoad() ? calls.circuitLoad() * weights_[demand] : 0;
            aims[demand] = targets_[demand] * std::pow(offered * targets_[demand], 1 / (normPower - 1));
            lost += offered * costs[demand].blocking();
            lostAtAims += offered * aims[demand];
        }
        for (double& aim : aims)
            aim = lostAtAims > 0 ? aim * lost / lostAtAims : 0;
        return aims;
    }

    /// Moves each weight by `pace` times its step, towards its demand's aim.
    void reweigh(std::span<const CostHistogram> costs, double pace) {
        const std::vector<double> aims = aimsFor(costs);
        for (std::size_t demand = 0; demand < weights_.size(); ++demand) {
            const double aim = aims[demand];
            if (!(aim > 0))
                continue;
            const double limit = shareOfTheWay * std::abs(std::log(costs[demand].multipleFor(aim)));
            const double step = weightStep * (costs[demand].blocking() / aim - 1);
            weights_[demand] *= std::exp(pace * std::clamp(step, -limit, limit));
        }
        const double floor = leastWeight * std::ranges::max(weights_);
        for (double& weight : weights_)
            weight = std::max(weight, floor);
    }

    const RoutedNetwork& network_;
    RoutedNetwork brisk_;
    PriceRows rows_;
    EquivalentNetwork equivalent_;
    std::vector<double> targets_; ///< The least is 1.
    std::vector<double> weights_;
    LinkPrices prices_;
    bool isWarm_ = false;
    const Budget& budget_;
};

} // namespace

Policy fairPolicy(const RoutedNetwork& network, std::span<const double> targets,
                  const LearningOptions& options, const Budget& budget) {
    const std::vector<double> relative = relativeTargets(network, targets);
    const bool hasWideCalls = trafficKind(network).callSizes && options.effort > 0;
    if (hasWideCalls && options.warmStart && options.warmStart->shaped)
        return shapedFairPolicy(network, relative, options, budget);
    FairSearch search(network, relative, options, budget);
    if (options.effort <= 0 || !search.hasChoices())
        return search.policy();
    if (!hasWideCalls || options.warmStart) {
        search.run(options.effort);
        return search.policy();
    }
    // The equivalent network cannot see that a wide call needs several circuits free at once. Where hardly a
    // call is lost, a trial could not tell which table a warm start should keep to.
    Policy shaped = shapedFairPolicy(network, relative, options, budget);
    const double toBeat = search.worstOnTrial(shaped);
    if (toBeat <= options.enoughBlocking / 2)
        return shaped;
    search.run(options.effort);
    Policy learnt = search.policy();
    return search.worstOnTrial(learnt) <= toBeat && !budget.exhausted() ? learnt : shaped;
}

} // namespace trunkline
