#include "core/simulation/engine/reserve_lookup.h"

#include "core/support/text.h"

#include <stdexcept>

namespace trunkline {

ReserveLookup::ReserveLookup(const RoutedNetwork& network, std::vector<int> reserves)
    : reserves_(std::move(reserves)) {
    if (reserves_.size() != network.links.size())
        throw std::invalid_argument(countText(std::ssize(reserves_), "reserve") + " cannot serve " +
                                    countText(std::ssize(network.links), "link"));
    if (std::ranges::any_of(reserves_, [](int reserve) { return reserve < 0; }))
        throw std::invalid_argument("a reserve cannot be negative");
    reserves_.resize(reserves_.size() + RouteTable::spareLinks);
}

} // namespace trunkline
