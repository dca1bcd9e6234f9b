#pragma once

#include "ui/figures/axis.h"

#include <QSet>

#include <map>

namespace trunkline {

/// An axis as it was painted.
struct AxisView {
    QString name;
    Scale whole; ///< Fitted to the data.
    Scale shown;
};

struct PlotArea {
    QRectF rectangle;
    AxisView x;
    AxisView y;
};

/// How the user has zoomed a plot, and which series are hidden. It goes by the names of axes and series, so
/// that panels which share an axis move together, and a newer figure of the same study can take it over.
class Exploration {
public:
    bool isUntouched() const { return windows_.empty() && hidden_.empty(); }

    bool hides(const QString& series) const { return hidden_.contains(series); }
    void toggle(const QString& series);

    /// `length` is about that of the axis.
    AxisView view(const Axis& axis, const Extent& data, double length, Qt::Orientation orientation) const;

    /// Both take shares of the axis as it is shown, and neither goes beyond the whole.
    void zoom(const AxisView& axis, double about, double factor);
    void pan(const AxisView& axis, double by);

private:
    void show(const AxisView& axis, double from, double to);

    std::map<QString, Extent> windows_;
    QSet<QString> hidden_;
};

} // namespace trunkline
