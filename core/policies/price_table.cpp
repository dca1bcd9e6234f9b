#include "core/policies/price_table.h"

#include "core/prices/price_rows.h"
#include "core/support/error.h"
#include "core/support/tidy.h"

#include <stdexcept>

namespace trunkline {

Table priceTable(const Network& network, const Policy& policy) {
    if (!policy.prices && !policy.kindPrices)
        throw InputError("the policy " + policy.name + " has no prices; price and separable have");
    if (!policy.routesByPrices)
        throw InputError("no prices were found that earn as much as direct on this network, so " +
                         policy.name + " gives each call its first choice and needs no table");
    if (!policy.weights.empty())
        throw InputError("the prices of " + policy.name +
                         " are not the whole policy; those of price and separable are");
    const PriceRows* kinds = policy.kindPrices ? &policy.kindPrices->rows : nullptr;
    const LinkPrices& prices = kinds ? policy.kindPrices->prices : *policy.prices;
    if ((kinds ? kinds->linkCount() : std::ssize(prices)) != std::ssize(network.links))
        throw std::invalid_argument("the policy " + policy.name + " was made for a network with other links");

    Table table{
        .title = "Link prices",
        .columns = {{"from", "From"}, {"to", "To"}, {"occupancy", "Busy circuits"}, {"price", "Price"}}};
    if (kinds)
        table.columns.insert(table.columns.end(), {{"size", "Call size"}, {"holding_time", "Holding time"}});
    for (int row = 0; row < std::ssize(prices); ++row) {
        const Link& link = network.links[row % network.links.size()];
        // The mathematics counts time in units of 1/μ.
        const double holdingTime = kinds ? tidied(kinds->kindAt(row).holdingTime / network.serviceRate) : 0;
        std::int64_t occupancy = 0;
        for (const double price : prices[row]) {
            table.rows.push_back(
                {network.nodes[link.from].id, network.nodes[link.to].id, occupancy++, price});
            if (kinds)
                table.rows.back().insert(table.rows.back().end(),
                                         {std::int64_t{kinds->kindAt(row).size}, holdingTime});
        }
    }
    return table;
}

} // namespace trunkline
