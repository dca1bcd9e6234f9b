#include "core/policies/learning/fair_policy.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/price_learner.h"
#include "core/policies/learning/price_policy.h"
#include "core/policies/rules/price_policies.h"
#include "core/simulation/engine/router.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace trunkline {
namespace {

// Prices and worths move together at first. Then the worths settle against fixed prices, on longer runs.
constexpr int jointRounds = 30;
constexpr int settlingRounds = 14;
constexpr int roundsToChooseFrom = 5;
constexpr int settlingLength = 2;
constexpr double fairPriceStride = 0.5;

/// The logarithm of a worth moves by this much for a blocking of twice its target, or of 0. But it goes at
/// most a share of the way to where its demand would meet the target, since the others move too.
constexpr double worthStep = 0.25;
constexpr double shareOfTheWay = 0.6;

/// The aim is the least Σ blocking^p, which for a large p is the least worst blocking. At its minimum a
/// demand's blocking goes as (load × worth)^(1/(p − 1)). So one that costs the others little is kept somewhat
/// below the worst, where noise cannot make it the worst. A greater p is nearer the true aim, and leaves less
/// room for noise.
constexpr double normPower = 9;

/// No worth falls below this share of the greatest, so a demand that is in nobody's way is not refused for
/// nothing.
constexpr double leastWorth = 1e-3;

/// The distribution of the cost of a demand's cheapest route, as a multiple of its worth. It tells the
/// demand's blocking at any worth nearby, which on large links changes from none to all within a few per
/// cent.
class CostHistogram {
public:
    void add(double multiple) {
        ++total_;
        if (multiple >= lowest)
            ++counts_[static_cast<int>(std::min<double>((multiple - lowest) / binWidth, bins))];
        refused_ += multiple >= 1 ? 1 : 0;
    }

    void add(const CostHistogram& other) {
        std::ranges::transform(counts_, other.counts_, counts_.begin(), std::plus());
        total_ += other.total_;
        refused_ += other.refused_;
    }

    double blocking() const { return refused_ / std::max(total_, 1.0); }

    /// The multiple of the worth, within the histogram's range, at which the blocking would be `level`.
    double multipleFor(double level) const {
        double allowed = level * total_;
        for (int bin = bins; bin >= 0; allowed -= counts_[bin--])
            if (counts_[bin] > allowed)
                return lowest + binWidth * std::min<double>(bin + 1 - allowed / counts_[bin], bins);
        return lowest;
    }

private:
    static constexpr double lowest = 0.6;
    static constexpr double binWidth = 0.01;
    static constexpr int bins = 100;

    std::array<int, bins + 1> counts_{}; ///< The last holds all greater costs, and routes that are full.
    double total_ = 0;
    double refused_ = 0;
};

void addCosts(const NetworkState& state, const PriceLookup& prices, std::span<const double> worth,
              std::span<CostHistogram> costs) {
    for (int index = 0; index < std::ssize(costs); ++index) {
        const RoutedDemand& demand = state.routes().demand(index);
        if (!demand.carriesLoad())
            continue;
        double least = std::numeric_limits<double>::infinity();
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            least = std::min(least, prices.cost(route, state));
        costs[index].add(least / worth[index]);
    }
}

/// For each demand, from snapshots of a simulation. A demand is refused in spells too short for its own calls
/// to meet.
std::vector<CostHistogram> costsOfDemands(const Policy& policy, std::int64_t arrivals, int round,
                                          const Budget& budget) {
    constexpr int runs = 2;
    constexpr double holdingTimesToFill = 5;
    constexpr int demandsForAnArrival = 4; // Snapshots then take two thirds of the time.
    const Router& router = *policy.router;
    const RouteTable& routes = router.routes();
    const Traffic traffic(routes);
    const PriceLookup prices(*policy.prices);
    std::vector costs(runs, std::vector<CostHistogram>(routes.demandCount()));
    parallelFor(runs, budget, [&](int index) {
        Replication run(routes, traffic, Start::Empty,
                        searchRandom(SearchStream::Fairness, round * runs + index));
        router.runWithin(run, traffic.arrivalsIn(holdingTimesToFill), budget);
        const std::int64_t spacing = 1 + routes.demandCount() / demandsForAnArrival;
        for (std::int64_t done = 0; done < arrivals / runs && router.runWithin(run, spacing, budget);
             done += spacing)
            addCosts(run.state(), prices, policy.worth, costs[index]);
    });
    for (int run = 1; run < runs; ++run)
        for (int demand = 0; demand < routes.demandCount(); ++demand)
            costs[0][demand].add(costs[run][demand]);
    return std::move(costs[0]);
}

/// The worths of the demands, and prices in the same unit.
class Worths {
public:
    Worths(const RoutedNetwork& network, LinkPrices prices)
        : network_(network), prices_(std::move(prices)), worth_(network.demands.size(), 1.0) {}

