#pragma once

#include "core/support/text.h"

#include <limits>
#include <optional>
#include <string>
#include <vector>

/// What a figure of lines and points shows, apart from how it is painted. All its text is plain.
namespace trunkline {

/// The least and the greatest of some values.
struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void include(double value);
    bool empty() const { return low > high; }
};

struct Axis {
    std::string title; ///< With its unit: "Offered load (erlangs)".
    std::string key;   ///< Its column in the figure's data: "load".
    bool logarithmic = false;
    bool percent = false;      ///< Values are shares, shown as percentages.
    bool wholeNumbers = false; ///< Ticks fall on whole numbers only.
    bool probability = false;  ///< Values are shares, but are shown as they are.
    std::optional<double> minimum;
    std::optional<double> maximum;

    /// Names for the values 0, 1, 2 …, in place of numbers. On a vertical axis the first is at the top.
    std::vector<std::string> categories;

    /// Values that the axis takes in besides the data, such as zero, or points that are still to come.
    Extent span;

    /// Unless it is empty, exactly what is shown, whatever the data.
    Extent window;

    /// Adds a category, and returns its value.
    double add(std::string category);

    /// Amounts are not negative and shares do not exceed 1, so neither a margin nor an interval takes the
    /// axis past those limits. Only `values` that are themselves beyond one can.
    Extent limitsFor(const Extent& values) const;

    /// The part of a value's interval that is within those limits.
    Extent interval(double value, double halfWidth) const;

    /// Whether the axis has a place for the value: it is finite, and positive on a logarithmic axis.
    bool shows(double value) const;

    /// With its interval, if it has one.
    std::string valueText(double value, Rounding rounding = Rounding::Nearest, double halfWidth = 0) const;
};

struct PlotPoint {
    double x = 0;
    double y = 0;
    double yHalfWidth = 0; ///< Of a 95% interval.
    double xHalfWidth = 0;
    std::string note;  ///< A further line of hover text.
    std::string label; ///< A word or a number to stand beside the point, where there is room.
};

struct Series {
    enum class Style {
        LineAndPoints,
        Points,
        Line,
        DashedLine, ///< With open markers: for bounds and approximations.
        Region,     ///< The points are the corners of a shaded polygon.
    };

    std::string name;
    Style style = Style::LineAndPoints;
    std::vector<PlotPoint> points;
    std::optional<int> look; ///< The theme's colour and marker; unset means the series' place in the plot.

    /// Of the values in its hover text: up for ceilings, down for floors. They lie along y, or along x where
    /// y has categories.
    Rounding rounding = Rounding::Nearest;

    std::string plainName; ///< If there is one, the figure shows it; its data keep the name.
};

/// A dotted line across the plot at one value, such as a target, named in the legend.
struct Guide {
    enum Orientation { Horizontal, Vertical };

    Orientation orientation = Horizontal;
    double value = 0;
    std::string name;
};

struct Plot {
    Axis x;
    Axis y;
    std::vector<Series> series;
    std::vector<Guide> guides;
    std::string note; ///< Under the legend.

    bool hasPoints() const;
};

} // namespace trunkline
