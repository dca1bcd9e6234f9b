#pragma once

#include "core/studies/compare/compare.h"
#include "core/studies/sweep/sweep.h"
#include "ui/figures/charts/plot_figure.h"

/// Who loses what, and when. The comparison may be partial or empty, and need not outlive a figure.
namespace trunkline {

enum class DayMeasure {
    Services,  ///< The calls that each service loses under the best policy.
    Bandwidth, ///< Likewise, the bandwidth.
    Policies,  ///< The loss of each policy.
};

/// In the order of the enumeration.
std::span<const SweepChoice> dayMeasures();

/// Loss against the time of day, beside the least loss. By default it is by service, if there are several.
std::shared_ptr<Figure> dayFigure(const Comparison& comparison, std::optional<DayMeasure> measure = {});

/// The calls or the bandwidth that each service loses under each policy, in one period or over all.
std::shared_ptr<Figure> serviceFigure(const Comparison& comparison,
                                      DayMeasure measure = DayMeasure::Services);

} // namespace trunkline
