#pragma once

#include "core/simulation/observation.h"
#include "core/simulation/result.h"
#include "core/studies/findings.h"
#include "core/studies/planning/fixed_point.h"

#include <optional>

namespace trunkline {

/// The Erlang fixed point beside the simulated blocking, for `direct` and for `dar`.
struct BlockingEstimate {
    struct ForPolicy {
        std::string policy;
        std::vector<FixedPoint> solutions;
        std::optional<SimulationResult> simulated;
    };

    std::vector<ForPolicy> policies;
    std::vector<TracePoint> fromEmpty; ///< The blocking of `dar` over time.
    std::vector<TracePoint> fromFull;
    std::vector<std::string> notices;

    /// One for each period, where the network lists any. The shares above are then the whole day's, and the
    /// traces are those of the period in which DAR can lose most.
    std::vector<BlockingEstimate> periods;
    std::string period; ///< The name of this one, or of a day's traces.

    std::optional<SimulationResult> planned; ///< Of the network's plan, for which there is no fixed point.

    bool mayBeBistable() const;
};

struct EstimateOptions {
    bool simulate = true;
    bool trace = false;
    double duration = 50; ///< Of the trace, in mean holding times.
};

/// Shows the fixed points at once, before anything is simulated.
BlockingEstimate estimateBlocking(const Network& network, const EstimateOptions& options = {},
                                  const Budget& budget = {}, const StudyProgress& progress = {});

/// Columns: policy, start, fixed_point, simulated, half_width.
Findings findingsOf(const BlockingEstimate& estimate);

/// Columns: from, to, policy, fixed_point, simulated, half_width and, where there are several, service.
Table demandEstimates(const Network& network, const BlockingEstimate& estimate);

} // namespace trunkline
