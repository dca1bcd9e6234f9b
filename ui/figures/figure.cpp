#include "ui/figures/figure.h"

#include "ui/figures/drawing.h"

#include <QPainter>

namespace trunkline {

QFont Figure::font() {
    QFont result("DejaVu Sans");
    result.setStyleHint(QFont::SansSerif);
    result.setPixelSize(textSize);
    result.setHintingPreference(QFont::PreferNoHinting);
    result.setStyleStrategy(QFont::NoSubpixelAntialias);
    return result;
}

Hover Figure::paint(QPainter& painter, const QRectF& area, const FigureStyle& style) const {
    constexpr double margin = 8;
    const double scale = style.fontSize / textSize;

    painter.save();
    painter.fillRect(area, style.theme.background);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    painter.translate(area.topLeft());
    painter.scale(scale, scale);
    painter.setPen(style.theme.text);
    QRectF body = QRectF({}, area.size() / scale).adjusted(margin, margin, -margin, -margin);

    if (const QString heading = style.title.value_or(title_); !heading.isEmpty()) {
        painter.setFont(boldFont());
        body.setTop(body.top() + drawParagraph(painter, body, heading, Qt::AlignHCenter) + margin / 2);
    }
    painter.setFont(font());
    Hover hover = body.isValid() ? paintBody(painter, body, style.theme) : Hover();
    painter.restore();

    return [hover = std::move(hover), origin = area.topLeft(), scale](const QPointF& point) {
        return hover ? hover((point - origin) / scale) : QString();
    };
}

} // namespace trunkline
