#include "ui/widgets/checked_edit.h"

#include "core/support/error.h"
#include "ui/widgets/callout.h"

#include <QCoreApplication>
#include <QKeyEvent>

namespace trunkline {

CheckedEdit::CheckedEdit(std::function<void(const QString&)> check, QWidget* parent)
    : QLineEdit(parent), check_(std::move(check)) {
    connect(this, &QLineEdit::textEdited, this, [this] {
        tint(!text().isEmpty() && !passes());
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
    try {
        check_(text());
        tint(false);
        showCallout(*this, rect(), {});
        return true;
    } catch (const AmbiguousNumber& number) {
        if (hasFocus())
            askWhichNumber(*this, number, [this] { pressEnter(); });
        else // The user has moved on, so an answer would have nowhere to go.
            showCallout(*this, rect(), tr("Nothing was changed. %1").arg(number.what()));
    } catch (const InputError& error) {
        showCallout(*this, rect(), error.what());
    }
    tint(true);
    return false;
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

bool CheckedEdit::passes() const {
    try {
        check_(text());
        return true;
    } catch (const InputError&) {
        return false;
    }
}

/// As a key, so that a table that is editing a cell hears it too.
void CheckedEdit::pressEnter() {
    QKeyEvent enter(QEvent::KeyPress, Qt::Key_Return, Qt::NoModifier);
    QCoreApplication::sendEvent(this, &enter);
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

} // namespace trunkline
