#pragma once

#include "core/prices/price_rows.h"

#include <array>
#include <cmath>
#include <functional>

namespace trunkline {

/// Weighted values from 0 to a ceiling, of which close neighbours are merged at their mean.
class ValueBins {
public:
    explicit ValueBins(double ceiling) : ceiling_(ceiling) {}

    void add(double value, double weight) {
        const double share = value < ceiling_ ? value / ceiling_ : 1;
        CallClass& bin = bins_[static_cast<int>(std::sqrt(share) * (bins_.size() - 1))];
        bin.load += weight;
        bin.value += weight * value;
    }

    void add(const ValueBins& other);

    /// In rising order of value.
    std::vector<CallClass> classes() const;

private:
    double ceiling_;
    std::array<CallClass, 96> bins_{};
};

/// For each of the PriceRows, the calls that might use the link, at what they are worth to it: what a call
/// would net by a route through the link, before the link's own price, less what it would net without it.
using LinkOffers = std::vector<ValueBins>;

/// Adds the offers of the demands `first`, `first + step` and so on.
using OfferDemands = std::function<void(int first, int step, LinkOffers& offers)>;

/// Shares the demands among the threads, in a way that leaves the sums repeatable.
LinkOffers gatherOffers(const RoutedNetwork& network, const PriceRows& rows, const OfferDemands& offer,
                        const Budget& budget);

} // namespace trunkline
