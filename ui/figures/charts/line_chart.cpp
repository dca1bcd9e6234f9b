#include "ui/figures/charts/line_chart.h"

#include "ui/figures/drawing.h"

#include <QAreaSeries>
#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

const QRectF wholePlot(0, 0, 1, 1);

constexpr int labelGap = 2;
constexpr double titleRoom = lineHeight + 2;
constexpr double roomAcross = titleRoom + 25; ///< Beside the labels of the upright axis.
constexpr double roomUpright = titleRoom + 2 * lineHeight;
constexpr double widestLabels = 0.35; ///< A share of the width. The chart gives an axis no more than 0.4.

/// The chart drops a label that would reach above its plot, so the plot goes on a little past the axis's end.
constexpr double headRoom = 0.6 * lineHeight;

PlotArea fitAxes(const QRectF& area, const Axis& x, const Extent& xData, const Axis& y, const Extent& yData,
                 const Exploration& exploration) {
    AxisView upright = exploration.view(y, yData, area.height() - roomUpright, Qt::Vertical);
    const double labels = std::min(upright.shown.labelWidth(), widestLabels * area.width());
    return {{},
            exploration.view(x, xData, area.width() - roomAcross - labels, Qt::Horizontal),
            std::move(upright)};
}

QCategoryAxis* chartAxis(const Scale& scale, double widestLabel, int gap, const Theme& theme) {
    auto* axis = new QCategoryAxis;
    axis->setRange(0, 1);
    axis->setStartValue(-1);
    axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    std::vector<Tick> ticks = scale.ticks();
    std::ranges::sort(ticks, {}, [&](const Tick& tick) { return scale.share(tick.value); });
    // Labels are HTML to the chart, which also drops one that repeats another, so each has a number unseen.
    for (const Tick& tick : ticks)
        axis->append(QString("<div style='margin-right:%1px'>%2</div><!--%3-->")
                         .arg(QString::number(gap),
                              printable(elided(tick.label, widestLabel)).toHtmlEscaped(),
                              QString::number(axis->count())),
                     scale.share(tick.value));
    axis->setTruncateLabels(false);
    axis->setLabelsFont(Figure::font());
    axis->setLabelsColor(theme.text);
    axis->setLinePen(QPen(theme.axis, 0.8));
    axis->setGridLinePen(QPen(theme.grid, 0.8));
    return axis;
}

} // namespace

LineChart::LineChart(const QRectF& area, const Axis& x, const Extent& xData, const Axis& y,
                     const Extent& yData, const Exploration& exploration, const Theme& theme)
    : area_(area), xTitle_(qText(x.title)), yTitle_(qText(y.title)),
      plot_(fitAxes(area, x, xData, y, yData, exploration)), chart_(new QChart) {
    constexpr QSizeF leastSize(70, 50);
    // An upright title that is longer than the axis takes two lines.
    const int titleLines = yTitle_.isEmpty() ? 0 : textWidth(yTitle_) > area.height() - roomUpright ? 2 : 1;
    chartArea_ = area.adjusted(titleLines * lineHeight + 2, 0, 0, -titleRoom);
    chartArea_.setSize(chartArea_.size().expandedTo(leastSize));

    scene_.setItemIndexMethod(QGraphicsScene::NoIndex);
    scene_.addItem(chart_);
    chart_->legend()->hide();
    chart_->setBackgroundVisible(false);
    chart_->setMinimumSize(leastSize);
    chart_->layout()->setContentsMargins(0, 0, 0, 0);
    // The chart centres a label on the plot's edge, and leaves no room for its outer half.
    const Scale& across = plot_.x.shown;
    double overhang = 0;
    if (!across.ticks().empty())
        overhang = textWidth(across.ticks().back().label) / 2 -
                   (1 - across.share(across.ticks().back().value)) * area.width() / 2;
    chart_->setMargins({0, 0, 4 + static_cast<int>(std::clamp(overhang, 0.0, area.width() / 4)), 0});

    QCategoryAxis* upright =
        chartAxis(plot_.y.shown, widestLabels * chartArea_.width() - 10, labelGap, theme);
    const double top = 1 + headRoom / std::max(chartArea_.height() - 3 * lineHeight, headRoom);
    upright->setMax(top);
    chart_->addAxis(chartAxis(across, area.width() / 2, 0, theme), Qt::AlignBottom);
    chart_->addAxis(upright, Qt::AlignLeft);
    chart_->setGeometry({{}, chartArea_.size()});
    chart_->layout()->activate();

    QRectF& inside = plot_.rectangle = chart_->plotArea().translated(chartArea_.topLeft());
    inside.setTop(inside.bottom() - inside.height() / top);
}

