#pragma once

#include "ui/figures/network/network_geometry.h"
#include "ui/figures/network/network_marks.h"
#include "ui/figures/theme.h"
#include "ui/jobs/job.h"

#include <QImage>

namespace trunkline {

/// The painted network, kept so that hovering and dragging cost only a copy. A large network is painted in
/// the background, and meanwhile the last picture is moved and stretched to the new view, as a map would be.
class CanvasPicture {
public:
    struct Scene {
        std::shared_ptr<const NetworkShape> shape;
        Viewport viewport;
        NetworkMarks marks;
        const Theme* theme = nullptr;
        QSize size;
        double pixelRatio = 1;
        QList<QRectF> covered; ///< By the legend and the like, so that labels keep away.
    };

    /// `onReady` hears of each picture that was painted in the background.
    CanvasPicture(JobRunner& jobs, std::function<void()> onReady);

    void outdate() { outdated_ = true; }
    void clear();
    bool isCurrent() const { return !outdated_ && !job_.isRunning(); }

    void draw(QPainter& painter, const Scene& scene);

private:
    Job job_;
    std::function<void()> onReady_;
    QImage image_;
    Viewport viewport_;
    bool outdated_ = true;
};

} // namespace trunkline
