#pragma once

#include "core/io/formats/quantities/quantity_column.h"

namespace trunkline {

/// Which column of a table, or attribute of a graph's edges, holds what.
struct ValueChoice {
    QuantityColumn capacity{.measured = Measured::Capacity, .what = "the capacity"};
    std::vector<QuantityColumn> traffic; ///< None, one, or one for each period.
    QuantityColumn calls{.measured = Measured::Traffic,
                         .what = "the rate"}; ///< Beside erlangs, to check them.
    QuantityColumn holding{.measured = Measured::Duration, .what = "the holding time"};
    QuantityColumn serviceRate{.measured = Measured::Traffic, .what = "the service rate"};
    QuantityColumn size{.measured = Measured::Capacity, .what = "the size of a call"};
    ColumnIndex service;
    ColumnIndex reward;
};

/// Chooses by the headings, and claims what it chooses. `series` are columns of traffic, one to a period,
/// that the caller has found.
ValueChoice chooseValueColumns(ColumnChoice& columns, const ReadOptions& options,
                               const std::vector<int>& series);

} // namespace trunkline
