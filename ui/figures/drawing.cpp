#include "ui/figures/drawing.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QTextLayout>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace trunkline {
namespace {

/// A polygon with its first corner `degrees` clockwise from the top. A `waist` below 1 makes it a star.
QPolygonF regularPolygon(int corners, double radius, double degrees = 0, double waist = 1) {
    QPolygonF polygon;
    for (int corner = 0; corner < corners; ++corner) {
        const double angle = std::numbers::pi * (degrees / 180 + 2.0 * corner / corners);
        polygon << radius * (corner % 2 == 1 ? waist : 1) * QPointF(std::sin(angle), -std::cos(angle));
    }
    return polygon;
}

QPolygonF markerOutline(Marker marker, double radius) {
    switch (marker) {
    case Marker::Square:
        return regularPolygon(4, 1.2 * radius, 45);
    case Marker::Triangle:
        return regularPolygon(3, 1.25 * radius);
    case Marker::InvertedTriangle:
        return regularPolygon(3, 1.25 * radius, 180);
    case Marker::Plus:
        return regularPolygon(8, 1.4 * radius, 0, 0.3);
    case Marker::Cross:
        return regularPolygon(8, 1.4 * radius, 45, 0.3);
    case Marker::Star:
        return regularPolygon(10, 1.35 * radius, 0, 0.45);
    default:
        return regularPolygon(4, 1.25 * radius);
    }
}

} // namespace

QString printable(QString text) {
    const auto isControl = [](QChar letter) { return letter.unicode() < ' ' || letter.unicode() >= 0xfffe; };
    std::replace_if(text.begin(), text.end(), isControl, QChar(' '));
    return text;
}

QFont boldFont() {
    QFont font = Figure::font();
    font.setBold(true);
    return font;
}

QFont smallFont() {
    QFont font = Figure::font();
    font.setPixelSize(Figure::textSize - 2);
    return font;
}

double textWidth(const QString& text, const QFont& font) {
    return QFontMetricsF(font).horizontalAdvance(text);
}

QString elided(const QString& text, double width) {
    return textWidth(text) <= width ? text
                                    : QFontMetricsF(Figure::font()).elidedText(text, Qt::ElideMiddle, width);
}

QStringList wrapText(const QString& text, const QFont& font, double width) {
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    QTextLayout layout(text.simplified(), font);
    layout.setTextOption(option);
    layout.beginLayout();
    QStringList lines;
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        lines << layout.text().mid(line.textStart(), line.textLength()).trimmed();
    }
    layout.endLayout();
    return lines;
}

void drawLabel(QPainter& painter, const QPointF& anchor, const QString& text, Qt::Alignment alignment) {
    const QString line = printable(text);
    const double across = alignment & Qt::AlignLeft ? 0 : alignment & Qt::AlignRight ? 1 : 0.5;
    const double toBaseline = alignment & Qt::AlignTop ? 0.95 : alignment & Qt::AlignBottom ? -0.25 : 0.36;
    const QFont& font = painter.font();
    painter.drawText(anchor + QPointF(-across * textWidth(line, font), toBaseline * font.pixelSize()), line);
}

void drawTurnedLabel(QPainter& painter, const QPointF& centre, const QString& text, double degrees) {
    painter.save();
    painter.translate(centre);
    painter.rotate(degrees);
    drawLabel(painter, {}, text, Qt::AlignCenter);
    painter.restore();
}

double drawParagraph(QPainter& painter, const QRectF& area, const QString& text, Qt::Alignment alignment) {
    const QStringList lines = wrapText(text, painter.font(), area.width());
    const double spacing = lineHeight * painter.font().pixelSize() / Figure::textSize;
    const double height = spacing * lines.size();
    QPointF anchor(alignment & Qt::AlignLeft ? area.left() : area.center().x(),
                   alignment & Qt::AlignBottom ? area.bottom() - height : area.top());
    for (const QString& line : lines) {
        drawLabel(painter, anchor, line, (alignment & Qt::AlignHorizontal_Mask) | Qt::AlignTop);
        anchor.ry() += spacing;
    }
    return height;
}

void drawFootnote(QPainter& painter, QRectF& area, const QString& text, const Theme& theme) {
    if (text.isEmpty())
        return;
    painter.save();
    painter.setFont(smallFont());
    painter.setPen(theme.mutedText);
    area.setBottom(area.bottom() - drawParagraph(painter, area, text, Qt::AlignHCenter | Qt::AlignBottom) -
                   3);
    painter.restore();
}

void drawPlaceholder(QPainter& painter, const QRectF& area, const QString& text, const Theme& theme) {
    painter.setPen(theme.mutedText);
    drawParagraph(painter, area.adjusted(20, area.height() / 2 - lineHeight, -20, 0), text, Qt::AlignHCenter);
}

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
    limit(line.x1(), line.dx(), area.left(), area.right());
    limit(line.y1(), line.dy(), area.top(), area.bottom());
    return first < last ? std::optional(QLineF(line.pointAt(first), line.pointAt(last))) : std::nullopt;
}

