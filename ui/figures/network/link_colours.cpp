#include "ui/figures/network/link_colours.h"

#include "ui/figures/drawing.h"

#include <QObject>
#include <QPainter>

#include <cmath>

namespace trunkline {
namespace {

Scale linkScale(const LinkColouring& colouring) {
    // Below this, a short simulation's blocking is mostly noise, and no planner's concern.
    constexpr double leastSmallShare = 0.001;
    Axis axis{.percent = colouring.percent, .wholeNumbers = !colouring.percent};
    Extent extent{0, 0};
    for (const double value : colouring.values) {
        if (std::isfinite(value)) {
            extent.include(value);
            axis.wholeNumbers &= value == std::round(value);
        }
    }
    if (extent.low == extent.high)
        extent.include(1);
    if (colouring.range != LinkColouring::Range::UpToHighest) {
        axis.logarithmic = colouring.range == LinkColouring::Range::SmallShares;
        extent = {axis.logarithmic ? leastSmallShare : 0, 1};
        axis.maximum = extent.high;
    }
    if (extent.low >= 0)
        axis.minimum = extent.low;
    // The legend's type is small, so more ticks fit than its width suggests.
    return {axis, extent, 1.6 * colourLegendSize.width(), Qt::Horizontal};
}

} // namespace

LinkColours::LinkColours(const LinkColouring& colouring) : scale_(linkScale(colouring)) {}

void paintColourLegend(QPainter& painter, const QRectF& area, const LinkColouring& colouring,
                       const Theme& theme) {
    constexpr int shades = 10;
    const QRectF bar(area.left() + 8, area.top() + 18, area.width() - 24, 8);
    QLinearGradient gradient(bar.topLeft(), bar.topRight());
    for (int shade = 0; shade <= shades; ++shade)
        gradient.setColorAt(1.0 * shade / shades, blend(theme.linkRamp(1.0 * shade / shades),
                                                        theme.background, colouring.stale ? 0.6 : 0));
    painter.save();
    painter.fillRect(bar, gradient);
    painter.setFont(smallFont());
    painter.setPen(colouring.stale ? theme.colour("warning") : theme.text);
    drawLabel(painter, {bar.left(), area.top() + 2},
              colouring.stale ? QObject::tr("%1 (out of date)").arg(colouring.title) : colouring.title,
              Qt::AlignLeft | Qt::AlignTop);
    painter.setPen(QPen(theme.mutedText, 0.8));
    const LinkColours scale(colouring);
    for (const Tick& tick : scale.ticks()) {
        const QPointF foot(bar.left() + scale.share(tick.value) * bar.width(), bar.bottom());
        painter.drawLine(foot, foot + QPointF(0, 3));
        const double clearOfEdge = area.left() + textWidth(tick.label, smallFont()) / 2;
        drawLabel(painter, {std::max(foot.x(), clearOfEdge), foot.y() + 4}, tick.label,
                  Qt::AlignHCenter | Qt::AlignTop);
    }
    painter.restore();
}

} // namespace trunkline
