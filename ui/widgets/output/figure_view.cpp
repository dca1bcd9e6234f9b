#include "ui/widgets/output/figure_view.h"

#include "ui/figures/drawing.h"
#include "ui/widgets/output/export_dialog.h"

#include <QContextMenuEvent>
#include <QFontInfo>
#include <QMenu>
#include <QPainter>
#include <QToolTip>

namespace trunkline {

FigureView::FigureView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void FigureView::setFigure(std::shared_ptr<Figure> figure) {
    invalidate();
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
    refreshPicture();
    return hover_ ? hover_(point) : QString();
}

void FigureView::exportFigure() {
    if (!figure_)
        return;
    auto* dialog = new ExportDialog(figure_, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void FigureView::copyFigure() {
    if (figure_)
        trunkline::copyFigure(*figure_, ExportDialog::rememberedOptions());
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

void FigureView::contextMenuEvent(QContextMenuEvent* event) {
    if (!figure_)
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("&Copy Figure"), this, &FigureView::copyFigure);
    menu->addAction(tr("&Export Figure…"), this, &FigureView::exportFigure);
    menu->popup(event->globalPos());
}

void FigureView::keyPressEvent(QKeyEvent* event) {
    constexpr double step = 12;
    const int key = event->key();
    const QPointF drag(step * ((key == Qt::Key_Right) - (key == Qt::Key_Left)),
                       step * ((key == Qt::Key_Down) - (key == Qt::Key_Up)));
    if (event->matches(QKeySequence::Copy))
        copyFigure();
    else if (!drag.isNull() && figure_ && figure_->turns())
        turn(drag);
    else
        QWidget::keyPressEvent(event);
}

void FigureView::mousePressEvent(QMouseEvent* event) {
    dragStart_ = event->position();
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton) && figure_ && figure_->turns()) {
        turn(event->position() - std::exchange(dragStart_, event->position()));
        return;
    }
    // A tooltip guesses whether its text is HTML, so it is always given HTML, with the names escaped.
    const QString text = hoverText(event->position());
    const QString html = "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
    QToolTip::showText(event->globalPosition().toPoint(), text.isEmpty() ? QString() : html, this);
}

void FigureView::turn(const QPointF& drag) {
    QToolTip::hideText();
    figure_->turn(drag);
    invalidate();
}

} // namespace trunkline
