#include "core/prices/link_prices.h"

namespace trunkline {

LinkPrices pricesOf(std::vector<LinkSolution> solutions) {
    LinkPrices prices;
    prices.reserve(solutions.size());
    for (LinkSolution& solution : solutions)
        prices.push_back(std::move(solution.price));
    return prices;
}

} // namespace trunkline
