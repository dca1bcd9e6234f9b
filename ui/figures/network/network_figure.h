#pragma once

#include "core/simulation/result.h"
#include "ui/figures/figure.h"
#include "ui/figures/network/network_geometry.h"
#include "ui/figures/network/network_marks.h"

namespace trunkline {

/// The whole network as the canvas draws it. Nodes without a position are laid out.
class NetworkFigure : public Figure {
public:
    explicit NetworkFigure(const Network& network, NetworkMarks marks = {}, const TrafficView& view = {});

    /// A row for each link.
    Table data() const override;
    double aspect() const override;

protected:
    Hover paintBody(QPainter& painter, const QRectF& area, const Theme& theme) const override;

private:
    std::shared_ptr<const NetworkShape> shape_;
    NetworkMarks marks_;
};

enum class LinkMeasure { Use, Blocking, Rerouted, Reserve };

/// "Use under Price", say. A policy without reserves has a reserve of 0 on every link. The blocking is
/// that of the `service`, if one is given.
LinkColouring linkColouring(const SimulationResult& result, LinkMeasure measure,
                            std::optional<int> service = {});

/// Plain text about the node or the link at a point; empty where there is neither.
QString describeAt(const NetworkGeometry& geometry, const LinkColouring& colouring, const QPointF& point);

} // namespace trunkline