QPointF LineChart::place(double x, double y) const {
    const QRectF& inside = plot_.rectangle;
    return {inside.left() + plot_.x.shown.share(x) * inside.width(),
            inside.bottom() - plot_.y.shown.share(y) * inside.height()};
}

void LineChart::addLine(const QPolygonF& points, const QPen& pen) {
    const QPolygonF positions = positionsOf(points);
    std::vector<QPolygonF> stretches;
    for (int point = 1; point < positions.size(); ++point) {
        const std::optional<QLineF> part = visiblePart({positions[point - 1], positions[point]}, wholePlot);
        if (part && (stretches.empty() || stretches.back().back() != part->p1()))
            stretches.push_back(QPolygonF() << part->p1());
        if (part)
            stretches.back() << part->p2();
    }
    for (const QPolygonF& stretch : stretches) {
        auto* line = new QLineSeries;
        line->append(stretch);
        add(line);
        line->setPen(pen);
    }
}

void LineChart::addRegion(const QPolygonF& corners, const QPen& pen, const QColor& fill) {
    QPolygonF outline = positionsOf(corners);
    if (std::ranges::any_of(outline, [](const QPointF& corner) { return !wholePlot.contains(corner); }))
        outline = outline.intersected(wholePlot);
    if (outline.empty())
        return;
    // An area lies between two lines: here all of the outline, and the side that closes it.
    auto* region = new QAreaSeries;
    region->setUpperSeries(new QLineSeries(region));
    region->setLowerSeries(new QLineSeries(region));
    region->upperSeries()->append(outline);
    region->lowerSeries()->append({outline.front(), outline.back()});
    add(region);
    region->setPen(pen);
    region->setBrush(fill);
}

void LineChart::paint(QPainter& painter) {
    chart_->layout()->activate();
    scene_.render(&painter, chartArea_, {{}, chartArea_.size()}, Qt::IgnoreAspectRatio);
    paintTitles(painter);
}

QPolygonF LineChart::positionsOf(const QPolygonF& points) const {
    QPolygonF positions;
    positions.reserve(points.size());
    for (const QPointF& point : points)
        positions << QPointF(plot_.x.shown.position(point.x()), plot_.y.shown.position(point.y()));
    return positions;
}

void LineChart::add(QAbstractSeries* series) {
    chart_->addSeries(series);
    for (QAbstractAxis* axis : chart_->axes())
        series->attachAxis(axis);
}

/// The chart would cut a long title short, where these wrap it.
void LineChart::paintTitles(QPainter& painter) const {
    const QRectF& inside = plot_.rectangle;
    painter.save();
    painter.setPen(chart_->axes().front()->labelsColor());
    const QString xTitle = elided(xTitle_, area_.width());
    const double middle = std::min(inside.center().x(), area_.right() - textWidth(xTitle) / 2);
    drawLabel(painter, {middle, area_.bottom() - 3}, xTitle, Qt::AlignHCenter | Qt::AlignBottom);

    const double length = std::max(1.0, inside.bottom() - area_.top());
    painter.translate(area_.left(), inside.bottom());
    painter.rotate(-90);
    drawParagraph(painter, {0, 0, length, 0}, elided(yTitle_, 1.7 * length), Qt::AlignHCenter);
    painter.restore();
}

} // namespace trunkline
