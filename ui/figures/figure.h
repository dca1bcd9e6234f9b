#pragma once

#include "core/support/table.h"
#include "ui/figures/exploration.h"
#include "ui/figures/theme.h"

#include <QFont>
#include <QRectF>
#include <QString>
#include <QTransform>

#include <concepts>
#include <functional>
#include <optional>

class QPainter;

namespace trunkline {

/// A series' entry in a legend.
struct LegendSpot {
    QRectF box;
    QString series;
    QString label;
};

/// What lies under the pointer in one painting of a figure. It may refer to its figure, so it must not
/// outlive it.
class Hover {
public:
    Hover() = default;

    /// From a function that gives the plain text for a point; empty where there is nothing to say.
    template <std::invocable<QPointF> Text>
    requires(!std::same_as<Text, Hover>) Hover(Text text) : text_(std::move(text)) {}

    QString operator()(const QPointF& point) const { return text_ ? text_(point) : QString(); }

    /// Takes in another part of the same painting.
    void add(const Hover& other);
    Hover mapped(const QTransform& transform) const;

    std::vector<PlotArea> plots;    ///< Those that can be zoomed, from left to right.
    std::vector<LegendSpot> legend; ///< The series that can be hidden.

private:
    std::function<QString(const QPointF&)> text_;
};

struct FigureStyle {
    const Theme& theme;
    double fontSize = 12;         ///< In the painter's units. Lines and markers grow with it.
    std::optional<QString> title; ///< In place of the figure's own; empty for none.
};

/// Anything that can be shown, exported and put in a report. Paint figures on the main thread only.
class Figure {
public:
    /// `paintBody` works in units in which text is this tall, whatever the device and the font size.
    static constexpr int textSize = 12;

    virtual ~Figure() = default;

    /// Unhinted, so that a figure is laid out the same on every device and at every screen scale.
    static QFont font();

    const QString& title() const { return title_; }
    void setTitle(const QString& title) { title_ = title; }

    /// Paints the background, the title and the body.
    Hover paint(QPainter& painter, const QRectF& area, const FigureStyle& style) const;

    /// The numbers that the figure shows.
    virtual Table data() const = 0;

    /// Height over width, for exports that do not choose their own.
    virtual double aspect() const { return 0.625; }

    /// Line plots follow this, on the screen and in exports. `data` does not.
    Exploration& exploration() { return exploration_; }
    const Exploration& exploration() const { return exploration_; }

    /// A three-dimensional figure turns as the mouse drags it by so many pixels.
    virtual bool turns() const { return false; }
    virtual void turn(const QPointF& /*drag*/) {}

protected:
    /// The painter comes with `font()`, the theme's text pen and antialiasing. SVG ignores clipping, so stay
    /// inside `area`. Return `{}` where the figure has no hover text.
    virtual Hover paintBody(QPainter& painter, const QRectF& area, const Theme& theme) const = 0;

private:
    QString title_;
    Exploration exploration_;
};

} // namespace trunkline
