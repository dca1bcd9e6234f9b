#include "ui/figures/surface/surface_panels.h"

#include "ui/figures/drawing.h"

#include <QPainter>
#include <QtMath>

#include <algorithm>
#include <array>

namespace trunkline {
namespace {

/// An orthographic view of a box whose floor is the unit square around the origin.
class Camera {
public:
    Camera(const QRectF& area, const Viewpoint& viewpoint)
        : sine_(std::sin(qDegreesToRadians(viewpoint.azimuth))),
          cosine_(std::cos(qDegreesToRadians(viewpoint.azimuth))),
          tilt_(std::sin(qDegreesToRadians(viewpoint.elevation))),
          rise_(0.62 * std::cos(qDegreesToRadians(viewpoint.elevation))) {
        // Sized for the floor's diagonal, so that the box keeps its size as it turns.
        scale_ = std::max(1.0, std::min(area.width() / M_SQRT2, area.height() / (M_SQRT2 * tilt_ + rise_)));
        centre_ = area.center() + QPointF(0, scale_ * rise_ / 2);
    }

    QPointF place(const QPointF& floor, double height = 0) const {
        return centre_ + scale_ * QPointF(floor.x() * cosine_ + floor.y() * sine_,
                                          -depth(floor) * tilt_ - height * rise_);
    }

    /// Grows away from the viewer.
    double depth(const QPointF& floor) const { return floor.y() * cosine_ - floor.x() * sine_; }

    /// The side of the box that faces the viewer along x and along y: 1 or −1.
    QPoint front() const { return {sine_ > 0 ? 1 : -1, cosine_ < 0 ? 1 : -1}; }

private:
    double sine_;
    double cosine_;
    double tilt_;
    double rise_;
    double scale_ = 1;
    QPointF centre_;
};

/// The floor, and the two far walls with the scale of probability.
void drawBox(QPainter& painter, const Camera& camera, const Theme& theme) {
    const QPointF far = -0.5 * QPointF(camera.front());
    const std::array<QPointF, 2> sides{{{-far.x(), far.y()}, {far.x(), -far.y()}}};
    const QPointF left = camera.place(sides[0]).x() < camera.place(sides[1]).x() ? sides[0] : sides[1];

    painter.setPen(QPen(theme.grid, 0.8));
    for (const double height : {0.0, 0.25, 0.5, 0.75, 1.0})
        painter.drawPolyline(QPolygonF(
            {camera.place(sides[0], height), camera.place(far, height), camera.place(sides[1], height)}));
    for (const QPointF& corner : {far, sides[0], sides[1]})
        painter.drawLine(camera.place(corner), camera.place(corner, 1));

    painter.setPen(QPen(theme.axis, 0.8));
    painter.drawLine(camera.place(left), camera.place(left, 1));
    const double length = QLineF(camera.place(left), camera.place(left, 1)).length();
    if (length < 2 * lineHeight)
        return;
    for (const double height : {0.0, 0.5, 1.0}) {
        const QPointF tick = camera.place(left, height);
        painter.setPen(QPen(theme.axis, 0.8));
        painter.drawLine(tick, tick - QPointF(4, 0));
        painter.setPen(theme.text);
        if (height > 0) // The floor's labels begin at the foot.
            drawLabel(painter, tick - QPointF(6, 0), QString::number(height), Qt::AlignRight);
    }
    drawTurnedLabel(painter, camera.place(left, 0.6) - QPointF(36, 0), "Probability");
}

/// Along the floor's edge from `from` to `to`, with its labels outside the box.
void drawFloorAxis(QPainter& painter, const QRectF& panel, const Camera& camera, const SurfaceAxis& axis,
                   const QPointF& from, const QPointF& to, const Theme& theme) {
    const QLineF edge(camera.place(from), camera.place(to));
    painter.setPen(QPen(theme.axis, 0.8));
    painter.drawLine(edge);
    if (edge.length() < 2 * lineHeight)
        return;
    QPointF outward = QPointF(edge.dy(), -edge.dx()) / edge.length();
    if (QPointF::dotProduct(outward, edge.center() - camera.place({})) < 0)
        outward = -outward;

    const Scale scale(countAxis(axis), {}, edge.length(), Qt::Horizontal);
    const double halfLabel =
        std::abs(outward.x()) * scale.labelWidth() / 2 + std::abs(outward.y()) * Figure::textSize / 2;
    for (const Tick& tick : scale.ticks()) {
        const QPointF foot = edge.pointAt(scale.share(tick.value));
        painter.setPen(QPen(theme.axis, 0.8));
        painter.drawLine(foot, foot + 4 * outward);
        painter.setPen(theme.text);
        drawLabel(painter, foot + (6 + halfLabel) * outward, tick.label, Qt::AlignCenter);
    }
    // The title leans away from the near corner, where it would meet the other axis's.
    const QString title = elided(qText(axis.title), edge.length() + 60);
    const QPointF near = camera.place(0.5 * QPointF(camera.front()));
    const double lean = std::max(0.0, textWidth(title) - edge.length()) / 4 / (edge.length() / 2);
    const QPointF centre = edge.center() + lean * (edge.center() - near) + (15 + 2 * halfLabel) * outward;
    // It is cut short where it would leave the panel, for its neighbour or the colour bar.
    const double sideways = std::min(centre.x() - panel.left(), panel.right() - centre.x()) - lineHeight / 3;
    const double room = 2 * sideways * edge.length() / std::max(std::abs(edge.dx()), 1.0);
    drawTurnedLabel(painter, centre, elided(title, room),
                    qRadiansToDegrees(std::atan(edge.dy() / (edge.dx() + 1e-9))));
}

/// Each cell is a column, as high as its probability: a threshold is a cliff rather than a slope.
class Columns {
public:
    Columns(QPainter& painter, const Camera& camera, const SurfaceStudy& study, const Surface& surface,
            const Theme& theme)
        : painter_(painter), camera_(camera), study_(study), surface_(surface), theme_(theme) {}

