#pragma once

#include "core/simulation/engine/router.h"
#include "core/studies/planning/capacity/search/design_space.h"

namespace trunkline {

/// One scenario, simulated without a break while the capacities change under it, to find what a circuit on
/// each link is worth to it: its shadow price.
///
/// Calls take their cheapest route if it costs less than their demand's worth. The worths are the multipliers
/// of the targets, and each rises while its demand misses its own. A link's price falls exponentially with
/// its free circuits. That is about as good as the learnt prices of `fair`, and ten times as quick.
class ShadowRun {
public:
    /// `space` must outlive the run. `prices` are a guess at the shadow prices.
    ShadowRun(const DesignSpace& space, int scenario, std::span<const double> prices);
    ShadowRun(const ShadowRun&) = delete;
    ShadowRun& operator=(const ShadowRun&) = delete;

    /// Simulates a round on these capacities, and then corrects the worths by `pace` times their errors.
    void advance(std::span<const int> capacities, double pace, const Budget& budget);

    /// The mean price of the link's next circuit in the last round.
    double shadowPrice(int link) const { return links_[link].shadowPrice; }

    /// Sums over the demands in the last round, of worth × load × …
    struct Stakes {
        double allowed = 0; ///< … the target,
        double lost = 0;    ///< the blocking,
        double excess = 0;  ///< and the part of their difference by which the worth was corrected.
    };
    const Stakes& stakes() const { return stakes_; }

    /// Changes the unit of all prices and worths, which leaves the routing as it is.
    void rescale(double factor);

private:
    struct Rule;

    struct PricedLink {
        int capacity = 0;
        double topPrice = 0; ///< Of the last circuit.
        double shadowPrice = 0;
        std::vector<double> burden; ///< By free circuits: the sum of the prices of those that are busy.
    };

    /// Sums over a round's snapshots.
    struct LinkTally {
        double price = 0;
        double occupancy = 0;
        double callWeight = 0;
        double callWorth = 0;
    };

    void layPrices(int index, int capacity);
    double linkCost(int link, int size, const NetworkState& state) const;
    double routeCost(int route, int size, const NetworkState& state) const;
    double nextPrice(int link, const NetworkState& state) const;
    int choose(int demand, const NetworkState& state) const;
    void takeSnapshot(bool valueCalls);
    void valueCall(int demand, int route);
    void learn(double pace);

    const DesignSpace& space_;
    RoutedNetwork routed_;
    std::vector<double> targets_;
    std::shared_ptr<const Router> router_;
    Traffic traffic_;
    Replication run_;
    std::int64_t spacing_ = 1; ///< The arrivals between two snapshots.
    int snapshots_ = 0;        ///< In a round.
    bool warm_ = false;

    std::vector<PricedLink> links_;
    std::vector<double> worth_; ///< For each demand, of a whole call.
    std::vector<double> leastWorth_;
    std::vector<LinkTally> tallies_;
    std::vector<int> refusals_;
    Stakes stakes_;
};

} // namespace trunkline
