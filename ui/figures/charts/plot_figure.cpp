#include "ui/figures/charts/plot_figure.h"

#include "core/support/text.h"
#include "ui/figures/drawing.h"

#include <QPainter>

#include <algorithm>

namespace trunkline {
namespace {

/// Beyond this many points, markers are spaced out so that the line stays visible.
constexpr int mostMarkers = 31;

struct Look {
    Series::Style style;
    QColor colour;
    QColor fill; ///< Opaque, so that a region inside another has the colour that the legend shows.
    Marker marker;

    bool hasLine() const { return style != Series::Style::Points && style != Series::Style::Region; }
    bool hasMarkers() const { return style != Series::Style::Line && style != Series::Style::Region; }
    bool dashed() const { return style == Series::Style::DashedLine; }
    QPen pen() const {
        return {colour, 1.4, dashed() ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin};
    }
    void mark(QPainter& painter, const QPointF& place) const {
        drawMarker(painter, place, marker, colour, !dashed(), hasLine() && !dashed() ? 2.8 : 3.7);
    }
};

Look lookOf(const Plot& plot, int index, const Theme& theme) {
    const Series& series = plot.series[index];
    const int look = series.look.value_or(index);
    return {series.style, theme.seriesColour(look), blend(theme.background, theme.seriesColour(look), 0.28),
            theme.seriesMarker(look)};
}

QPen guidePen(int index, const Theme& theme) {
    return {theme.text, 1.1, index % 2 == 0 ? Qt::DotLine : Qt::DashDotLine};
}

bool isShown(const Plot& plot, const PlotPoint& point) {
    return plot.x.shows(point.x) && plot.y.shows(point.y);
}

void includeInterval(Extent& extent, const Axis& axis, double value, double halfWidth) {
    for (const double end : {value - halfWidth, value, value + halfWidth})
        if (axis.shows(end))
            extent.include(end);
}

Frame fitFrame(const Plot& plot, const QRectF& area) {
    Extent x;
    Extent y;
    for (const Series& series : plot.series)
        for (const PlotPoint& point : series.points)
            if (isShown(plot, point)) {
                includeInterval(x, plot.x, point.x, point.xHalfWidth);
                includeInterval(y, plot.y, point.y, point.yHalfWidth);
            }
    for (const Guide& guide : plot.guides) {
        const bool level = guide.orientation == Qt::Horizontal;
        includeInterval(level ? y : x, level ? plot.y : plot.x, guide.value, 0);
    }
    return {area, plot.x, x, plot.y, y};
}

std::vector<LegendEntry> legendOf(const Plot& plot, const Theme& theme) {
    std::vector<LegendEntry> entries;
    for (int index = 0; index < std::ssize(plot.series); ++index) {
        const QString& name = plot.series[index].name;
        const Look look = lookOf(plot, index, theme);
        if (name.isEmpty())
            continue;
        if (look.style == Series::Style::Region) {
            entries.push_back(swatchEntry(name, look.fill, look.colour));
            continue;
        }
        entries.push_back({name, [look](QPainter& painter, const QRectF& box) {
                               if (look.hasLine())
                                   drawLineSample(painter, box, look.pen());
                               if (look.hasMarkers())
                                   look.mark(painter, box.center());
                           }});
    }
    for (int index = 0; index < std::ssize(plot.guides); ++index)
        if (!plot.guides[index].name.isEmpty())
            entries.push_back(lineEntry(plot.guides[index].name, guidePen(index, theme)));
    return entries;
}

QString hoverText(const Plot& plot, const Series& series, const PlotPoint& point) {
    const auto measured = [](const Axis& axis, double value, double halfWidth, Rounding rounding) {
        return axis.valueText(value, rounding) +
               (halfWidth > 0 ? " ± " + axis.spreadText(halfWidth) : QString());
    };
    const bool alongY = plot.y.categories.empty();
    const QString x =
        measured(plot.x, point.x, point.xHalfWidth, alongY ? Rounding::Nearest : series.rounding);
    const QString y = measured(plot.y, point.y, point.yHalfWidth, series.rounding);
    const QString values = alongY ? y + " at " + x : x + " for " + y;
    return (series.name.isEmpty() ? values : series.name + ": " + values) +
           (point.note.isEmpty() ? QString() : "\n" + point.note);
}

void drawSeries(QPainter& painter, const Frame& frame, const Plot& plot, const Series& series,
                const Look& look, HotSpots& spots) {
    std::vector<QPolygonF> stretches(1);
    for (const PlotPoint& point : series.points) {
        if (isShown(plot, point))
            stretches.back() << frame.place(point.x, point.y);
        else if (!stretches.back().empty())
            stretches.emplace_back();
    }
    painter.setPen(look.pen());
    painter.setBrush(look.style == Series::Style::Region ? QBrush(look.fill) : QBrush());
    for (const QPolygonF& stretch : stretches) {
        if (look.style == Series::Style::Region)
            painter.drawPolygon(stretch);
        else if (look.hasLine() && stretch.size() > 1)
            painter.drawPolyline(stretch);
    }

    const int count = std::ssize(series.points);
    const int stride = look.hasLine() ? (count + mostMarkers - 1) / mostMarkers : 1;
    for (int index = 0; index < count; ++index) {
        const PlotPoint& point = series.points[index];
        if (!isShown(plot, point))
            continue;
        drawInterval(painter, frame.place(point.x, point.y - point.yHalfWidth),
                     frame.place(point.x, point.y + point.yHalfWidth), look.colour);
        drawInterval(painter, frame.place(point.x - point.xHalfWidth, point.y),
                     frame.place(point.x + point.xHalfWidth, point.y), look.colour);
        if (look.hasMarkers() && index % stride == 0)
            look.mark(painter, frame.place(point.x, point.y));
        spots.add(frame.place(point.x, point.y), hoverText(plot, series, point));
    }
}

} // namespace

PlotFigure::PlotFigure(const QString& title, Plot plot) : plot_(std::move(plot)) {
    setTitle(title);
}

Table PlotFigure::data() const {
    const auto anyPoint = [&](double PlotPoint::*halfWidth) {
        return std::ranges::any_of(plot_.series, [&](const Series& series) {
            return std::ranges::any_of(series.points,
                                       [&](const auto& point) { return point.*halfWidth > 0; });
        });
    };
    const bool xIntervals = anyPoint(&PlotPoint::xHalfWidth);
    const bool yIntervals = anyPoint(&PlotPoint::yHalfWidth);

    Table table{title().toStdString(), {{"series", "Series"}}, {}};
    const auto addColumns = [&](const Axis& axis, const std::string& fallback, bool intervals) {
        const std::string key = axis.key.empty() ? fallback : axis.key;
        table.columns.push_back({key, axis.title.toStdString(), 6, axis.percent});
        if (intervals)
            table.columns.push_back({key + "_half_width", "± 95%", 2, axis.percent});
    };
    addColumns(plot_.x, "x", xIntervals);
    addColumns(plot_.y, "y", yIntervals);

    const auto addCells = [&](const Axis& axis, double value, double halfWidth, bool intervals) {
        table.rows.back().push_back(axis.categories.empty() ? Cell(value)
                                                            : Cell(axis.valueText(value).toStdString()));
        if (intervals)
            table.rows.back().push_back(halfWidth > 0 ? Cell(halfWidth) : Cell());
    };
    for (const Series& series : plot_.series)
        for (const PlotPoint& point : series.points) {
            table.rows.push_back({series.name.toStdString()});
            addCells(plot_.x, point.x, point.xHalfWidth, xIntervals);
            addCells(plot_.y, point.y, point.yHalfWidth, yIntervals);
        }
    return table;
}

Hover PlotFigure::paintBody(QPainter& painter, const QRectF& area, const Theme& theme) const {
    QRectF room = area;
    drawKey(painter, room, theme);
    return drawPlot(painter, room, theme);
}

void PlotFigure::drawKey(QPainter& painter, QRectF& area, const Theme& theme) const {
    int hidden = 0;
    for (const Series& series : plot_.series)
        hidden +=
            std::ranges::count_if(series.points, [&](const auto& point) { return !isShown(plot_, point); });
    QString note = plot_.note;
    if (hidden > 0 && (plot_.x.logarithmic || plot_.y.logarithmic))
        note +=
            " The logarithmic axis leaves out " + qText(countText(hidden, "point")) + " at zero or below.";

    drawFootnote(painter, area, note, theme);
    drawLegend(painter, area, legendOf(plot_, theme), theme);
}

Hover PlotFigure::drawPlot(QPainter& painter, const QRectF& area, const Theme& theme) const {
    const Frame frame = fitFrame(plot_, area);
    frame.drawGrid(painter, theme);
    frame.drawAxes(painter, theme);

    for (int index = 0; index < std::ssize(plot_.guides); ++index) {
        const Guide& guide = plot_.guides[index];
        painter.setPen(guidePen(index, theme));
        if (guide.orientation == Qt::Horizontal && plot_.y.shows(guide.value))
            painter.drawLine(frame.place(frame.x().low(), guide.value),
                             frame.place(frame.x().high(), guide.value));
        else if (guide.orientation == Qt::Vertical && plot_.x.shows(guide.value))
            painter.drawLine(frame.place(guide.value, frame.y().low()),
                             frame.place(guide.value, frame.y().high()));
    }
    HotSpots spots;
    for (int index = 0; index < std::ssize(plot_.series); ++index)
        drawSeries(painter, frame, plot_, plot_.series[index], lookOf(plot_, index, theme), spots);
    return spots;
}

} // namespace trunkline
