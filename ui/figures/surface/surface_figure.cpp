#include "ui/figures/surface/surface_figure.h"

#include "core/policies/catalogue.h"
#include "core/support/text.h"
#include "ui/figures/drawing.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

using State = SurfaceCell::State;

template <class Test>
bool anyCell(const SurfaceStudy& study, Test test) {
    return std::ranges::any_of(study.surfaces, [&](const Surface& surface) {
        return std::ranges::any_of(surface.cells,
                                   [&](const auto& column) { return std::ranges::any_of(column, test); });
    });
}

std::vector<LegendEntry> legendOf(const SurfaceStudy& study, const Theme& theme) {
    std::vector<LegendEntry> entries;
    if (anyCell(study, [](const SurfaceCell& cell) { return cell.refused; }))
        entries.push_back(lineEntry("Edge of the reserve", reservePen(theme)));
    if (anyCell(study, [](const SurfaceCell& cell) { return cell.state == State::Unvisited; }))
        entries.push_back(
            swatchEntry("Hardly ever visited", theme.colour("unvisited"), theme.colour("unvisited")));
    if (anyCell(study, [](const SurfaceCell& cell) { return cell.state == State::Impossible; }))
        entries.push_back(swatchEntry("Impossible", theme.background, theme.axis));
    return entries;
}

QString noteOf(const SurfaceStudy& study) {
    const auto has = [&](SurfaceSource source) {
        return std::ranges::find(study.surfaces, source, &Surface::source) != study.surfaces.end();
    };
    QStringList ways;
    if (has(SurfaceSource::Rule))
        ways << (study.others == OtherLinks::Empty ? "empty for the rule" : "equally full for the rule");
    if (has(SurfaceSource::Simulation))
        ways << "as found for the simulation";
    QString note =
        study.others && !ways.empty() ? "The rest of the route is " + ways.join(", and ") + "." : QString();
    if (study.x.width > 1 || study.y.width > 1)
        note += QString(" A cell holds %1 × %2 states.").arg(study.x.width).arg(study.y.width);
    return note;
}

QString panelName(const Surface& surface) {
    const char* source = surface.source == SurfaceSource::Rule         ? "rule"
                         : surface.source == SurfaceSource::Simulation ? "simulated"
                                                                       : "from (9)";
    return qText(policyMethod(surface.policy).label) + ", " + source;
}

/// At the right of `area`, from which it takes its room.
void drawColourBar(QPainter& painter, QRectF& area, const Theme& theme) {
    constexpr int bands = 64;
    const double height = std::min(area.height() - 2 * lineHeight, 260.0);
    const QRectF bar(area.right() - 56, area.center().y() - height / 2, 11, height);
    area.setRight(bar.left() - 10);
    for (int band = 0; band < bands; ++band)
        painter.fillRect(QRectF(bar.topLeft(), QSizeF(bar.width(), height * (bands - band) / bands)),
                         theme.ramp(band / (bands - 1.0)));
    const Scale scale({.minimum = 0, .maximum = 1}, {}, std::min(height, 160.0), Qt::Vertical);
    for (const Tick& tick : scale.ticks()) {
        const QPointF foot(bar.right(), bar.bottom() - tick.value * height);
        painter.setPen(QPen(theme.axis, 0.8));
        painter.drawLine(foot, foot + QPointF(3, 0));
        painter.setPen(theme.text);
        drawLabel(painter, foot + QPointF(5, 0), tick.label, Qt::AlignLeft);
    }
    const QString title = "Probability of acceptance";
    drawTurnedLabel(painter, {bar.right() + 37, bar.center().y()},
                    textWidth(title) < area.height() ? title : "Probability");
}

/// The grid that makes the panels largest.
std::vector<QRectF> arrangePanels(const QRectF& area, int count) {
    constexpr double shape = 1.1;
    constexpr double widest = 1.4;
    const auto rowsFor = [&](int columns) { return (count + columns - 1) / columns; };
    const auto heightFor = [&](int columns) {
        return std::min(area.width() / columns / shape, area.height() / rowsFor(columns));
    };
    int columns = 1;
    for (int more = 2; more <= count; ++more)
        if (heightFor(more) > heightFor(columns))
            columns = more;

    const double height = std::min(area.height() / rowsFor(columns), 1.3 * heightFor(columns));
    const QSizeF size(std::min(area.width() / columns, widest * height), height);
    const QPointF corner =
        area.center() - QPointF(size.width() * columns, size.height() * rowsFor(columns)) / 2;
    std::vector<QRectF> panels;
    panels.reserve(count);
    for (int index = 0; index < count; ++index) {
        const int row = index / columns;
        panels.push_back(QRectF(corner + QPointF(size.width() * (index % columns), size.height() * row), size)
                             .adjusted(2, 3, -4, -1));
    }
    return panels;
}

