#pragma once

#include "core/prices/link_prices.h"
#include "core/simulation/engine/coupled_run.h"

namespace trunkline {

/// Approximate policy iteration, for the paper's traffic. Each round simulates the policy, measures what its
/// close decisions really cost, and fits the prices to that. The runs go on from one round to the next.
class PriceLearner {
public:
    /// For a network on which one `canSearch`. `effort` scales the length of a round.
    PriceLearner(const RoutedNetwork& network, double effort);
    PriceLearner(const PriceLearner&) = delete;
    PriceLearner& operator=(const PriceLearner&) = delete;

    /// One round, with these rewards for the demands. If the budget ends, the prices stay as they are.
    void improve(LinkPrices& prices, std::span<const double> rewards, double stride, const Budget& budget);

    /// So many rounds, with the network's own rewards.
    LinkPrices learn(LinkPrices prices, int rounds, const Budget& budget);

    /// The arrivals of the next round. Rare losses and a large load make it longer.
    std::int64_t roundLength() const;

private:
    RouteTable routes_;
    Traffic traffic_;
    double effort_;
    double mostArrivals_;
    std::vector<CoupledRun> runs_;
    double arrivals_ = 0; ///< So far.
    double lostCalls_ = 0;
};

} // namespace trunkline
