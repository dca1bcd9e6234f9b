#pragma once

#include "core/studies/special/blocks.h"
#include "core/studies/special/single_link.h"
#include "core/studies/special/symmetric_mesh.h"
#include "ui/figures/charts/plot_figure.h"

/// Figures of the paper's special cases.
namespace trunkline {

/// The regions of (1), (2) and (5), one inside another, with the optimum.
PlotFigure regionsFigure(const SingleLinkStudy& study);
PlotFigure reserveFigure(const SingleLinkStudy& study);

/// Shows the reward for each pair of nodes, since the total grows as N².
PlotFigure meshFigure(const std::vector<MeshBounds>& curve, MeshParameter parameter);

PlotFigure blocksFigure(const BlockStudy& study);

} // namespace trunkline
