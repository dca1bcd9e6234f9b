#include "ui/figures/network/network_painter.h"

#include "ui/figures/axis.h"
#include "ui/figures/drawing.h"
#include "ui/figures/network/network_labels.h"

#include <QObject>
#include <QPainter>
#include <QtMath>

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// High values contrast most with the background. The end of the ramp that would vanish in it goes unused.
QColor linkRamp(const Theme& theme, double share) {
    return theme.ramp(theme.background.lightness() > 127 ? 0.9 * (1 - share) : 0.25 + 0.75 * share);
}

/// Spans the values. Where they hardly differ it starts from zero, so that noise does not look like a
/// pattern.
Scale scaleOf(const LinkColouring& colouring) {
    Extent extent;
    Axis axis{.percent = colouring.percent, .wholeNumbers = !colouring.percent};
    for (const double value : colouring.values) {
        if (std::isfinite(value)) {
            extent.include(value);
            axis.wholeNumbers &= value == std::round(value);
        }
    }
    // The scale starts at zero where the values nearly do, and where they are so alike that colours would
    // exaggerate their differences. Both are shares of the highest value, and a matter of taste.
    constexpr double alike = 0.06;
    constexpr double nearlyZero = 0.3;
    if (extent.empty() || extent.high - extent.low < alike * extent.high ||
        extent.low < nearlyZero * extent.high)
        extent.include(0);
    if (extent.low == extent.high)
        extent.include(1);
    if (extent.low == 0)
        axis.minimum = 0;
    const double nearlyAll = extent.low == 0 ? 0.5 : 0.95; // Beyond it, the scale goes on to 100%.
    if (colouring.percent && extent.high > nearlyAll && extent.high <= 1)
        axis.maximum = 1;
    // The legend's type is small, so more ticks fit than its width suggests.
    return {axis, extent, 1.6 * colourLegendSize.width(), Qt::Horizontal};
}

/// The part of a line near `area`. A deep zoom makes lines far longer than a painter can dash.
std::optional<QLineF> visiblePart(const QLineF& line, const QRectF& area) {
    double first = 0;
    double last = 1;
    const auto limit = [&](double start, double span, double low, double high) {
        if (span == 0) {
            last = start < low || start > high ? -1 : last;
            return;
        }
        first = std::max(first, std::min((low - start) / span, (high - start) / span));
        last = std::min(last, std::max((low - start) / span, (high - start) / span));
    };
    constexpr double margin = 30;
    limit(line.x1(), line.dx(), area.left() - margin, area.right() + margin);
    limit(line.y1(), line.dy(), area.top() - margin, area.bottom() + margin);
    return first < last ? std::optional(QLineF(line.pointAt(first), line.pointAt(last))) : std::nullopt;
}

class NetworkPainter {
public:
    NetworkPainter(QPainter& painter, const QRectF& area, const NetworkGeometry& geometry, const Theme& theme)
        : painter_(painter), area_(area), geometry_(geometry), theme_(theme) {}

    void paintLinks(const NetworkMarks& marks) {
        const std::vector<double>& values = marks.colouring.values;
        const Scale scale = scaleOf(marks.colouring);
        const QColor plain = theme_.colour("link");
        const double fading = !marks.highlight.links.empty() ? 0.7 : marks.colouring.stale ? 0.6 : 0;
        const auto colourOf = [&](int link) {
            const bool coloured =
                marks.showsColours() && link < std::ssize(values) && std::isfinite(values[link]);
            return blend(coloured ? linkRamp(theme_, scale.share(values[link])) : plain, theme_.background,
                         fading);
        };
        for (int link = 0; link < std::ssize(geometry_.shape().links); ++link)
            paintLink(link, colourOf(link), geometry_.lineWidth(link));

        const Highlight& highlight = marks.highlight;
        const double widest = std::clamp(geometry_.room() / 8, 3.0, 6.0);
        for (std::size_t place = 0; place < highlight.links.size(); ++place) {
            const double weight = place < highlight.weights.size() ? highlight.weights[place] : 0.4;
            paintLink(highlight.links[place], theme_.colour("mark"), std::lerp(1.6, widest, weight));
        }
        const QColor selected = theme_.colour("selection");
        for (const int link : marks.selectedLinks)
            paintGlow(link, selected);
        for (const int link : marks.selectedLinks)
            paintLink(link, selected, geometry_.lineWidth(link) + 0.6);
    }

    void paintNodes(const NetworkMarks& marks) {
        const QColor fill = theme_.colour("node");
        const QColor border = theme_.colour("nodeBorder");
        const double thickness = std::clamp(geometry_.nodeRadius() / 6, 0.9, 1.5);
        for (int node = 0; node < std::ssize(geometry_.shape().nodes); ++node)
            paintNode(node, fill, QPen(border, thickness));
        for (const auto& [nodes, role] :
             {std::pair(&marks.highlight.nodes, "mark"), std::pair(&marks.selectedNodes, "selection")})
            for (const int node : *nodes)
                paintNode(node, blend(fill, theme_.colour(role), 0.3),
                          QPen(theme_.colour(role), thickness + 1));
    }

