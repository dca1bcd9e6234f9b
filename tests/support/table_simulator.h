#pragma once

#include "core/model/network.h"

/// A simulator that knows only an exported routing table and docs/routing-plan.md. Of the product it uses the
/// Network's lists, for the traffic and the circuits, and no function at all.
namespace trunkline::testing {

struct TableRun {
    int period = 0;
    std::string failure;   ///< As the table's column would name it.
    std::vector<int> down; ///< The links that it takes.
    int arrivals = 500'000;
};

struct TableDemandResult {
    double blocking = 0;
    double halfWidth = 0; ///< Of its 95% interval, by batch means.
    double rerouted = 0;  ///< The share of its carried calls that miss their first choice.
};

/// One for each demand. No name in the network may need quotation marks.
std::vector<TableDemandResult> simulateTable(const std::string& csv, const Network& network,
                                             const TableRun& run);

} // namespace trunkline::testing
