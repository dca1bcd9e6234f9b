#include "core/studies/planning/capacity/search/fair_model.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// On one link Erlang's formula has a steepness of 1 to 4, and rerouting raises it. A scenario in which
/// hardly a call is lost can give any value.
constexpr double leastSteepness = 1;
constexpr double greatestSteepness = 6;

/// A scenario without losses still has a level that a simulation can correct.
constexpr double leastLevel = 1e-3;

/// Terms are added and taken away again, and a greater one would leave its rounding error in the sum.
constexpr double greatestExponent = 15;

/// The errors of an observation, in logarithms: that of learning a policy and simulating it, and that of the
/// model, which grows with the distance from the target.
constexpr double runError = 0.08;
constexpr double errorByDistance = 0.25;

/// Before any observation the power is 1, give or take this.
constexpr double powerError = 0.7;
constexpr double leastPower = 0.6;

} // namespace

FairModel::FairModel(const DesignSpace& space, const PriceBalance& balance, int scenario) {
    const PriceBalance::Means& means = balance.scenarios[scenario];
    double total = 0;
    for (int link = 0; link < space.linkCount(); ++link) {
        const double deviation = space.deviation(link, balance.sizes[link]);
        const double weight = balance.capacities[link] > 0 ? means.prices[link] * deviation : 0;
        terms_.push_back({weight, balance.sizes[link], deviation});
        total += weight;
    }
    for (Term& term : terms_)
        term.weight = total > 0 ? term.weight / total : 0;
    if (means.allowedLoss > 0)
        steepness_ = std::clamp(total / means.allowedLoss, leastSteepness, greatestSteepness);
    level_ = std::max(means.miss, leastLevel);
    resizeAll(balance.capacities);
}

double FairModel::miss() const {
    return sum_ > 0 ? level_ * std::pow(sum_, power_) : 0;
}

// Weighted least squares, with a prior on the slope.
void FairModel::observe(double miss) {
    if (!(miss > 0 && sum_ > 0))
        return;
    const double error = std::hypot(runError, errorByDistance * std::log(miss));
    observations_.push_back({std::log(sum_), std::log(miss), 1 / (error * error)});
    Observation mean;
    for (const Observation& each : observations_) {
        mean.weight += each.weight;
        mean.sum += (each.sum - mean.sum) * each.weight / mean.weight;
        mean.miss += (each.miss - mean.miss) * each.weight / mean.weight;
    }
    double variance = 1 / (powerError * powerError);
    double covariance = variance;
    for (const Observation& each : observations_) {
        variance += each.weight * (each.sum - mean.sum) * (each.sum - mean.sum);
        covariance += each.weight * (each.sum - mean.sum) * (each.miss - mean.miss);
    }
    power_ = std::max(leastPower, covariance / variance);
    level_ = std::exp(mean.miss - power_ * mean.sum);
    if ((miss > 1) != (this->miss() > 1))
        level_ /= this->miss();
}

void FairModel::resizeAll(std::span<const int> capacities) {
    for (int link = 0; link < std::ssize(terms_); ++link)
        resize(link, capacities[link]);
    sum_ = 0;
    for (const Term& term : terms_)
        sum_ += term.value;
}

void FairModel::resize(int link, int capacity) {
    Term& term = terms_[link];
    sum_ -= term.value;
    term.value = term.weight *
                 std::exp(std::min(greatestExponent, steepness_ * (term.size - capacity) / term.deviation));
    sum_ += term.value;
}

double FairModel::excessOn(std::span<const int> /*links*/, double target) const {
    return miss() > target ? std::log(miss() / target) : 0;
}

} // namespace trunkline
