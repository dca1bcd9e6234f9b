#include "core/studies/compare/wording.h"

#include "core/policies/catalogue.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {
namespace {

template <class Row>
std::vector<std::string> labelledNotices(const Row& row) {
    std::vector<std::string> notices = row.notices;
    for (std::string& notice : notices)
        notice.insert(0, labelOf(row) + ": ");
    return notices;
}

} // namespace

std::string labelOf(const Bound& bound) {
    return std::string(boundMethod(bound.method).label);
}

std::string labelOf(const SimulationResult& result) {
    const auto catalogue = policyCatalogue();
    const auto row = std::ranges::find(catalogue, result.policy, &PolicyMethod::name);
    return row == catalogue.end() ? result.policy : std::string(row->label);
}

std::string demandLabel(const Comparison& comparison, int demand) {
    return comparison.network ? demandName(*comparison.network, demand)
                              : "number " + std::to_string(demand + 1);
}

std::vector<std::string> noticesOf(const Bound& bound) {
    return labelledNotices(bound);
}

std::vector<std::string> noticesOf(const SimulationResult& result) {
    return labelledNotices(result);
}

std::string leftOutNotice(std::string_view label, const TooLargeError& error) {
    return std::string(label) + " is left out: " + error.what();
}

std::string timeLimitNotice(const Bound& bound) {
    return labelOf(bound) + " stopped after " + significantText(bound.seconds, 2) +
           " s with a valid bound. A longer time limit may lower it, by " +
           significantText(bound.tolerance, 2, Rounding::Up) + " at most.";
}

} // namespace trunkline
