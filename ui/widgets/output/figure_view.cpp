#include "ui/widgets/output/figure_view.h"

#include "ui/figures/drawing.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/output/export_dialog.h"

#include <QEvent>
#include <QFontInfo>
#include <QPainter>
#include <QToolButton>

namespace trunkline {

FigureView::FigureView(QWidget* parent) : QWidget(parent), reset_(new QToolButton(this)) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAttribute(Qt::WA_OpaquePaintEvent);
    reset_->setObjectName("resetView");
    reset_->setText(tr("Reset"));
    reset_->setToolTip(tr("Show the whole plot and every series (Home, or a double-click)"));
    reset_->setFocusPolicy(Qt::NoFocus);
    reset_->setCursor(Qt::ArrowCursor);
    reset_->hide();
    connect(reset_, &QToolButton::clicked, this, &FigureView::resetView);
}

void FigureView::setFigure(std::shared_ptr<Figure> figure) {
    invalidate();
    if (figure && figure_)
        figure->exploration() = figure_->exploration();
    figure_ = std::move(figure);
    setCursor(figure_ && figure_->turns() ? Qt::OpenHandCursor : Qt::ArrowCursor);
    setAccessibleName(figure_ ? figure_->title() : QString());
}

void FigureView::setPlaceholder(const QString& text) {
    placeholder_ = text;
    invalidate();
}

void FigureView::setStale(bool stale) {
    stale_ = stale;
    update();
}

QString FigureView::hoverText(const QPointF& point) {
    const LegendSpot* spot = legendAt(point);
    if (!spot)
        return hover_(point);
    return (spot->label == spot->series ? QString() : spot->series + "\n") +
           (figure_->exploration().hides(spot->series)
                ? tr("Click to show it.")
                : tr("Click to hide it. The wheel zooms the plot, and dragging moves it."));
}

const Hover& FigureView::places() {
    refreshPicture();
    return hover_;
}

void FigureView::exportFigure() {
    if (!figure_)
        return;
    auto* dialog = new ExportDialog(figure_, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void FigureView::copyFigure() {
    if (!figure_)
        return;
    trunkline::copyFigure(*figure_, ExportDialog::rememberedOptions());
    confirm(this, tr("The figure is on the clipboard."));
}

void FigureView::resetView() {
    if (figure_)
        figure_->exploration() = {};
    invalidate();
}

bool FigureView::isExplored() const {
    return !hover_.plots.empty() && !figure_->exploration().isUntouched();
}

void FigureView::invalidate() {
    picture_ = {};
    hover_ = {};
    update();
}

void FigureView::refreshPicture() {
    const QSize pixels = size() * devicePixelRatioF();
    if (picture_.size() == pixels || pixels.isEmpty())
        return;
    const Theme& colours = themeFor(palette());
    picture_ = QPixmap(pixels);
    picture_.setDevicePixelRatio(devicePixelRatioF());
    picture_.fill(colours.background);
    QPainter painter(&picture_);
    if (figure_) {
        // Follow the desktop's type, but shrink it a little in a cramped view.
        const double desktop = QFontInfo(font()).pixelSize();
        const double fitting = std::min(width() / 38.0, height() / 24.0);
        hover_ = figure_->paint(painter, rect(), {colours, std::clamp(fitting, 0.8 * desktop, desktop)});
    } else {
        painter.setFont(Figure::font());
        drawPlaceholder(painter, rect(), placeholder_, colours);
    }
    reset_->setVisible(isExplored());
}

void FigureView::paintEvent(QPaintEvent* /*event*/) {
    refreshPicture();
    QPainter painter(this);
    painter.fillRect(rect(), themeFor(palette()).background);
    painter.setOpacity(stale_ && figure_ ? 0.35 : 1);
    painter.drawPixmap(0, 0, picture_);
}

void FigureView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        invalidate();
    QWidget::changeEvent(event);
}

void FigureView::resizeEvent(QResizeEvent* /*event*/) {
    reset_->adjustSize();
    reset_->move(width() - reset_->width() - 2, 2);
}

} // namespace trunkline
