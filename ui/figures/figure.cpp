#include "ui/figures/figure.h"

#include "ui/figures/drawing.h"

#include <QPainter>

namespace trunkline {

void Hover::add(const Hover& other) {
    text_ = [mine = *this, other](const QPointF& point) { return mine(point) + other(point); };
    plots.insert(plots.end(), other.plots.begin(), other.plots.end());
    legend.insert(legend.end(), other.legend.begin(), other.legend.end());
}

Hover Hover::mapped(const QTransform& transform) const {
    Hover result = *this;
    if (text_)
        result.text_ = [text = text_, back = transform.inverted()](const QPointF& point) {
            return text(back.map(point));
        };
    for (PlotArea& plot : result.plots)
        plot.rectangle = transform.mapRect(plot.rectangle);
    for (LegendSpot& spot : result.legend)
        spot.box = transform.mapRect(spot.box);
    return result;
}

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
    const Hover hover = body.isValid() ? paintBody(painter, body, style.theme) : Hover();
    painter.restore();

    return hover.mapped(QTransform::fromTranslate(area.left(), area.top()).scale(scale, scale));
}

} // namespace trunkline
