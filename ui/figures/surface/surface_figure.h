#pragma once

#include "core/studies/surface/surface.h"
#include "ui/figures/figure.h"
#include "ui/figures/surface/surface_panels.h"

#include <optional>

namespace trunkline {

/// A route's acceptance surfaces side by side, over one colour bar.
class SurfaceFigure : public Figure {
public:
    /// Heat maps, or with a viewpoint, surfaces in three dimensions.
    explicit SurfaceFigure(SurfaceStudy study, std::optional<Viewpoint> viewpoint = std::nullopt);

    const std::optional<Viewpoint>& viewpoint() const { return viewpoint_; }

    Table data() const override { return surfaceTable(study_); }
    double aspect() const override;
    bool turns() const override { return viewpoint_.has_value(); }
    void turn(const QPointF& drag) override;

protected:
    Hover paintBody(QPainter& painter, const QRectF& area, const Theme& theme) const override;

private:
    SurfaceStudy study_;
    std::optional<Viewpoint> viewpoint_;
    QString note_;
};

} // namespace trunkline
