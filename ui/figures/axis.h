#pragma once

#include "core/support/text.h"
#include "ui/figures/theme.h"

#include <QRectF>
#include <QStringList>

#include <algorithm>
#include <limits>
#include <optional>
#include <string>
#include <vector>

class QPainter;

namespace trunkline {

/// The least and the greatest of some values.
struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void include(double value);
    bool empty() const { return low > high; }
};

struct Axis {
    QString title;   ///< With its unit: "Offered load (erlangs)".
    std::string key; ///< Its column in the figure's data: "load".
    bool logarithmic = false;
    bool percent = false;      ///< Values are shares, shown as percentages.
    bool wholeNumbers = false; ///< Ticks fall on whole numbers only.
    std::optional<double> minimum;
    std::optional<double> maximum;

    /// Names for the values 0, 1, 2 …, in place of numbers. On a vertical axis the first is at the top.
    QStringList categories;

    /// Values that the axis takes in besides the data, such as zero, or points that are still to come.
    Extent span;

    /// Unless it is empty, exactly what is shown, whatever the data.
    Extent window;

    bool probability = false; ///< Values are shares, but are shown as they are.

    /// Amounts are not negative and shares do not exceed 1, so neither a margin nor an interval takes the
    /// axis past those limits. Only `values` that are themselves beyond one can.
    Extent limitsFor(const Extent& values) const;

    /// The part of a value's interval that is within those limits.
    Extent interval(double value, double halfWidth) const;

    /// Whether the axis has a place for the value: it is finite, and positive on a logarithmic axis.
    bool shows(double value) const;
    QString valueText(double value, Rounding rounding = Rounding::Nearest) const;
    QString spreadText(double halfWidth) const;
};

struct Tick {
    double value = 0;
    QString label;
};

/// An axis fitted to its data: its range, its ticks and the place of a value along it.
class Scale {
public:
    /// Chooses ticks whose labels do not collide along about `length`.
    Scale(const Axis& axis, const Extent& data, double length, Qt::Orientation orientation);

    double low() const { return low_; }
    double high() const { return high_; }
    const std::vector<Tick>& ticks() const { return ticks_; }
    double labelWidth() const;
    bool covers(double value) const { return value >= low_ && value <= high_; }

    /// From 0 at the low end to 1 at the high end; values beyond are held at the ends.
    double share(double value) const { return position(std::clamp(value, low_, high_)); }

    /// Likewise, but it goes on past the ends; and its inverse.
    double position(double value) const;
    double valueAt(double position) const;

private:
    void chooseTicks(const Axis& axis, int most);
    void addLinearTicks(const Axis& axis, int most);
    void addLogarithmicTicks(const Axis& axis, int most);

    bool logarithmic_;
    bool reversed_;
    double low_ = 0;
    double high_ = 1;
    std::vector<Tick> ticks_;
};

/// Two axes laid out in an area, with room for their labels and titles, for what Qt Charts cannot draw.
class Frame {
public:
    Frame(const QRectF& area, const Axis& x, const Extent& xData, const Axis& y, const Extent& yData);

    const QRectF& plot() const { return plot_; }
    const Scale& x() const { return x_; }
    const Scale& y() const { return y_; }
    QPointF place(double x, double y) const;

    void drawGrid(QPainter& painter, const Theme& theme) const;
    void drawAxes(QPainter& painter, const Theme& theme) const;

private:
    QRectF area_;
    QString xTitle_;
    QString yTitle_;
    Scale y_;
    double labelRoom_;
    Scale x_;
    QRectF plot_;
};

} // namespace trunkline
