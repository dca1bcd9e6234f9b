#include "ui/widgets/callout.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTimer>

namespace trunkline {
namespace {

/// Long enough to read two lines twice.
constexpr int calloutMilliseconds = 6000;

class Callout : public QFrame {
public:
    Callout(QWidget& window, const QString& message) : QFrame(&window), column_(new QVBoxLayout(this)) {
        setObjectName("calloutFrame");
        setStyleSheet(
            "#calloutFrame { background: #b3261e; border-radius: 4px } QLabel { color: white }"
            "QPushButton { background: white; color: #202020; border-radius: 3px; padding: 3px 10px }"
            "QPushButton:hover { background: #ffdeda }");
        constexpr int widestLine = 420;
        auto* label = new QLabel(this);
        label->setObjectName("callout");
        label->setTextFormat(Qt::PlainText);
        label->setText(message);
        const int width = std::min(widestLine, window.width() - 4 * gap);
        if (label->fontMetrics().horizontalAdvance(message) > width) {
            label->setWordWrap(true);
            label->setFixedSize(width, label->heightForWidth(width));
        }
        column_->setContentsMargins(6, gap, 6, gap);
        column_->setSpacing(gap);
        column_->addWidget(label);
    }

    static void dismissIn(const QWidget& window) {
        if (auto* shown = window.findChild<QFrame*>("calloutFrame", Qt::FindDirectChildrenOnly))
            static_cast<Callout*>(shown)->dismiss();
    }

    void offerReadings(const AmbiguousNumber& number, const ReadingChosen& chosen) {
        auto* row = new QHBoxLayout;
        column_->addLayout(row);
        const auto addButton = [&](const QString& text, const AmbiguousNumber::Reading& reading) {
            auto* button = new QPushButton(text.arg(reading.text));
            button->setFocusPolicy(Qt::NoFocus);
            button->setAutoDefault(false);
            row->addWidget(button);
            connect(button, &QPushButton::clicked, this, [this, chosen, reading] {
                dismiss();
                chosen(reading);
            });
        };
        addButton(QObject::tr("&Whole number: %1"), number.thousands);
        addButton(QObject::tr("&Decimal: %1"), number.decimal);
        row->addStretch();
    }

    /// A question must not outlast what it asks about.
    void lastAsLongAs(QWidget& widget) {
        widget.installEventFilter(this);
        connect(&widget, &QObject::destroyed, this, &Callout::dismiss);
        if (const auto* edit = qobject_cast<QLineEdit*>(&widget))
            connect(edit, &QLineEdit::textChanged, this, &Callout::dismiss);
    }

    void showBeside(const QWidget& widget, const QRect& place) {
        const QWidget& window = *parentWidget();
        adjustSize();
        const QRect anchor(widget.mapTo(&window, place.topLeft()), place.size());
        // Below if there is room, else above; in a small dialog, as low as it goes.
        const int below = anchor.bottom() + gap;
        const int above = anchor.top() - height() - gap;
        const int lowest = window.height() - height();
        move(std::max(0, std::min(anchor.left(), window.width() - width() - gap)), below + gap < lowest
                                                                                       ? below
                                                                                   : above >= 0 ? above
                                                                                                : lowest);
        show();
    }

    /// It is deleted later, since one of its own buttons may be calling, but can be found no longer.
    void dismiss() {
        hide();
        setObjectName({});
        findChild<QLabel*>()->setObjectName({});
        deleteLater();
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == QEvent::Hide)
            dismiss();
        return false;
    }

private:
    static constexpr int gap = 4;
    QVBoxLayout* column_;
};

} // namespace

void showCallout(QWidget& widget, const QRect& place, const QString& message) {
    Callout::dismissIn(*widget.window());
    if (message.isEmpty())
        return;
    auto* callout = new Callout(*widget.window(), message);
    callout->setAttribute(Qt::WA_TransparentForMouseEvents);
    callout->showBeside(widget, place);
    QTimer::singleShot(calloutMilliseconds, callout, &Callout::dismiss);
}

void askWhichNumber(QWidget& widget, const QRect& place, const QString& question,
                    const AmbiguousNumber& number, const ReadingChosen& chosen) {
    Callout::dismissIn(*widget.window());
    auto* callout = new Callout(*widget.window(), question);
    callout->offerReadings(number, chosen);
    callout->lastAsLongAs(widget);
    callout->showBeside(widget, place);
}

void askWhichNumber(QLineEdit& edit, const AmbiguousNumber& number, const std::function<void()>& retry) {
    askWhichNumber(edit, edit.rect(), number.what(), number,
                   [&edit, retry](const AmbiguousNumber::Reading& reading) {
                       edit.setText(reading.text);
                       edit.setModified(true);
                       if (retry)
                           retry();
                   });
}

} // namespace trunkline
