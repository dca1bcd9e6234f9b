#pragma once

#include "ui/figures/axis.h"
#include "ui/figures/network/network_marks.h"

namespace trunkline {

/// From a link's value to its colour, which means the same in every theme.
class LinkColours {
public:
    explicit LinkColours(const LinkColouring& colouring);

    QColor colourOf(double value, const Theme& theme) const { return theme.linkRamp(share(value)); }
    double share(double value) const { return scale_.share(std::max(value, scale_.low())); }
    const std::vector<Tick>& ticks() const { return scale_.ticks(); }

private:
    Scale scale_;
};

constexpr QSizeF colourLegendSize(190, 44);

/// The title over a colour bar with its scale.
void paintColourLegend(QPainter& painter, const QRectF& area, const LinkColouring& colouring,
                       const Theme& theme);

} // namespace trunkline
