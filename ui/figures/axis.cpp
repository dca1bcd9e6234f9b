#include "ui/figures/axis.h"

#include "core/support/text.h"
#include "ui/figures/drawing.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <utility>

namespace trunkline {
namespace {

constexpr double tickLength = 4;
constexpr double labelGap = 3;
constexpr double titleRoom = lineHeight + 4;
constexpr double footRoom = tickLength + labelGap + lineHeight + titleRoom;
constexpr double headRoom = lineHeight / 2;

// How densely an axis is labelled is a matter of taste. Lengths are in the figure's units.
constexpr double verticalTickPitch = 28;
constexpr double horizontalTickPitch = 40;
constexpr double roomBetweenNumbers = 22;
constexpr double roomBetweenNames = 8;
constexpr int mostTicks = 200;
constexpr int mostLinearTicks = 12;
constexpr double marginBeyondData = 0.04; ///< A share of their range.

/// A logarithmic axis whose ends are closer than this factor holds too few of 1, 2, 5 and 10 to go by them.
constexpr double narrowestLogarithmicRange = 8;

/// The least of 1, 2 and 5 times a power of ten that is at least `step`.
double roundStep(double step) {
    const double power = std::pow(10.0, std::floor(std::log10(step)));
    for (const double factor : {1, 2, 5})
        if (factor * power >= step * (1 - 1e-9))
            return factor * power;
    return 10 * power;
}

QString powerOfTen(int exponent) {
    static const QString superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    QString text = exponent < 0 ? "10⁻" : "10";
    for (const QChar digit : QString::number(std::abs(exponent)))
        text += superscripts[digit.digitValue()];
    return text;
}

QString tickText(const Axis& axis, double value, double step) {
    const double factor = axis.percent ? 100 : 1;
    const double shown = factor * value;
    const int decimals = std::max(0, static_cast<int>(-std::floor(std::log10(factor * step) + 1e-9)));
    const bool extreme = std::abs(shown) >= 1e9 || (decimals > 6 && std::abs(shown) < 1e-4);
    const std::string text = extreme                                   ? significantText(shown, 6)
                             : decimals == 0 && std::abs(shown) >= 1e4 ? groupedText(std::llround(shown))
                                                                       : fixedText(shown, decimals);
    return qText(text).replace('-', "−") + (axis.percent ? "%" : "");
}

} // namespace

Scale::Scale(const Axis& axis, const Extent& data, double length, Qt::Orientation orientation)
    : logarithmic_(axis.logarithmic), reversed_(orientation == Qt::Vertical && !axis.categories.empty()) {
    const auto straighten = [&](double value) { return logarithmic_ ? std::log10(value) : value; };
    const auto bend = [&](double value) { return logarithmic_ ? std::pow(10.0, value) : value; };
    const Extent all{std::min(data.low, axis.span.low), std::max(data.high, axis.span.high)};
    double low = all.empty() ? 0 : straighten(all.low);
    double high = all.empty() ? 1 : straighten(all.high);
    low = axis.minimum ? straighten(*axis.minimum) : low;
    high = std::max(low, axis.maximum ? straighten(*axis.maximum) : high);

    const bool flat = high - low <= 1e-9 * std::abs(high);
    const double padding = !flat                            ? marginBeyondData * (high - low)
                           : axis.wholeNumbers || high == 0 ? (axis.percent ? 0.01 : 1)
                                                            : 0.05 * std::abs(high);
    low_ = bend(axis.minimum ? low : low - padding);
    high_ = bend(axis.maximum && !flat ? high : high + padding);
    const Extent limits = axis.limitsFor({bend(low), bend(high)});
    low_ = std::max(low_, limits.low);
    if (low_ < limits.high)
        high_ = std::min(high_, limits.high);
    if (!axis.categories.empty()) {
        low_ = -0.5;
        high_ = axis.categories.size() - 0.5;
    }
    if (!axis.window.empty()) {
        low_ = axis.window.low;
        high_ = axis.window.high;
    }

    const bool vertical = orientation == Qt::Vertical;
    const double pitch = !axis.categories.empty() ? lineHeight + 1
                         : vertical               ? verticalTickPitch
                                                  : horizontalTickPitch;
    const auto closerThan = [&](double clearance) {
        return [=, this, width = labelWidth()](const Tick& one, const Tick& next) {
            return !vertical && length * std::abs(share(next.value) - share(one.value)) < width + clearance;
        };
    };
    int most = std::clamp<int>(length / pitch, 2, mostTicks);
    do
        chooseTicks(axis, most);
    while (std::ranges::adjacent_find(
               ticks_, closerThan(axis.categories.empty() ? roomBetweenNumbers : roomBetweenNames)) !=
               ticks_.end() &&
           --most >= 2);

    // Long labels may collide even so.
    const auto collide = closerThan(2);
    for (const Tick& tick : std::exchange(ticks_, {}))
        if (ticks_.empty() || !collide(ticks_.back(), tick))
            ticks_.push_back(tick);
}

void Scale::chooseTicks(const Axis& axis, int most) {
    ticks_.clear();
    if (!axis.categories.empty()) {
        const int first = std::max<int>(0, std::ceil(low_));
        const int last = std::min<int>(axis.categories.size() - 1, std::floor(high_));
        for (int index = first; index <= last; index += (last - first + most) / most)
            ticks_.push_back({static_cast<double>(index), qText(axis.categories[index])});
    } else if (logarithmic_ && high_ > narrowestLogarithmicRange * low_) {
        addLogarithmicTicks(axis, most);
    } else {
        addLinearTicks(axis, std::min(most, mostLinearTicks));
    }
}

void Scale::addLinearTicks(const Axis& axis, int most) {
    // A single tick gives no sense of scale.
    for (; ticks_.size() < 2 && most <= mostLinearTicks; ++most) {
        ticks_.clear();
        const double step = std::max(roundStep((high_ - low_) / most), axis.wholeNumbers ? 1.0 : 0.0);
        const auto last = static_cast<std::int64_t>(std::floor(high_ / step + 1e-9));
        for (auto count = static_cast<std::int64_t>(std::ceil(low_ / step - 1e-9)); count <= last; ++count)
            ticks_.push_back({count * step, tickText(axis, count * step, step)});
    }
}

void Scale::addLogarithmicTicks(const Axis& axis, int most) {
    const double decades = std::log10(high_) - std::log10(low_);
    const int stride = std::max(1, static_cast<int>(std::ceil(decades / most)));
    const bool powers = low_ < 1e-6 || high_ > 1e8;
    const bool between = decades < 2 || (!powers && 2.4 * decades <= most);
    for (int exponent = std::floor(std::log10(low_)); exponent <= std::log10(high_); ++exponent) {
        const double power = std::pow(10.0, exponent);
        for (const int factor : {1, 2, 5}) {
            const double value = factor * power;
            if (exponent % stride != 0 || (factor > 1 && !between) || value < low_ || value > high_)
                continue;
            const QString multiple = factor > 1 ? QString("%1×").arg(factor) : QString();
            ticks_.push_back(
                {value, powers ? multiple + powerOfTen(exponent) : tickText(axis, value, power)});
        }
    }
}

double Scale::labelWidth() const {
    double widest = 0;
    for (const Tick& tick : ticks_)
        widest = std::max(widest, textWidth(tick.label));
    return widest;
}

double Scale::valueAt(double position) const {
    const double along = reversed_ ? 1 - position : position;
    return logarithmic_ ? std::exp(std::lerp(std::log(low_), std::log(high_), along))
                        : std::lerp(low_, high_, along);
}

double Scale::position(double value) const {
    const double along = logarithmic_
                             ? (std::log(value) - std::log(low_)) / (std::log(high_) - std::log(low_))
                             : (value - low_) / (high_ - low_);
    return reversed_ ? 1 - along : along;
}

Frame::Frame(const QRectF& area, const Axis& x, const Extent& xData, const Axis& y, const Extent& yData)
    : area_(area), xTitle_(qText(x.title)), yTitle_(qText(y.title)),
      y_(y, yData, area.height() - footRoom - headRoom, Qt::Vertical),
      labelRoom_(std::min(y_.labelWidth(), 0.4 * area.width())),
      x_(x, xData, area.width() - titleRoom - labelRoom_ - 20, Qt::Horizontal) {
    // An upright title that is longer than the axis takes two lines.
    const int titleLines = yTitle_.isEmpty() ? 0 : textWidth(yTitle_) > area.height() - footRoom ? 2 : 1;
    const double left = titleLines * lineHeight + 5 + labelRoom_ + labelGap + tickLength;
    plot_ = area.adjusted(left, headRoom, -4, -footRoom);
    if (!x_.ticks().empty()) {
        const Tick& last = x_.ticks().back();
        const double overhang = place(last.value, 0).x() + textWidth(last.label) / 2 - area.right();
        plot_.setRight(plot_.right() - std::max(0.0, overhang));
    }
    plot_.setSize(plot_.size().expandedTo({1, 1}));
}

QPointF Frame::place(double x, double y) const {
    return {plot_.left() + x_.share(x) * plot_.width(), plot_.bottom() - y_.share(y) * plot_.height()};
}

void Frame::drawGrid(QPainter& painter, const Theme& theme) const {
    painter.setPen(QPen(theme.grid, 0.8));
    for (const Tick& tick : x_.ticks())
        painter.drawLine(place(tick.value, y_.low()), place(tick.value, y_.high()));
    for (const Tick& tick : y_.ticks())
        painter.drawLine(place(x_.low(), tick.value), place(x_.high(), tick.value));
}

void Frame::drawAxes(QPainter& painter, const Theme& theme) const {
    const QPen line(theme.axis, 0.8, Qt::SolidLine, Qt::SquareCap);
    painter.setPen(line);
    painter.drawLine(plot_.topLeft(), plot_.bottomLeft());
    painter.drawLine(plot_.bottomLeft(), plot_.bottomRight());
    for (const Tick& tick : x_.ticks()) {
        const QPointF end(place(tick.value, 0).x(), plot_.bottom() + tickLength);
        painter.setPen(line);
        painter.drawLine(end, end - QPointF(0, tickLength));
        painter.setPen(theme.text);
        drawLabel(painter, end + QPointF(0, 1), tick.label, Qt::AlignHCenter | Qt::AlignTop);
    }
    for (const Tick& tick : y_.ticks()) {
        const QPointF end(plot_.left() - tickLength, place(0, tick.value).y());
        painter.setPen(line);
        painter.drawLine(end, end + QPointF(tickLength, 0));
        painter.setPen(theme.text);
        drawLabel(painter, end - QPointF(labelGap, 0), elided(tick.label, labelRoom_), Qt::AlignRight);
    }

    painter.setPen(theme.text);
    const QString xTitle = elided(xTitle_, area_.width());
    const double middle = std::min(plot_.center().x(), area_.right() - textWidth(xTitle) / 2);
    drawLabel(painter, {middle, plot_.bottom() + footRoom - 3}, xTitle, Qt::AlignHCenter | Qt::AlignBottom);

    const double length = plot_.height() + headRoom;
    painter.save();
    painter.translate(area_.left(), plot_.bottom());
    painter.rotate(-90);
    drawParagraph(painter, {0, 0, length, 0}, elided(yTitle_, 1.7 * length), Qt::AlignHCenter);
    painter.restore();
}

} // namespace trunkline
