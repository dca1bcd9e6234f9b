#include "ui/canvas/canvas_picture.h"

#include "ui/figures/network/network_painter.h"

#include <QPainter>

namespace trunkline {
namespace {

/// Up to this many nodes and links paint within a frame or so.
constexpr std::size_t mostPaintedAtOnce = 60;

QImage paintScene(const CanvasPicture::Scene& scene) {
    QImage image(scene.size * scene.pixelRatio, QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(scene.pixelRatio);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    paintNetwork(painter, QRectF({}, scene.size), {scene.shape, scene.viewport}, scene.marks, *scene.theme,
                 scene.covered);
    return image;
}

} // namespace

CanvasPicture::CanvasPicture(JobRunner& jobs, std::function<void()> onReady)
    : job_(jobs), onReady_(std::move(onReady)) {}

void CanvasPicture::clear() {
    job_.discard();
    image_ = {};
    outdated_ = true;
}

void CanvasPicture::draw(QPainter& painter, const Scene& scene) {
    outdated_ |= !job_.isRunning() && image_.devicePixelRatio() != scene.pixelRatio;
    if (outdated_ && scene.shape->nodes.size() + scene.shape->links.size() <= mostPaintedAtOnce) {
        job_.discard();
        image_ = paintScene(scene);
        viewport_ = scene.viewport;
        outdated_ = false;
    } else if (outdated_ && !job_.isRunning()) {
        outdated_ = false;
        job_.start<QImage>(
            {}, [scene](const Worker<QImage>&) { return paintScene(scene); },
            [this, viewport = scene.viewport](const std::shared_ptr<const QImage>& image, bool) {
                image_ = *image;
                viewport_ = viewport;
                onReady_();
            });
    }
    constexpr double mostStretch = 100; // Beyond this the old picture is a blur, and slow to draw.
    const double stretch = scene.viewport.scale / viewport_.scale;
    const QPointF corner = scene.viewport.map(viewport_.unmap({}));
    if (stretch == 1)
        painter.drawImage(corner.toPoint(), image_);
    else if (stretch < mostStretch)
        painter.drawImage(QRectF(corner, image_.deviceIndependentSize() * stretch), image_);
}

} // namespace trunkline
