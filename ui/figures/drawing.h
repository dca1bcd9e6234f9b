#pragma once

#include "ui/figures/figure.h"

#include <QPen>
#include <QStringList>

#include <string_view>
#include <vector>

/// Small pieces that figures share. Lengths are in the units of Figure::paintBody, and all text is plain.
namespace trunkline {

constexpr double lineHeight = 15;

inline QString qText(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// With spaces for control characters, which would make an SVG file ill-formed.
QString printable(QString text);

QFont boldFont();
QFont smallFont();

double textWidth(const QString& text, const QFont& font = Figure::font());
QString elided(const QString& text, double width);
QStringList wrapText(const QString& text, const QFont& font, double width);

/// Draws one line so that `anchor` is at the given side or centre of it.
void drawLabel(QPainter& painter, const QPointF& anchor, const QString& text, Qt::Alignment alignment);

/// Draws one line centred on `centre` and turned by `degrees`, clockwise.
void drawTurnedLabel(QPainter& painter, const QPointF& centre, const QString& text, double degrees = -90);

/// Wraps text at the top of `area`, or at its foot with Qt::AlignBottom, and returns the height used.
double drawParagraph(QPainter& painter, const QRectF& area, const QString& text, Qt::Alignment alignment);

/// Draws a note in small, muted type at the foot of `area`, and takes its room from `area`.
void drawFootnote(QPainter& painter, QRectF& area, const QString& text, const Theme& theme);

/// What a figure shows while it has no data.
void drawPlaceholder(QPainter& painter, const QRectF& area, const QString& text, const Theme& theme);

/// The part of a line inside `area`. SVG ignores clipping, and a deep zoom makes lines far longer than a
/// painter can dash.
std::optional<QLineF> visiblePart(const QLineF& line, const QRectF& area);

void drawMarker(QPainter& painter, const QPointF& centre, Marker marker, const QColor& colour,
                bool filled = true, double radius = 3.5);

/// A line with a short bar across each end.
void drawInterval(QPainter& painter, const QPointF& from, const QPointF& to, const QColor& colour);

struct LegendEntry {
    QString name;
    std::function<void(QPainter&, const QRectF&)> drawSample;
    bool faded = false;
};

LegendEntry swatchEntry(const QString& name, const QColor& fill, const QColor& outline);
LegendEntry lineEntry(const QString& name, const QPen& pen);
void drawLineSample(QPainter& painter, const QRectF& box, const QPen& pen);

/// Draws centred rows of entries at the foot of `area`, where they cover no data, and takes their room.
/// Returns where each went.
std::vector<QRectF> drawLegend(QPainter& painter, QRectF& area, const std::vector<LegendEntry>& entries,
                               const Theme& theme);

/// Collects points while a figure is painted, and then answers for the one nearest to the pointer.
class HotSpots {
public:
    void add(const QPointF& place, const QString& text) { spots_.emplace_back(place, text); }

    /// The texts of the nearest point within reach and of any that coincide with it.
    QString operator()(const QPointF& pointer) const;

private:
    std::vector<std::pair<QPointF, QString>> spots_;
};

} // namespace trunkline
