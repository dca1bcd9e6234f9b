#pragma once

#include "core/simulation/engine/replication.h"
#include "core/studies/planning/capacity/search/design_space.h"

namespace trunkline {

/// Finds the mean price of a circuit on each link in one scenario, by stochastic approximation. The scenario
/// is simulated without a break while the capacities change under it, so the prices are no tables for one
/// capacity, as those of `fair` are, but have one parameter a link:
///
///     price(n) = top × exp(−(C − 1 − n) / (1.4 σ))        with n of C circuits busy, and σ their deviation
///
/// A call takes its cheapest route, if that costs less than its demand's weight. After each round,
///
///     top    moves towards gain / C                       a full link's optimality equation
///     weight is multiplied by exp(step × (B/target − 1))  dual ascent on the constraint B ≤ target
///
/// That routes about as well as `fair`, and is learnt ten times as quickly.
class PricedRun {
public:
    /// `space` must outlive the run. `prices` are a guess at the mean prices.
    PricedRun(const DesignSpace& space, int scenario, std::span<const double> prices);
    PricedRun(const PricedRun&) = delete;
    PricedRun& operator=(const PricedRun&) = delete;

    /// Simulates a round on these capacities, and corrects the top prices and the weights.
    void advance(std::span<const int> capacities, double step, const Budget& budget);

    /// Of the link's next circuit, in the last round.
    double meanPrice(int link) const { return links_[link].meanPrice; }

    /// Sums over the demands in the last round, of weight × load × …
    struct WeightedLoss {
        double allowed = 0; ///< … the target,
        double lost = 0;    ///< the blocking,
        double excess = 0;  ///< and their difference, but for weights that are held at a limit.
    };
    const WeightedLoss& loss() const { return loss_; }

    /// Changes the unit of all prices and weights, which leaves the routing as it is.
    void rescale(double factor);

    /// This makes it a rule. The engine's links have ample circuits, and it keeps to the round's capacities.
    int choose(int demand, const NetworkState& /*state*/, Random& /*random*/) const {
        return cheapestFor(demand);
    }

private:
    struct PricedLink {
        int capacity = 0;
        double topPrice = 0;
        double meanPrice = 0;
        std::vector<double> summedPrices; ///< Of the busy circuits, by the number that are free.
    };

    /// Sums over a round's snapshots.
    struct LinkTally {
        double price = 0;
        double occupancy = 0;
        double paid = 0;   ///< Load × price, over the calls that would take the link.
        double reward = 0; ///< The same, times each call's net reward for a circuit.
    };

    void layPrices(int index, int capacity);
    double linkPrice(int link, int size) const;
    double routePrice(int route, int size) const;
    int cheapestFor(int demand) const;
    bool simulate(std::int64_t arrivals, const Budget& budget);
    void takeSnapshot(bool withRewards);
    void tallyRewards(int demand, int route);
    void updateTopPrices();
    void updateWeights(double step);

    const DesignSpace& space_;
    RoutedNetwork routed_;
    std::vector<double> targets_;
    RouteTable routes_;
    Traffic traffic_;
    Replication run_;
    std::int64_t spacing_ = 1; ///< The arrivals between two snapshots.
    int snapshots_ = 0;        ///< In a round.
    bool warm_ = false;

    std::vector<PricedLink> links_;
    std::vector<double> weights_; ///< For each demand, of a whole call.
    std::vector<double> leastWeights_;
    std::vector<LinkTally> tallies_;
    std::vector<int> refusals_;
    WeightedLoss loss_;
};

} // namespace trunkline
