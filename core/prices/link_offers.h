#pragma once

#include "core/prices/price_rows.h"

#include <array>
#include <cmath>

namespace trunkline {

/// Calls whose net rewards run from 0 to a ceiling. Close neighbours are merged at their mean.
class OfferBins {
public:
    explicit OfferBins(double ceiling) : ceiling_(ceiling) {}

    void add(double reward, double load) {
        const double share = reward < ceiling_ ? reward / ceiling_ : 1;
        CallClass& bin = bins_[static_cast<int>(std::sqrt(share) * (bins_.size() - 1))];
        bin.load += load;
        bin.value += load * reward;
    }

    void add(const OfferBins& other);

    /// In rising order of net reward.
    std::vector<CallClass> classes() const;

private:
    double ceiling_;
    std::array<CallClass, 96> bins_{};
};

/// For each of the PriceRows, the calls that might use the link. A call's *net reward* there is what it would
/// net by a route through the link, before the link's own price, less what it would net without the link.
using LinkOffers = std::vector<OfferBins>;

/// Empty bins, each reaching to the greatest reward that its row could be offered.
LinkOffers noOffers(const RoutedNetwork& network, const PriceRows& rows);

} // namespace trunkline
