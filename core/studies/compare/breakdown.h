#pragma once

#include "core/studies/compare/compare.h"
#include "core/support/table.h"

/// A comparison by service and by period.
namespace trunkline {

/// Null where the comparison has no result for that policy.
const SimulationResult* findResult(const Comparison& comparison, std::string_view policy);

/// The policy that is followed through the periods: the best over the day or, while the day has no result,
/// the best in its first period. Empty without one.
std::string dayPolicy(const Comparison& comparison);

/// The period in which that policy loses the largest share of the reward, or of one service's calls. Without
/// a policy, the one with the greatest least loss. Unset where nothing is lost.
std::optional<int> worstPeriod(const Comparison& comparison, std::optional<int> service = {});

/// The same under any policy.
std::optional<int> worstPeriodUnder(const Comparison& comparison, const std::string& policy,
                                    std::optional<int> service = {});

/// For each link, the period in which most of its circuits are busy under that policy. Until every period has
/// a result, the one in which first choices offer it most. Unset for a link that is never used.
std::vector<std::optional<int>> busiestPeriods(const Comparison& comparison);

/// The comparison as if that were its only policy, without the outlook, which is the best policy's.
Comparison withOnlyPolicy(Comparison comparison, const std::string& policy);

/// Adds the column blocking_of_NAME for each service to a table with a row for each of `links`: the share of
/// time for which the link has no room for a call of that service. A null link gets empty cells.
void addServiceBlocking(Table& table, const std::vector<std::string>& services,
                        const std::vector<const LinkResult*>& links);

/// A row for each service; none where there is only one. Columns: service, offered_load, offered_bandwidth,
/// blocking, half_width, bandwidth_blocking, bandwidth_half_width, carried_calls, carried_calls_half_width,
/// carried_bandwidth, carried_bandwidth_half_width.
Table serviceTable(const Comparison& comparison, const SimulationResult& result);

/// A row for each period. Columns: period, weight, offered_load; with a bound, least_loss; with a policy,
/// loss, loss_half_width, worst_blocking and, for each service, blocking_of_NAME.
Table periodTable(const Comparison& comparison);

/// A row for each link. Columns: from, to, capacity, period, offered_bandwidth and, with a policy, use,
/// blocking and each service's blocking_of_NAME. It needs only the comparison's `network` and `routed`.
Table busiestPeriodTable(const Comparison& comparison);

} // namespace trunkline
