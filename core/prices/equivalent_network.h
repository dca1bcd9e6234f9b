#pragma once

#include "core/prices/price_rows.h"

namespace trunkline {

/// A network with the paper's traffic that stands in for one with calls of several sizes, by Hayward's
/// approximation, so that whatever prices the paper's traffic can price any. Rewards and prices are for each
/// real circuit.
class EquivalentNetwork {
public:
    explicit EquivalentNetwork(const RoutedNetwork& network);

    /// Its links, demands and routes keep their indices.
    const RoutedNetwork& plain() const { return plain_; }

    /// Prices for the real network, from those for the plain one: a call pays for each circuit that it takes.
    LinkPrices realPrices(const LinkPrices& plainPrices, const PriceRows& rows) const;

private:
    double unit_;
    RoutedNetwork plain_;
};

} // namespace trunkline
