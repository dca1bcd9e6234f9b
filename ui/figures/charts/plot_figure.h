#pragma once

#include "ui/figures/axis.h"
#include "ui/figures/figure.h"

#include <vector>

namespace trunkline {

struct PlotPoint {
    double x = 0;
    double y = 0;
    double yHalfWidth = 0; ///< Of a 95% interval.
    double xHalfWidth = 0;
    QString note;  ///< A further line of hover text.
    QString label; ///< A word or a number to stand beside the point, where there is room.
};

struct Series {
    enum class Style {
        LineAndPoints,
        Points,
        Line,
        DashedLine, ///< With open markers: for bounds and approximations.
        Region,     ///< The points are the corners of a shaded polygon.
    };

    QString name;
    Style style = Style::LineAndPoints;
    std::vector<PlotPoint> points;
    std::optional<int> look; ///< The theme's colour and marker; unset means the series' place in the plot.

    /// Of the values in its hover text: up for ceilings, down for floors. They lie along y, or along x where
    /// y has categories.
    Rounding rounding = Rounding::Nearest;

    QString plainName; ///< If there is one, the figure shows it; its data keep the name.
};

/// A dotted line across the plot at one value, such as a target, named in the legend.
struct Guide {
    Qt::Orientation orientation = Qt::Horizontal;
    double value = 0;
    QString name;
};

struct Plot {
    Axis x;
    Axis y;
    std::vector<Series> series;
    std::vector<Guide> guides;
    QString note; ///< Under the legend.
};

/// Lines and points with intervals. Points that a logarithmic axis cannot show are left out, with a note.
/// It can be zoomed, and its named series hidden.
class PlotFigure : public Figure {
public:
    PlotFigure(const QString& title, Plot plot);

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
