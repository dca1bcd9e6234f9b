#pragma once

#include "core/bounds/catalogue.h"
#include "core/simulation/result.h"

/// From the results of the periods to that of the whole day. An amount, such as a reward, is averaged by the
/// periods' weights. A share, such as a blocking, is the day's part over the day's whole, so that a busy
/// period counts for more.
namespace trunkline {

/// The periods are simulated from one seed, so their errors may all lean one way. The half-widths are
/// therefore averaged like the means, which is safe whatever the correlation.
class WeightedMean {
public:
    void add(double weight, const Estimate& estimate);
    void add(double weight, double value) { add(weight, Estimate{value, 0}); }

    /// 0 where nothing has weight.
    Estimate estimate() const;
    double mean() const { return estimate().mean; }

private:
    double weight_ = 0;
    Estimate sum_;
};

/// What some demands offer in one period, times the period's weight: the weights of their shares.
struct OfferedTraffic {
    double calls = 0;    ///< Σ λ.
    double circuits = 0; ///< Σ size × λ/μ.

    void add(const Network& network, const Demand& demand, int period);
};

/// Of all the demands.
OfferedTraffic offeredIn(const Network& network, int period);

/// Of an amount, by the periods' weights.
Estimate dayMean(std::span<const Period> periods, const std::function<Estimate(int period)>& amountIn);

/// No policy earns more over the day, even one that changes from period to period. Takes one bound for each.
Bound dayBound(const Network& network, std::span<const Bound* const> bounds);

/// Takes one result for each period. The routes, which `routed` gives, are the same in all of them.
/// It has reserves only if the periods agree on them.
SimulationResult dayResult(const Network& network, const RoutedNetwork& routed,
                           std::span<const SimulationResult* const> results);

} // namespace trunkline
