#pragma once

#include "ui/figures/exploration.h"

#include <QGraphicsScene>

class QAbstractSeries;
class QChart;

namespace trunkline {

/// Two axes with their grid, and lines and regions between them, laid out and drawn by Qt Charts.
///
/// The chart is given shares of each axis rather than values. Its own axes lose a whole series to one zero on
/// a logarithmic scale, and rely on clipping, which SVG ignores.
class LineChart {
public:
    LineChart(const QRectF& area, const Axis& x, const Extent& xData, const Axis& y, const Extent& yData,
              const Exploration& exploration, const Theme& theme);

    const PlotArea& plot() const { return plot_; }
    bool covers(double x, double y) const { return plot_.x.shown.covers(x) && plot_.y.shown.covers(y); }

    /// Values beyond the axes are held at their ends.
    QPointF place(double x, double y) const;

    /// Both take values, and cut off what lies beyond the axes.
    void addLine(const QPolygonF& points, const QPen& pen);
    void addRegion(const QPolygonF& corners, const QPen& pen, const QColor& fill);

    void paint(QPainter& painter);

private:
    QPolygonF positionsOf(const QPolygonF& points) const;
    void add(QAbstractSeries* series);
    void paintTitles(QPainter& painter) const;

    QRectF area_;
    QString xTitle_;
    QString yTitle_;
    PlotArea plot_;
    QRectF chartArea_; ///< Without the titles of the axes.
    QGraphicsScene scene_;
    QChart* chart_;
};

} // namespace trunkline
