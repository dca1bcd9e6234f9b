#pragma once

#include "ui/figures/axis.h"
#include "ui/figures/figure.h"

#include <vector>

namespace trunkline {

/// Lines and points with intervals. Points that a logarithmic axis cannot show are left out, with a note.
/// It can be zoomed, and its named series hidden.
class PlotFigure : public Figure {
public:
    PlotFigure(std::string_view title, Plot plot);

    const Plot& plot() const { return plot_; }
    Table data() const override;

    /// The two halves of the body, for figures of several panels: the legend and the note, which take their
    /// room from the foot of `area`, and the rest.
    Hover drawKey(QPainter& painter, QRectF& area, const Theme& theme,
                  const Exploration& explored = {}) const;
    Hover drawPlot(QPainter& painter, const QRectF& area, const Theme& theme,
                   const Exploration& explored = {}) const;

protected:
    Hover paintBody(QPainter& painter, const QRectF& area, const Theme& theme) const override;

private:
    Plot plot_;
};

} // namespace trunkline
