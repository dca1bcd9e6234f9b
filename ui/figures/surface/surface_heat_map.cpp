#include "ui/figures/surface/surface_panels.h"

#include "ui/figures/drawing.h"

#include <QPainter>

namespace trunkline {

Axis countAxis(const SurfaceAxis& axis) {
    return {
        .title = axis.title, .wholeNumbers = true, .minimum = axis.first - 0.5, .maximum = axis.last + 0.5};
}

QRectF cellBox(const SurfaceStudy& study, const QPoint& cell) {
    return {QPointF(study.x.low(cell.x()) - 0.5, study.y.low(cell.y()) - 0.5),
            QPointF(study.x.high(cell.x()) + 0.5, study.y.high(cell.y()) + 0.5)};
}

std::vector<QLineF> reserveEdges(const SurfaceStudy& study, const Surface& surface, const QPoint& cell) {
    const auto refused = [&](int i, int j) {
        return i < study.x.cellCount() && j < study.y.cellCount() && surface.cells[i][j].refused;
    };
    std::vector<QLineF> edges;
    const QRectF box = cellBox(study, cell);
    if (!refused(cell.x(), cell.y()) && refused(cell.x() + 1, cell.y()))
        edges.emplace_back(box.topRight(), box.bottomRight());
    if (!refused(cell.x(), cell.y()) && refused(cell.x(), cell.y() + 1))
        edges.emplace_back(box.bottomLeft(), box.bottomRight());
    return edges;
}

QColor cellColour(const SurfaceCell& cell, const Theme& theme) {
    return cell.state == SurfaceCell::State::Known ? theme.ramp(cell.probability) : theme.colour("unvisited");
}

QPen reservePen(const Theme& theme) {
    return {theme.colour("mark"), 2, Qt::SolidLine, Qt::SquareCap};
}

std::vector<CellShape> drawHeatMap(QPainter& painter, const QRectF& area, const SurfaceStudy& study,
                                   const Surface& surface, const Theme& theme) {
    const Frame frame(area, countAxis(study.x), {}, countAxis(study.y), {});
    const auto place = [&](const QPointF& counts) { return frame.place(counts.x(), counts.y()); };
    std::vector<CellShape> shapes;
    for (int i = 0; i < study.x.cellCount(); ++i)
        for (int j = 0; j < study.y.cellCount(); ++j) {
            const QRectF counts = cellBox(study, {i, j});
            const QRectF box = QRectF(place(counts.topLeft()), place(counts.bottomRight())).normalized();
            shapes.push_back({box, {i, j}});
            // Cells overlap a little, or antialiasing would show the background between them.
            if (surface.cells[i][j].state != SurfaceCell::State::Impossible)
                painter.fillRect(box.adjusted(-0.4, -0.4, 0.4, 0.4), cellColour(surface.cells[i][j], theme));
        }
    painter.setPen(reservePen(theme));
    for (const CellShape& shape : shapes)
        for (const QLineF& edge : reserveEdges(study, surface, shape.cell))
            painter.drawLine(place(edge.p1()), place(edge.p2()));
    frame.drawAxes(painter, theme);
    return shapes;
}

} // namespace trunkline
