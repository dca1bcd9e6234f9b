#include "core/link/banded_chain.h"

#include <algorithm>
#include <numeric>

namespace trunkline {
namespace {

/// The leak over the slowest rate, and so the relative error. The values lose the inverse of it to rounding
/// in their common part, which a second solve removes.
constexpr double leakShare = 1e-11;

/// Smaller chances are taken as 0, since subnormal numbers are slow.
constexpr double leastChance = 1e-140;

} // namespace

BandedChain::BandedChain(std::vector<int> reach, double slowestRate)
    : reach_(std::move(reach)), lowest_(reach_.size()), rowOrigin_(reach_.size()),
      leak_(leakShare * slowestRate) {
    std::ptrdiff_t entries = 0;
    for (int state = 0, lowest = 0; state < size(); ++state) {
        while (reach_[lowest] < state)
            ++lowest;
        lowest_[state] = lowest;
        rowOrigin_[state] = entries - lowest;
        entries += reach_[state] - lowest + 1;
    }
    rates_.resize(entries);
}

void BandedChain::clear() {
    std::ranges::fill(rates_, 0);
}

// Each row takes in the finished rows below it: a move to an eliminated state becomes moves to wherever that
// state leads. What stays left of the pivot is the factor by which each was taken.
void BandedChain::factor() {
    std::vector<double> leaks(size(), leak_);
    for (int state = 0; state < size(); ++state) {
        double* const here = row(state);
        for (int lower = lowest_[state]; lower < state; ++lower) {
            const double* const there = row(lower);
            const double share = here[lower] < leastChance * leak_ ? 0 : here[lower] / there[lower];
            here[lower] = share;
            if (share == 0)
                continue;
            leaks[state] += share * leaks[lower];
            std::transform(there + lower + 1, there + reach_[lower] + 1, here + lower + 1, here + lower + 1,
                           [share](double onward, double rate) { return rate + share * onward; });
        }
        here[state] = std::reduce(here + state + 1, here + reach_[state] + 1, leaks[state]);
    }
}

std::vector<double> BandedChain::discounted(std::span<const double> reward, double less) const {
    std::vector<double> result(size());
    double* const values = result.data();
    for (int state = 0; state < size(); ++state)
        values[state] = std::transform_reduce(row(state) + lowest_[state], row(state) + state,
                                              values + lowest_[state], reward[state] - less);
    for (int state = size() - 1; state >= 0; --state)
        values[state] = std::transform_reduce(row(state) + state + 1, row(state) + reach_[state] + 1,
                                              values + state + 1, values[state]) /
                        row(state)[state];
    return result;
}

BandedChain::Values BandedChain::valuesOf(std::span<const double> reward) const {
    Values values{.gain = leak_ * std::ranges::max(discounted(reward, 0))};
    values.relative = discounted(reward, values.gain);
    const double greatest = std::ranges::max(values.relative);
    for (double& value : values.relative)
        value -= greatest;
    return values;
}

std::vector<double> BandedChain::chancesFrom(int start) const {
    std::vector<double> chances(size());
    chances[start] = leak_;
    const auto spread = [&](int state, int first, int last) {
        if (chances[state] < leastChance)
            chances[state] = 0;
        const double chance = chances[state];
        for (int other = first; other <= last; ++other)
            chances[other] += chance * row(state)[other];
    };
    for (int state = start; state < size(); ++state) {
        chances[state] /= row(state)[state];
        spread(state, state + 1, reach_[state]);
    }
    for (int state = size() - 1; state >= 0; --state)
        spread(state, lowest_[state], state - 1);
    const double total = std::reduce(chances.begin(), chances.end());
    for (double& chance : chances)
        chance /= total;
    return chances;
}

} // namespace trunkline
