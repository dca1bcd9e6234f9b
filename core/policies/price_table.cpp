#include "core/policies/price_table.h"

#include "core/support/error.h"

#include <stdexcept>

namespace trunkline {

Table priceTable(const Network& network, const Policy& policy) {
    if (!policy.prices)
        throw InputError("the policy " + policy.name + " has no prices; price and separable have");
    if (!policy.worth.empty())
        throw InputError("the prices of " + policy.name +
                         " are not the whole policy; those of price and separable are");
    if (policy.prices->size() != network.links.size())
        throw std::invalid_argument("the policy " + policy.name + " was made for a network with other links");
    Table table{
        .title = "Link prices",
        .columns = {{"from", "From"}, {"to", "To"}, {"occupancy", "Busy circuits"}, {"price", "Price"}}};
    for (std::size_t index = 0; index < network.links.size(); ++index) {
        const Link& link = network.links[index];
        std::int64_t occupancy = 0;
        for (const double price : policy.prices->at(index))
            table.rows.push_back(
                {network.nodes[link.from].id, network.nodes[link.to].id, occupancy++, price});
    }
    return table;
}

} // namespace trunkline
