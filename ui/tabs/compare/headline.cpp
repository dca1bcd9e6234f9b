#include "ui/tabs/compare/headline.h"

#include <QLabel>
#include <QResizeEvent>

#include <algorithm>

namespace trunkline {
namespace {

constexpr double leadTypeFactor = 1.15;
constexpr int usualLeadLines = 3;
constexpr int roomAboveRemarks = 3;

QLabel* wrappingLabel(const char* name, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setAlignment(Qt::AlignTop | Qt::AlignLeft);
    label->setWordWrap(true);
    return label;
}

} // namespace

Headline::Headline(QWidget* parent)
    : QWidget(parent), lead_(wrappingLabel("answer", this)), remarks_(wrappingLabel("remarks", this)) {
    QFont large = font();
    large.setPointSizeF(leadTypeFactor * large.pointSizeF());
    lead_->setFont(large);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    shrinkToFit();
}

void Headline::say(const QString& lead, const QString& remarks) {
    lead_->setText(lead);
    remarks_->setText(remarks);
    fit(minimumHeight());
}

void Headline::shrinkToFit() {
    fit(usualLeadLines * lead_->fontMetrics().lineSpacing());
}

void Headline::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width())
        shrinkToFit();
}

void Headline::fit(int leastHeight) {
    const auto heightOf = [this](const QLabel* label) {
        return label->text().isEmpty() ? 0 : label->heightForWidth(width());
    };
    lead_->setGeometry(0, 0, width(), heightOf(lead_));
    remarks_->setGeometry(0, lead_->height() + roomAboveRemarks, width(), heightOf(remarks_));
    setFixedHeight(std::max(leastHeight, remarks_->y() + remarks_->height()));
}

} // namespace trunkline
