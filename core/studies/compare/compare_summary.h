#pragma once

#include "core/studies/compare/compare.h"
#include "core/support/table.h"

#include <string>
#include <vector>

/// A comparison in words and in rows, the same for the window, the command line and the report.
namespace trunkline {

/// Every sentence of the PlainAnswer, in order.
std::vector<std::string> answerSentences(const Comparison& comparison);

/// Columns: method, label, value, tolerance, outcome, seconds, least_loss, routes ("listed" or "any").
Table boundTable(const Comparison& comparison);

/// Columns: policy, label, reward, half_width, gap, blocking, rerouted, arrivals, seconds, loss,
/// loss_half_width, worst_demand, worst_blocking.
Table policyTable(const Comparison& comparison);

/// Bounds, then policies, one to a row. Columns: kind, name, reward, error, gap, blocking, loss,
/// loss_error, worst_blocking. Bounds and policies share a column, and all of it rounds as the bounds must.
Table comparisonTable(const Comparison& comparison);

/// The same, with each method under its name rather than its label.
Table comparisonTableForScripts(const Comparison& comparison);

/// A row for each link or demand: its inputs, then what the policy made of it. Over a day, a demand's rate is
/// its mean. Where demands have services, their rows end with service, size and service_rate, and the links'
/// with each service's blocking_of_NAME.
Table linkTable(const Network& network, const SimulationResult& result);
Table demandTable(const Network& network, const SimulationResult& result);

/// Columns: side, links, capacity, load, weight.
Table bottleneckTable(const Network& network, const Bound& bound);

} // namespace trunkline