    std::vector<CellShape> draw() {
        const QPoint front = camera_.front();
        const int across = study_.x.cellCount();
        const int along = study_.y.cellCount();
        for (int i = 0; i < across; ++i)
            for (int j = 0; j < along; ++j)
                drawColumn({front.x() > 0 ? i : across - 1 - i, front.y() > 0 ? j : along - 1 - j});
        return std::move(shapes_);
    }

private:
    double height(const QPoint& cell) const {
        const bool inside = QRect(0, 0, study_.x.cellCount(), study_.y.cellCount()).contains(cell);
        return inside ? surface_.cells[cell.x()][cell.y()].probability : 0;
    }

    QPointF place(const QPointF& counts, double height) const {
        const auto share = [](const SurfaceAxis& axis, double count) {
            return (count - axis.first + 0.5) / (axis.last - axis.first + 1) - 0.5;
        };
        return camera_.place({share(study_.x, counts.x()), share(study_.y, counts.y())}, height);
    }

    void fill(const QPolygonF& face, const QColor& colour, const QColor& edge, const QPoint& cell) {
        painter_.setPen(QPen(edge, 0.5, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
        painter_.setBrush(colour);
        painter_.drawPolygon(face);
        shapes_.push_back({face, cell});
    }

    void drawColumn(const QPoint& index) {
        const SurfaceCell& cell = surface_.cells[index.x()][index.y()];
        if (cell.state == SurfaceCell::State::Impossible)
            return;
        const QColor colour = cellColour(cell, theme_);
        const QRectF box = cellBox(study_, index);
        const double top = cell.probability;
        const auto wall = [&](const QPointF& from, const QPointF& to, const QPoint& step, int shade) {
            if (const double foot = height(index + step); foot < top)
                fill(QPolygonF({place(from, foot), place(to, foot), place(to, top), place(from, top)}),
                     colour.darker(shade), colour.darker(shade), index);
        };
        const QPoint front = camera_.front();
        const double x = front.x() > 0 ? box.right() : box.left();
        const double y = front.y() > 0 ? box.bottom() : box.top();
        wall({x, box.top()}, {x, box.bottom()}, {front.x(), 0}, 120);
        wall({box.left(), y}, {box.right(), y}, {0, front.y()}, 145);
        fill(QPolygonF({place(box.topLeft(), top), place(box.topRight(), top), place(box.bottomRight(), top),
                        place(box.bottomLeft(), top)}),
             colour, colour.darker(112), index);

        painter_.setPen(QPen(reservePen(theme_).color(), 1.6, Qt::SolidLine, Qt::RoundCap));
        for (const QLineF& edge : reserveEdges(study_, surface_, index))
            painter_.drawLine(place(edge.p1(), top), place(edge.p2(), top));
    }

    QPainter& painter_;
    const Camera& camera_;
    const SurfaceStudy& study_;
    const Surface& surface_;
    const Theme& theme_;
    std::vector<CellShape> shapes_;
};

} // namespace

std::vector<CellShape> drawRelief(QPainter& painter, const QRectF& area, const SurfaceStudy& study,
                                  const Surface& surface, const Viewpoint& viewpoint, const Theme& theme) {
    const Camera camera(area.adjusted(44, 4, -24, -30), viewpoint);
    drawBox(painter, camera, theme);
    std::vector<CellShape> shapes = Columns(painter, camera, study, surface, theme).draw();
    const QPointF near = 0.5 * QPointF(camera.front());
    drawFloorAxis(painter, area, camera, study.x, {-0.5, near.y()}, {0.5, near.y()}, theme);
    drawFloorAxis(painter, area, camera, study.y, {near.x(), -0.5}, {near.x(), 0.5}, theme);
    return shapes;
}

} // namespace trunkline
