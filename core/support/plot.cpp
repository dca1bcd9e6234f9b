#include "core/support/plot.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

void Extent::include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
}

double Axis::add(std::string category) {
    categories.push_back(std::move(category));
    return static_cast<double>(categories.size() - 1);
}

Extent Axis::limitsFor(const Extent& values) const {
    constexpr double endless = std::numeric_limits<double>::infinity();
    return {values.low >= 0 ? 0 : -endless, (percent || probability) && values.high <= 1 ? 1 : endless};
}

Extent Axis::interval(double value, double halfWidth) const {
    const Extent limits = limitsFor({value, value});
    return {std::max(value - halfWidth, limits.low), std::min(value + halfWidth, limits.high)};
}

bool Axis::shows(double value) const {
    return std::isfinite(value) && (!logarithmic || value > 0);
}

std::string Axis::valueText(double value, Rounding rounding, double halfWidth) const {
    if (!categories.empty())
        return categories.at(std::lround(value));
    const std::string text = percent ? percentText(value, 4, rounding) : significantText(value, 6, rounding);
    return halfWidth > 0
               ? text + " ± " + (percent ? percentText(halfWidth, 2) : significantText(halfWidth, 2))
               : text;
}

bool Plot::hasPoints() const {
    return std::ranges::any_of(series, [](const Series& each) { return !each.points.empty(); });
}

} // namespace trunkline
