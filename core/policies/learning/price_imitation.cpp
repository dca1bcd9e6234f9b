#include "core/policies/learning/price_imitation.h"

#include "core/bounds/exact/exact.h"
#include "core/policies/learning/common_calls.h"
#include "core/policies/learning/exact_reward.h"
#include "core/policies/rules/price_policies.h"
#include "core/simulation/engine/router.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace trunkline {
namespace {

// Each of these trades the last hundredths of a per cent against the wait.
constexpr int imitationRounds = 8;
constexpr int statesInARound = 6000;
constexpr int sweepsInARound = 5;
constexpr double valueTolerance = 1e-5;
constexpr double shortfallToStartAgain = 0.01;

/// Earlier rounds' states still count, by this share a round, so that a table does not go back to an old
/// mistake.
constexpr double rememberedShare = 0.5;

constexpr double noOption = std::numeric_limits<double>::infinity();

/// The regrets of all options, summed over the sampled states that prices cannot tell apart.
struct Regrets {
    std::vector<double> ofRoute;
    std::vector<double> ofRefusal; ///< For each demand.
};

using RegretsByOccupancy = std::map<std::vector<int>, Regrets>;

class Imitation {
public:
    Imitation(const RoutedNetwork& network, ExactSolution optimum)
        : network_(network), rows_(network), optimum_(std::move(optimum)) {}

    /// Adds the states that the policy leads to.
    void sample(const Policy& policy) {
        for (auto& [occupancy, regrets] : regrets_)
            for (std::vector<double>* options : {&regrets.ofRoute, &regrets.ofRefusal})
                for (double& regret : *options)
                    regret *= rememberedShare;
        const Router& router = *policy.router;
        const Traffic traffic(router.routes());
        Replication run(router.routes(), traffic, Start::Empty, Random(random_.bits()));
        router.runWithin(run, traffic.warmUp(), {});
        constexpr double holdingTimesApart = 0.2;
        constexpr std::int64_t mostArrivalsApart = 200; // Where a few calls far outlast the rest.
        const std::int64_t apart = std::min(traffic.arrivalsIn(holdingTimesApart), mostArrivalsApart);
        for (int count = 0; count < statesInARound; ++count) {
            router.runWithin(run, apart, {});
            addState(run.state());
        }
    }

    void forget() { regrets_.clear(); }

    /// One pass of coordinate descent.
    void sweep(LinkPrices& prices) {
        for (int row = 0; row < rows_.count(); ++row) {
            const int link = rows_.linkAt(row);
            std::vector<std::vector<Turn>> turns(prices[row].size());
            for (const auto& [occupancy, regrets] : regrets_)
                if (occupancy[link] < std::ssize(turns))
                    addTurns(row, occupancy, regrets, prices, turns[occupancy[link]]);
            for (std::size_t n = 0; n < turns.size(); ++n)
                prices[row][n] = bestPrice(turns[n], prices[row][n]);
        }
    }

private:
    /// A price at which a decision turns away from the link, and what that adds to the regret.
    struct Turn {
        double price = 0;
        double regret = 0;
    };

    void addState(const NetworkState& state) {
        const std::vector<int>& bundleOf = optimum_.bundles.ofRoute;
        std::vector<int> occupancy(network_.links.size());
        for (int link = 0; link < std::ssize(occupancy); ++link)
            occupancy[link] = state.occupancy(link);
        std::vector<int> calls(optimum_.bundles.count());
        for (int route = 0; route < std::ssize(bundleOf); ++route)
            if (bundleOf[route] >= 0)
                calls[bundleOf[route]] += state.calls(route);
        Regrets& regrets = regrets_[occupancy];
        regrets.ofRoute.resize(network_.routes.size());
        regrets.ofRefusal.resize(network_.demands.size());

        const int here = optimum_.index.find(calls);
        gains_.assign(bundleOf.size(), 0);
        for (int index = 0; index < std::ssize(network_.demands); ++index) {
            const RoutedDemand& demand = network_.demands[index];
            double best = 0;
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
                const int bundle = bundleOf[route];
                if (bundle < 0 || !state.hasRoom(route))
                    continue;
                ++calls[bundle];
                gains_[route] = demand.load / optimum_.bundles.holdingTimes[bundle] *
                                optimum_.surplus(demand, bundle, here, optimum_.index.find(calls));
                --calls[bundle];
                best = std::max(best, gains_[route]);
            }
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
                regrets.ofRoute[route] += best - gains_[route];
            regrets.ofRefusal[index] += best;
        }
    }

