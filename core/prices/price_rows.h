#pragma once

#include "core/prices/link_prices.h"
#include "core/routes/call_kinds.h"
#include "core/routes/routed_network.h"

#include <vector>

namespace trunkline {

/// Says which row of a LinkPrices serves a call on a link. A call's price depends on its kind, which is its
/// size and its mean holding time, so there is a row for each kind and link. A row has a price for each
/// occupancy at which the call fits. With the paper's traffic there is one kind, and the rows are the links.
class PriceRows {
public:
    /// Where there would be many kinds, near holding times share one. A demand then has the kind of its size
    /// whose holding time is nearest in ratio.
    explicit PriceRows(const RoutedNetwork& network);

    /// Whether every call holds one circuit, and all have the same mean holding time.
    bool plain() const { return plain_; }

    int kindCount() const { return static_cast<int>(kinds_.size()); }
    int linkCount() const { return static_cast<int>(capacities_.size()); }
    int capacity(int link) const { return capacities_[link]; }
    int count() const { return kindCount() * linkCount(); }

    const CallKind& kind(int kind) const { return kinds_[kind]; }
    int kindOf(int demand) const { return kindOf_[demand]; }

    int ofKind(int kind, int link) const { return kind * linkCount() + link; }
    int ofDemand(int demand, int link) const { return ofKind(kindOf_[demand], link); }
    int linkAt(int row) const { return row % linkCount(); }
    const CallKind& kindAt(int row) const { return kinds_[row / linkCount()]; }

    /// The number of prices in the row: C − size + 1, or 0 on a link that is too small.
    int length(int row) const;

private:
    bool plain_;
    std::vector<int> capacities_;
    std::vector<CallKind> kinds_;
    std::vector<int> kindOf_;
};

/// Prices for calls of several kinds. Each is for the whole call on one link, and is set against its reward.
struct KindPrices {
    PriceRows rows;
    LinkPrices prices;
};

} // namespace trunkline