void drawMarker(QPainter& painter, const QPointF& centre, Marker marker, const QColor& colour, bool filled,
                double radius) {
    painter.save();
    painter.setPen(QPen(colour, filled ? 0.6 : 1.2, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
    painter.setBrush(filled ? QBrush(colour) : QBrush());
    if (marker == Marker::Circle)
        painter.drawEllipse(centre, radius, radius);
    else
        painter.drawPolygon(markerOutline(marker, radius).translated(centre));
    painter.restore();
}

void drawInterval(QPainter& painter, const QPointF& from, const QPointF& to, const QColor& colour) {
    const QLineF line(from, to);
    if (line.length() < 7) // It would only blur its marker.
        return;
    const QPointF bar = QPointF(line.dy(), -line.dx()) * (3.5 / line.length());
    painter.save();
    painter.setPen(QPen(colour, 1.1, Qt::SolidLine, Qt::FlatCap));
    painter.drawLines({line, QLineF(from - bar, from + bar), QLineF(to - bar, to + bar)});
    painter.restore();
}

LegendEntry swatchEntry(const QString& name, const QColor& fill, const QColor& outline) {
    return {name, [=](QPainter& painter, const QRectF& box) {
                painter.setPen(QPen(outline, 0.8));
                painter.setBrush(fill);
                painter.drawRect(box.adjusted(8, 2.5, -2, -2.5));
            }};
}

LegendEntry lineEntry(const QString& name, const QPen& pen) {
    return {name, [pen](QPainter& painter, const QRectF& box) { drawLineSample(painter, box, pen); }};
}

void drawLineSample(QPainter& painter, const QRectF& box, const QPen& pen) {
    painter.setPen(pen);
    painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()));
}

std::vector<QRectF> drawLegend(QPainter& painter, QRectF& area, const std::vector<LegendEntry>& entries,
                               const Theme& theme) {
    constexpr double sampleWidth = 26;
    constexpr double padding = 4;
    constexpr double spacing = 12;
    constexpr double fadedOpacity = 0.3;
    if (entries.empty())
        return {};
    const auto nameOf = [&](const LegendEntry& entry) {
        return elided(entry.name, area.width() - sampleWidth - padding);
    };
    const auto widthOf = [&](const LegendEntry& entry) {
        return sampleWidth + padding + textWidth(nameOf(entry)) + spacing;
    };

    struct Row {
        std::vector<const LegendEntry*> entries;
        double width = -spacing;
    };
    const auto arrange = [&](double width) {
        std::vector<Row> rows(1);
        for (const LegendEntry& entry : entries) {
            if (!rows.back().entries.empty() && rows.back().width + widthOf(entry) > width)
                rows.emplace_back();
            rows.back().entries.push_back(&entry);
            rows.back().width += widthOf(entry);
        }
        return rows;
    };
    // As narrow as that many rows can be, so that the last is not left with one entry.
    std::vector<Row> rows = arrange(area.width());
    for (int percent = 92; percent >= 50 && rows.size() > 1; percent -= 7)
        if (std::vector<Row> narrower = arrange(area.width() * percent / 100); narrower.size() == rows.size())
            rows = std::move(narrower);

    double top = area.bottom() - lineHeight * rows.size();
    area.setBottom(top - padding);
    std::vector<QRectF> boxes;
    boxes.reserve(entries.size());
    for (const Row& row : rows) {
        double left = area.center().x() - row.width / 2;
        for (const LegendEntry* entry : row.entries) {
            painter.setOpacity(entry->faded ? fadedOpacity : 1);
            painter.save();
            entry->drawSample(painter, {left, top, sampleWidth, lineHeight});
            painter.restore();
            painter.setPen(theme.text);
            drawLabel(painter, {left + sampleWidth + padding, top + lineHeight / 2}, nameOf(*entry),
                      Qt::AlignLeft);
            boxes.emplace_back(left, top, widthOf(*entry) - spacing, lineHeight);
            left += widthOf(*entry);
        }
        top += lineHeight;
    }
    painter.setOpacity(1);
    return boxes;
}

QString HotSpots::operator()(const QPointF& pointer) const {
    constexpr double reach = 16;
    constexpr double coincident = 1.5;
    constexpr int mostTexts = 6;
    const auto distance = [&](const auto& spot) { return QLineF(spot.first, pointer).length(); };
    const auto nearest = std::ranges::min_element(spots_, {}, distance);
    if (nearest == spots_.end() || distance(*nearest) > reach)
        return {};
    QStringList texts{nearest->second};
    for (const auto& [place, text] : spots_)
        if (QLineF(place, nearest->first).length() <= coincident && texts.size() < mostTexts &&
            !texts.contains(text))
            texts << text;
    return texts.join('\n');
}

} // namespace trunkline