QString cellText(const SurfaceStudy& study, const Surface& surface, const QPoint& index) {
    const SurfaceCell& cell = surface.cells[index.x()][index.y()];
    std::string text = study.x.title + ": " + study.x.text(index.x()) + "\n" + study.y.title + ": " +
                       study.y.text(index.y()) + "\n";
    text += cell.state == State::Known ? "Accepted with probability " + significantText(cell.probability, 3)
            : cell.state == State::Unvisited ? "Hardly ever visited"
                                             : "Impossible";
    if (cell.time && cell.state == State::Known)
        text += "\nShare of time: " + percentText(*cell.time);
    if (cell.taken)
        text += "\nThe demand's calls that took this route: " + percentText(*cell.taken);
    return panelName(surface) + "\n" + qText(text);
}

} // namespace

SurfaceFigure::SurfaceFigure(SurfaceStudy study, std::optional<Viewpoint> viewpoint)
    : study_(std::move(study)), viewpoint_(viewpoint) {
    setTitle("Acceptance on the route " + qText(study_.route));
    // Long names would not fit along the axes, so they go in the note.
    const int longestTitle = viewpoint_ ? 26 : 34;
    if (std::max(qText(study_.x.title).size(), qText(study_.y.title).size()) > longestTitle) {
        const bool calls = study_.plane == SurfacePlane::Calls;
        const std::string counted = study_.x.title.starts_with("Direct circuits") ? "circuits" : "calls";
        study_.x.title = calls        ? "Direct " + counted
                         : viewpoint_ ? "Busy, first link"
                                      : "Busy circuits, first link";
        study_.y.title = calls        ? "Alternative " + counted
                         : viewpoint_ ? "Busy, second link"
                                      : "Busy circuits, second link";
        note_ =
            qText(calls ? "The link is " + study_.x.link + ". "
                        : "The first link is " + study_.x.link + ", and the second " + study_.y.link + ". ");
    }
    note_ += noteOf(study_);
}

double SurfaceFigure::aspect() const {
    const std::size_t rows = (study_.surfaces.size() + 1) / 2;
    return study_.surfaces.size() <= 1 ? 0.7 : 0.14 + 0.42 * rows;
}

void SurfaceFigure::turn(const QPointF& drag) {
    if (!viewpoint_)
        return;
    viewpoint_->azimuth = std::fmod(viewpoint_->azimuth - 0.5 * drag.x(), 360);
    viewpoint_->elevation = std::clamp(viewpoint_->elevation + 0.4 * drag.y(), 8.0, 90.0);
}

Hover SurfaceFigure::paintBody(QPainter& painter, const QRectF& area, const Theme& theme) const {
    if (study_.surfaces.empty()) {
        drawPlaceholder(painter, area, "No surface was finished.", theme);
        return {};
    }
    QRectF room = area;
    drawFootnote(painter, room, note_, theme);
    drawLegend(painter, room, legendOf(study_, theme), theme);
    drawColourBar(painter, room, theme);

    const std::vector<QRectF> panels = arrangePanels(room, static_cast<int>(study_.surfaces.size()));
    std::vector<std::vector<CellShape>> shapes;
    for (std::size_t index = 0; index < panels.size(); ++index) {
        const Surface& surface = study_.surfaces[index];
        // Small panels get smaller type, so that their labels leave room for the data.
        const double scale = std::clamp(
            std::min(panels[index].width() / (viewpoint_ ? 300 : 240), panels[index].height() / 230), 0.6,
            1.0);
        const QTransform toFigure =
            QTransform::fromTranslate(panels[index].left(), panels[index].top()).scale(scale, scale);
        QRectF panel({}, panels[index].size() / scale);
        painter.save();
        painter.setTransform(toFigure, true);
        painter.setPen(theme.text);
        const QString caption = panelName(surface) + ": " + qText(reserveText(surface));
        const double indent = std::clamp(panel.width() - textWidth(caption), 0.0, 36.0);
        drawLabel(painter, {panel.center().x() + indent / 2, 0}, elided(caption, panel.width()),
                  Qt::AlignHCenter | Qt::AlignTop);
        panel.setTop(lineHeight - 2);
        shapes.push_back(viewpoint_ ? drawRelief(painter, panel, study_, surface, *viewpoint_, theme)
                                    : drawHeatMap(painter, panel, study_, surface, theme));
        painter.restore();
        for (CellShape& shape : shapes.back())
            shape.outline = toFigure.map(shape.outline);
    }

    return [this, shapes = std::move(shapes)](const QPointF& pointer) {
        for (std::size_t index = 0; index < shapes.size(); ++index)
            for (auto shape = shapes[index].rbegin(); shape != shapes[index].rend(); ++shape)
                if (shape->outline.containsPoint(pointer, Qt::OddEvenFill))
                    return cellText(study_, study_.surfaces[index], shape->cell);
        return QString();
    };
}

} // namespace trunkline
