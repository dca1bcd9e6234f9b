#pragma once

#include "core/simulation/engine/replication.h"
#include "core/support/budget.h"

namespace trunkline {

/// Learns prices and weights for the least worst blocking, by stochastic approximation. The network is
/// simulated without a break, and its capacities may change under it, so the prices have just one parameter a
/// link:
///
///     price(n) = top × exp(−(C − 1 − n) / (1.4 σ))        with n of C circuits busy, and σ their deviation
///
/// A call takes its cheapest route, if that costs less than its demand's weight. After each round,
///
///     top    moves towards gain / C                       a full link's optimality equation
///     weight is multiplied by exp(step × (B/target − 1))  dual ascent on the constraint B ≤ target
///
/// A call pays for each of its circuits, so the prices keep room for wide calls.
class PricedRun {
public:
    struct Setup {
        RoutedNetwork routed;        ///< With at least as many circuits as any round will have.
        std::vector<double> targets; ///< For each demand.
        std::vector<double>
            peakedness; ///< For each link, the variance of its offered circuits over their mean.
        std::vector<double>
            unitCosts;           ///< For each link. Prices and weights far below these are as good as 0.
        double mostArrivals = 0; ///< In a round, unless the network takes longer to settle.
        Random random;
    };

    /// `prices` are a guess at the mean prices.
    PricedRun(Setup setup, std::span<const double> prices);
    PricedRun(const PricedRun&) = delete;
    PricedRun& operator=(const PricedRun&) = delete;

    /// Simulates a round on these capacities, and corrects the top prices and the weights.
    void advance(std::span<const int> capacities, double step, const Budget& budget);

    /// The same where the capacities are given, so that the blockings can only be evened out: each is drawn
    /// to the multiple of its target that they have had of late.
    void evenOut(std::span<const int> capacities, double step, const Budget& budget);

    /// Of the link's next circuit, in the last round.
    double meanPrice(int link) const { return links_[link].meanPrice; }

    /// Sums over the demands in the last round, of weight × load × …
    struct WeightedLoss {
        double allowed = 0; ///< … the target,
        double lost = 0;    ///< the blocking,
        double excess = 0;  ///< and their difference, but for weights that are held at a limit.
    };
    const WeightedLoss& loss() const { return loss_; }

    /// All that it has learnt, from which another run of the same scenario can go on.
    struct Prices {
        std::vector<double> tops;
        std::vector<double> weights; ///< Of a whole call.
        double level = 1;
    };
    Prices prices() const;
    void setPrices(const Prices& prices);

    double arrivalsInARound() const { return static_cast<double>(spacing_) * snapshots_; }

    /// The link's price for each circuit at this top price, by the number that are free, from 1.
    std::vector<double> pricesByFree(int link, int capacity, double top) const;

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

    RoutedNetwork routed_;
    std::vector<double> targets_;
    std::vector<double> peakedness_;
    std::vector<double> unitCosts_;
    RouteTable routes_;
    Traffic traffic_;
    Replication run_;
    std::int64_t spacing_ = 1; ///< The arrivals between two snapshots.
    int snapshots_ = 0;        ///< In a round.
    bool warm_ = false;

    std::vector<PricedLink> links_;
    std::vector<double> weights_; ///< For each demand, of a whole call.
    std::vector<double> leastWeights_;
    std::vector<double> aims_; ///< For each demand, as a multiple of its target.
    double level_ = 1;         ///< Their mean by weight, in `evenOut`.
    double greatestMiss_ = 6;  ///< A burst of refusals counts as at most so many times the aim.
    std::vector<LinkTally> tallies_;
    std::vector<int> refusals_;
    WeightedLoss loss_;
};

} // namespace trunkline
