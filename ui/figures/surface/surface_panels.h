#pragma once

#include "core/studies/surface/surface.h"
#include "ui/figures/axis.h"

#include <QLineF>
#include <QPen>
#include <QPoint>
#include <QPolygonF>

#include <vector>

/// The two ways to draw one acceptance surface. Both are plain polygons, so they export as vectors.
namespace trunkline {

/// Where a cell was drawn. A later one lies in front of an earlier one.
struct CellShape {
    QPolygonF outline;
    QPoint cell;
};

/// In degrees.
struct Viewpoint {
    double azimuth = 125; ///< Anticlockwise; at 0, x runs to the right and y away from the viewer.
    double elevation = 30;
};

std::vector<CellShape> drawHeatMap(QPainter& painter, const QRectF& area, const SurfaceStudy& study,
                                   const Surface& surface, const Theme& theme);

std::vector<CellShape> drawRelief(QPainter& painter, const QRectF& area, const SurfaceStudy& study,
                                  const Surface& surface, const Viewpoint& viewpoint, const Theme& theme);

/// An axis whose ends are the outer edges of the cells.
Axis countAxis(const SurfaceAxis& axis);

/// A cell's edges, in counts.
QRectF cellBox(const SurfaceStudy& study, const QPoint& cell);

/// The edges that a cell inside the implied reserve's limit shares with cells beyond it, in counts.
std::vector<QLineF> reserveEdges(const SurfaceStudy& study, const Surface& surface, const QPoint& cell);

QColor cellColour(const SurfaceCell& cell, const Theme& theme);
QPen reservePen(const Theme& theme);

} // namespace trunkline