    Policy policy() const { return cheapestRoutePolicy(network_, prices_, worth_); }

    void learnPrices(PriceLearner& learner, const Budget& budget) {
        learner.improve(prices_, worth_, fairPriceStride, budget);
    }

    /// Moves each worth by `pace` times its step, towards its demand's target. The targets lose as much worth
    /// in all as is lost now.
    void reweigh(std::span<const CostHistogram> costs, double pace) {
        std::vector<double> targets(worth_.size());
        double lost = 0;
        double lostAtTargets = 0;
        for (std::size_t demand = 0; demand < worth_.size(); ++demand) {
            const RoutedDemand& calls = network_.demands[demand];
            const double offered = calls.carriesLoad() ? calls.load * worth_[demand] : 0;
            targets[demand] = std::pow(offered, 1 / (normPower - 1));
            lost += offered * costs[demand].blocking();
            lostAtTargets += offered * targets[demand];
        }
        for (std::size_t demand = 0; demand < worth_.size(); ++demand) {
            const double target = targets[demand] * lost / lostAtTargets;
            if (!(target > 0))
                continue;
            const double limit = shareOfTheWay * std::abs(std::log(costs[demand].multipleFor(target)));
            const double step = worthStep * (costs[demand].blocking() / target - 1);
            worth_[demand] *= std::exp(pace * std::clamp(step, -limit, limit));
        }
        const double floor = leastWorth * std::ranges::max(worth_);
        for (double& worth : worth_)
            worth = std::max(worth, floor);
    }

private:
    const RoutedNetwork& network_;
    LinkPrices prices_;
    std::vector<double> worth_;
};

} // namespace

Policy fairPolicy(const RoutedNetwork& network, double effort, const Budget& budget) {
    RoutedNetwork equal = network;
    for (RoutedDemand& demand : equal.demands)
        demand.reward = 1;
    Worths worths(network, startingPrices(equal, budget));
    Policy best = worths.policy();
    if (effort <= 0 || linksAreIndependent(network) || !canSearch(equal))
        return best;

    PriceLearner learner(equal, std::sqrt(effort));
    for (int round = 0; round < jointRounds && !budget.exhausted(); ++round) {
        worths.learnPrices(learner, budget);
        worths.reweigh(costsOfDemands(worths.policy(), learner.roundLength(), round, budget), 1);
    }
    best = worths.policy();
    // Decisions are all or nothing, so on small links the blockings never stop jumping. The best of the last
    // rounds is kept.
    double least = 1;
    for (int round = 0; round < settlingRounds && !budget.exhausted(); ++round) {
        Policy policy = worths.policy();
        const std::vector<CostHistogram> costs =
            costsOfDemands(policy, settlingLength * learner.roundLength(), jointRounds + round, budget);
        const double worst = std::ranges::max_element(costs, {}, &CostHistogram::blocking)->blocking();
        if (round + roundsToChooseFrom >= settlingRounds && worst <= least && !budget.exhausted()) {
            least = worst;
            best = std::move(policy);
        }
        worths.reweigh(costs, 1 / (1 + round / 3.0));
    }
    return best;
}

} // namespace trunkline