    void paintLabels(const NetworkMarks& marks, const QList<QRectF>& covered) {
        using Kind = PlacedLabel::Kind;
        QColor backing = theme_.background;
        backing.setAlpha(215);
        const QColor linkText = marks.highlight.labels.empty() ? theme_.mutedText : theme_.colour("mark");
        const QTransform upright = painter_.transform();
        std::optional<Kind> kind;
        for (const PlacedLabel& label : placeLabels(geometry_, marks, area_, covered)) {
            if (std::exchange(kind, label.kind) != label.kind)
                painter_.setFont(labelFont(label.kind, geometry_));
            painter_.translate(label.centre);
            painter_.rotate(qRadiansToDegrees(std::atan2(label.along.y(), label.along.x())));
            if (label.kind != Kind::InsideNode)
                painter_.fillRect(QRectF(-QPointF(label.size.width(), label.size.height() - 2) / 2,
                                         label.size - QSizeF(0, 2)),
                                  backing);
            painter_.setPen(label.kind == Kind::Link ? linkText : theme_.text);
            drawLabel(painter_, {}, label.text, Qt::AlignCenter);
            painter_.setTransform(upright);
        }
    }

private:
    void paintLink(int link, const QColor& colour, double width) {
        const NetworkShape::Edge& edge = geometry_.shape().links[link];
        QLineF line = geometry_.line(link);
        const double head = std::min(4 + 2.6 * width, line.length() / 3);
        const bool arrow =
            geometry_.shape().directed && (geometry_.room() >= 24 || edge.twin < 0) && head >= 4;
        const QPointF tip = line.p2();
        const QPointF right = rightOf(line);
        const QPointF neck = tip - alongOf(line) * head;
        if (arrow)
            line.setP2(neck + alongOf(line) * 0.5);
        const std::optional<QLineF> visible = visiblePart(line, area_);
        if (!visible)
            return;
        const bool carries = edge.enabled && edge.capacity > 0;
        painter_.setPen(QPen(colour, carries ? width : std::min(width, 1.5),
                             carries ? Qt::SolidLine : Qt::DashLine, Qt::FlatCap));
        painter_.drawLine(*visible);
        if (!arrow || !area_.contains(tip))
            return;
        // One of a pair has half a head, on its own side.
        const QPointF barb = right * (width / 2 + 0.36 * head);
        const QPointF inner = right * (width / 2);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(colour);
        painter_.drawPolygon(edge.twin >= 0 ? QPolygonF({tip - inner, neck + barb, neck - inner})
                                            : QPolygonF({tip, neck + barb, neck - barb}));
    }

    void paintGlow(int link, QColor colour) {
        const QLineF line = geometry_.line(link);
        const double width = std::clamp(geometry_.room() / 8, 3.0, 8.0);
        const double shift = geometry_.shape().links[link].twin >= 0 ? width / 4 : 0;
        colour.setAlpha(70);
        painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::FlatCap));
        if (const auto visible = visiblePart(line.translated(rightOf(line) * shift), area_))
            painter_.drawLine(*visible);
    }

    void paintNode(int node, const QColor& fill, const QPen& border) {
        const double radius = geometry_.nodeRadius();
        if (!area_.adjusted(-radius, -radius, radius, radius).contains(geometry_.centre(node)))
            return;
        painter_.setPen(border);
        painter_.setBrush(fill);
        painter_.drawEllipse(geometry_.centre(node), radius, radius);
    }

    QPainter& painter_;
    QRectF area_;
    const NetworkGeometry& geometry_;
    const Theme& theme_;
};

} // namespace

void paintNetwork(QPainter& painter, const QRectF& area, const NetworkGeometry& geometry,
                  const NetworkMarks& marks, const Theme& theme, const QList<QRectF>& covered) {
    if (!area.isValid())
        return;
    painter.save();
    NetworkPainter network(painter, area, geometry, theme);
    network.paintLinks(marks);
    network.paintNodes(marks);
    network.paintLabels(marks, covered);
    painter.restore();
}

void paintColourLegend(QPainter& painter, const QRectF& area, const LinkColouring& colouring,
                       const Theme& theme) {
    constexpr int shades = 8;
    const QRectF bar(area.left() + 8, area.top() + 18, area.width() - 24, 8);
    QLinearGradient gradient(bar.topLeft(), bar.topRight());
    for (int shade = 0; shade <= shades; ++shade)
        gradient.setColorAt(1.0 * shade / shades, blend(linkRamp(theme, 1.0 * shade / shades),
                                                        theme.background, colouring.stale ? 0.6 : 0));
    painter.save();
    painter.fillRect(bar, gradient);
    painter.setFont(smallFont());
    painter.setPen(colouring.stale ? theme.colour("warning") : theme.text);
    drawLabel(painter, {bar.left(), area.top() + 2},
              colouring.stale ? QObject::tr("%1 (out of date)").arg(colouring.title) : colouring.title,
              Qt::AlignLeft | Qt::AlignTop);
    painter.setPen(QPen(theme.mutedText, 0.8));
    const Scale scale = scaleOf(colouring);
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
