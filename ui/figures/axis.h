#pragma once

#include "core/support/plot.h"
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