    void addTurns(int row, const std::vector<int>& occupancy, const Regrets& regrets,
                  const LinkPrices& prices, std::vector<Turn>& turns) const {
        struct Option {
            double cost = noOption; ///< Without the link's own price.
            double regret = 0;
        };
        const int link = rows_.linkAt(row);
        for (int index = 0; index < std::ssize(network_.demands); ++index) {
            if (rows_.ofDemand(index, link) != row)
                continue;
            const RoutedDemand& demand = network_.demands[index];
            Option through;
            Option around{demand.reward, regrets.ofRefusal[index]};
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
                Option option{0, regrets.ofRoute[route]};
                Option* rival = &around;
                for (const int hop : network_.routes[route].links) {
                    const std::vector<double>& price = prices[rows_.ofDemand(index, hop)];
                    if (hop == link)
                        rival = &through;
                    else
                        option.cost += occupancy[hop] < std::ssize(price) ? price[occupancy[hop]] : noOption;
                }
                if (option.cost < rival->cost)
                    *rival = option;
            }
            if (through.cost < around.cost && through.regret != around.regret)
                turns.push_back({around.cost - through.cost, around.regret - through.regret});
        }
    }

    /// Any price between two turns is as good as another. A random one lets the other prices find new ways
    /// down.
    double bestPrice(std::vector<Turn>& turns, double current) {
        if (turns.empty())
            return current;
        std::ranges::sort(turns, {}, &Turn::price);
        constexpr double room = 1.2;   // Above the last turn.
        constexpr double apart = 1e-9; // Closer turns are one, split by rounding.
        double low = 0;
        double high = turns[0].price;
        double regret = 0;
        double least = 0;
        for (std::size_t index = 0; index < turns.size(); ++index) {
            regret += turns[index].regret;
            const double price = turns[index].price;
            const double next =
                index + 1 < turns.size() ? turns[index + 1].price : std::max(current, room * price);
            if (regret < least && next > (1 + apart) * price) {
                least = regret;
                low = price;
                high = next;
            }
        }
        constexpr double edge = 0.05;
        return std::lerp(low, high, std::lerp(edge, 1 - edge, random_.uniform()));
    }

    const RoutedNetwork& network_;
    PriceRows rows_;
    ExactSolution optimum_;
    RegretsByOccupancy regrets_;
    std::vector<double> gains_; ///< For each route, in the state in hand.
    Random random_ = searchRandom(SearchStream::Imitation);
};

} // namespace

LinkPrices imitateOptimum(const RoutedNetwork& network, LinkPrices prices, const Budget& budget) {
    ExactSolution optimum = solveExactly(network, {.tolerance = valueTolerance}, budget);
    if (optimum.values.empty())
        return prices;
    const double ceiling = optimum.bound.value;
    Imitation imitation(network, std::move(optimum));
    LinkPrices best = prices;
    double most = 0;
    const auto descendFrom = [&](LinkPrices table) {
        for (int round = 0; !budget.exhausted(); ++round) {
            const Policy policy = cheapestRoutePolicy(network, table);
            if (const double reward = exactReward(network, policy, budget).value_or(0); reward > most) {
                most = reward;
                best = table;
            }
            if (round == imitationRounds || most >= (1 - 2 * valueTolerance) * ceiling)
                return;
            imitation.sample(policy);
            for (int sweep = 0; sweep < sweepsInARound; ++sweep)
                imitation.sweep(table);
        }
    };
    descendFrom(prices);
    if (most < (1 - shortfallToStartAgain) * ceiling) {
        for (std::vector<double>& row : prices)
            std::ranges::fill(row, 0);
        imitation.forget();
        descendFrom(std::move(prices));
    }
    return best;
}

} // namespace trunkline
