#include "ui/widgets/checked_edit.h"

#include "core/support/error.h"

#include <QKeyEvent>
#include <QLabel>
#include <QTimer>

namespace trunkline {

CheckedEdit::CheckedEdit(std::function<void(const QString&)> check, QWidget* parent)
    : QLineEdit(parent), check_(std::move(check)) {
    connect(this, &QLineEdit::textEdited, this, [this] {
        tint(!text().isEmpty() && !complaint().isEmpty());
        showCallout(*this, rect(), {});
    });
}

void CheckedEdit::showValue(const QString& value, const QString& placeholder) {
    value_ = value;
    setPlaceholderText(placeholder);
    if (!isModified() && text() != value) {
        setText(value);
        setCursorPosition(0);
    }
}

bool CheckedEdit::approve() {
    const QString message = complaint();
    tint(!message.isEmpty());
    showCallout(*this, rect(), message);
    return message.isEmpty();
}

bool CheckedEdit::event(QEvent* event) {
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
        return QLineEdit::event(event);
    const auto* press = static_cast<QKeyEvent*>(event);
    const int key = press->key();
    if (event->type() == QEvent::ShortcutOverride) {
        // With nothing typed here, Undo and Redo are the document's.
        if (!isModified() && (press->matches(QKeySequence::Undo) || press->matches(QKeySequence::Redo)))
            return false;
        if (key == Qt::Key_Escape)
            event->accept();
    } else if (key == Qt::Key_Escape) {
        revert();
        showCallout(*this, rect(), {});
        emit done();
        return true;
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        if (commit())
            emit done();
        return true;
    } else if ((key == Qt::Key_Tab || key == Qt::Key_Backtab) && !commit()) {
        return true;
    }
    return QLineEdit::event(event);
}

void CheckedEdit::focusOutEvent(QFocusEvent* event) {
    const bool passing =
        event->reason() == Qt::PopupFocusReason || event->reason() == Qt::ActiveWindowFocusReason;
    if (!passing && !commit())
        revert();
    QLineEdit::focusOutEvent(event);
}

QString CheckedEdit::complaint() const {
    try {
        check_(text());
        return {};
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
}

void CheckedEdit::tint(bool wrong) {
    setPalette({});
    if (!wrong)
        return;
    QPalette colours = palette();
    const bool dark = colours.color(QPalette::Base).lightness() < 128;
    colours.setColor(QPalette::Base, dark ? QColor(110, 40, 36) : QColor(255, 222, 218));
    setPalette(colours);
}

bool CheckedEdit::commit() {
    if (!isModified())
        return true;
    if (!approve())
        return false;
    setModified(false);
    emit committed(text());
    return true;
}

void CheckedEdit::revert() {
    setText(value_);
    tint(false);
}

void showCallout(QWidget& widget, const QRect& place, const QString& message) {
    QWidget* window = widget.window();
    delete window->findChild<QLabel*>("callout", Qt::FindDirectChildrenOnly);
    if (message.isEmpty())
        return;
    auto* callout = new QLabel(window);
    callout->setObjectName("callout");
    callout->setTextFormat(Qt::PlainText);
    callout->setText(message);
    callout->setWordWrap(callout->fontMetrics().horizontalAdvance(message) > 420);
    callout->setAttribute(Qt::WA_TransparentForMouseEvents);
    callout->setStyleSheet("background: #b3261e; color: white; border-radius: 4px; padding: 4px 6px");
    callout->adjustSize();

    const QRect anchor(widget.mapTo(window, place.topLeft()), place.size());
    const bool fitsBelow = anchor.bottom() + callout->height() + 8 < window->height();
    callout->move(std::max(0, std::min(anchor.left(), window->width() - callout->width() - 4)),
                  fitsBelow ? anchor.bottom() + 4 : anchor.top() - callout->height() - 3);
    callout->show();
    QTimer::singleShot(6000, callout, &QObject::deleteLater);
}

} // namespace trunkline
