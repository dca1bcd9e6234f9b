#include "ui/figures/exploration.h"

#include <algorithm>

namespace trunkline {

void Exploration::toggle(const QString& series) {
    if (!hidden_.remove(series))
        hidden_.insert(series);
}

AxisView Exploration::view(const Axis& axis, const Extent& data, double length,
                           Qt::Orientation orientation) const {
    const QString name = QString("%1 %2 %3")
                             .arg(orientation)
                             .arg(axis.logarithmic ? 1 : 0)
                             .arg(QString::fromStdString(axis.title));
    const Scale whole(axis, data, length, orientation);
    const auto window = windows_.find(name);
    if (window == windows_.end() || window->second.high <= whole.low() || window->second.low >= whole.high())
        return {name, whole, whole};
    Axis zoomed = axis;
    zoomed.window = window->second;
    return {name, whole, Scale(zoomed, data, length, orientation)};
}

void Exploration::zoom(const AxisView& axis, double about, double factor) {
    show(axis, about - about / factor, about + (1 - about) / factor);
}

void Exploration::pan(const AxisView& axis, double by) {
    show(axis, by, 1 + by);
}

void Exploration::show(const AxisView& axis, double from, double to) {
    constexpr double narrowest =
        1e-3; // Of the whole. Beyond it, ticks need more digits than there is room for.
    constexpr double nearlyAll = 1 - 1e-9;
    const double start = axis.whole.position(axis.shown.valueAt(from));
    const double width = axis.whole.position(axis.shown.valueAt(to)) - start;
    if (width >= nearlyAll) {
        windows_.erase(axis.name);
    } else if (width >= narrowest) {
        const double first = std::clamp(start, 0.0, 1 - width);
        Extent window;
        window.include(axis.whole.valueAt(first));
        window.include(axis.whole.valueAt(first + width));
        windows_[axis.name] = window;
    }
}

} // namespace trunkline
