#include "ui/widgets/number_box.h"

#include "ui/widgets/callout.h"

#include <QKeyEvent>
#include <QLineEdit>

#include <algorithm>

namespace trunkline {

NumberBox::NumberBox(double least, double most, double value, int decimals) {
    setDecimals(decimals);
    setRange(least, most);
    setValue(value);
    setAccelerated(true);
    connect(lineEdit(), &QLineEdit::textChanged, this, &NumberBox::askIfAmbiguous);
}

bool NumberBox::askIfAmbiguous() {
    try {
        read(text());
    } catch (const AmbiguousNumber& number) {
        askWhichNumber(
            *lineEdit(), lineEdit()->rect(), number.what(), number,
            [this](const AmbiguousNumber::Reading& reading) { setValue(parseNumber(reading.text)); });
        return true;
    } catch (const InputError&) {
        return false; // A number that is half typed.
    }
    return false;
}

QString NumberBox::textFromValue(double value) const {
    return QLocale::c().toString(roundedToDecimals(value), 'f', QLocale::FloatingPointShortest);
}

double NumberBox::valueFromText(const QString& text) const {
    try {
        return read(text);
    } catch (const InputError&) {
        return value();
    }
}

QValidator::State NumberBox::validate(QString& text, int& /*cursor*/) const {
    try {
        const double typed = read(text);
        if (typed > maximum())
            return QValidator::Invalid;
        return typed < minimum() ? QValidator::Intermediate : QValidator::Acceptable;
    } catch (const InputError&) {
        const auto mayBeInANumber = [](QChar letter) {
            return !letter.isLetter() || letter.toLower() == 'e';
        };
        return std::ranges::all_of(withoutUnit(text), mayBeInANumber) ? QValidator::Intermediate
                                                                      : QValidator::Invalid;
    }
}

QSize NumberBox::sizeHint() const {
    constexpr int arrowsWidth = 28;
    const int widest = std::max(fontMetrics().horizontalAdvance("000000" + suffix()),
                                fontMetrics().horizontalAdvance(specialValueText()));
    return {widest + arrowsWidth, QDoubleSpinBox::sizeHint().height()};
}

void NumberBox::keyPressEvent(QKeyEvent* event) {
    // No digit can be added to words such as "Not given", so typing replaces them.
    if (!specialValueText().isEmpty() && text() == specialValueText() && !event->text().isEmpty() &&
        event->text().front().isPrint())
        lineEdit()->selectAll();
    const bool enters = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!enters || !askIfAmbiguous())
        QDoubleSpinBox::keyPressEvent(event);
}

/// The base class would put the last text that it could read in the place of an ambiguous one: 1.12
/// for 1.125.
void NumberBox::focusOutEvent(QFocusEvent* event) {
    if (askIfAmbiguous())
        lineEdit()->event(event);
    else
        QDoubleSpinBox::focusOutEvent(event);
}

QString NumberBox::withoutUnit(QString text) const {
    if (text.endsWith(suffix()))
        text.chop(suffix().size());
    return text.trimmed();
}

double NumberBox::roundedToDecimals(double value) const {
    return QString::number(value, 'f', decimals()).toDouble();
}

double NumberBox::read(const QString& text) const {
    if (!text.isEmpty() && text == specialValueText())
        return minimum();
    const QString number = withoutUnit(text);
    if (number == textFromValue(value())) // The box's own text needs no question.
        return value();
    try {
        return roundedToDecimals(parseNumber(number, {.whole = decimals() == 0}));
    } catch (const AmbiguousNumber& ambiguous) {
        if (parseNumber(ambiguous.thousands.text) <= maximum())
            throw;
        return roundedToDecimals(parseNumber(ambiguous.decimal.text));
    }
}

bool askAboutAmbiguousBoxes(const QWidget& parent) {
    return std::ranges::any_of(parent.findChildren<NumberBox*>(),
                               [](NumberBox* box) { return box->isVisible() && box->askIfAmbiguous(); });
}

} // namespace trunkline
