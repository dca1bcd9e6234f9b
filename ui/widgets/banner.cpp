#include "ui/widgets/banner.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace trunkline {

Banner::Banner(QWidget* parent)
    : QFrame(parent), label_(new QLabel), more_(new QPushButton(tr("More"))), button_(new QPushButton(this)) {
    label_->setTextFormat(Qt::PlainText);
    label_->setWordWrap(true);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 4, 6, 4);
    layout->addWidget(label_, 1);
    layout->addWidget(more_);
    layout->addWidget(button_);
    more_->setObjectName("more");
    more_->hide();
    setTabOrder(more_, button_);
    label_->installEventFilter(this);
    connect(more_, &QPushButton::clicked, this, [this] { setBrief(false); });
    connect(button_, &QPushButton::clicked, this, [this] {
        if (const auto action = onClick_) // A copy, as the action may say something new.
            action();
    });
    hide();
}

void Banner::say(Tone tone, const QString& text, const QString& button, std::function<void()> onClick) {
    tone_ = tone;
    text_ = text;
    setBrief(false);
    button_->setText(button);
    button_->setVisible(!button.isEmpty());
    onClick_ = std::move(onClick);
    setVisible(!text.isEmpty());
    update();
}

void Banner::setBrief(bool brief) {
    brief_ = brief;
    label_->setSizePolicy(brief ? QSizePolicy::Ignored : QSizePolicy::Preferred, QSizePolicy::Preferred);
    label_->setWordWrap(!brief);
    fitText();
}

bool Banner::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize && brief_)
        fitText();
    return false;
}

void Banner::fitText() {
    label_->setText(brief_ ? fontMetrics().elidedText(text_, Qt::ElideRight, label_->width()) : text_);
    more_->setVisible(label_->text() != text_);
}

void Banner::paintEvent(QPaintEvent*) {
    // A translucent tint suits light and dark windows alike.
    QColor tint = tone_ == Tone::Note      ? palette().color(QPalette::Active, QPalette::Highlight)
                  : tone_ == Tone::Warning ? QColor(230, 159, 0)
                                           : QColor(220, 60, 40);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    tint.setAlpha(110);
    painter.setPen(tint);
    tint.setAlpha(32);
    painter.setBrush(tint);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
}

} // namespace trunkline
