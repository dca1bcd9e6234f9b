#include "ui/widgets/number_text.h"

#include "core/support/error.h"

#include <QLocale>
#include <QObject>

#include <cmath>
#include <optional>

namespace trunkline {
namespace {

std::optional<double> readNumber(const QString& typed) {
    QLocale local;
    if (typed.startsWith('0')) // "0.125" is never a hundred and twenty-five.
        local.setNumberOptions(QLocale::RejectGroupSeparator);
    QLocale plain = QLocale::c();
    plain.setNumberOptions(QLocale::RejectGroupSeparator);
    for (const QLocale& locale : {local, plain}) {
        bool read = false;
        const double value = locale.toDouble(typed, &read);
        if (read && std::isfinite(value))
            return value + 0.0;
    }
    return std::nullopt;
}

} // namespace

QString localText(std::string_view number) {
    const QLocale locale;
    QString text;
    for (const char letter : number) {
        if (letter == '.')
            text += locale.decimalPoint();
        else if (letter == ',')
            text += locale.groupSeparator();
        else
            text += QLatin1Char(letter);
    }
    return text;
}

double parseNumber(const QString& text) {
    const QString typed = text.trimmed();
    if (typed.isEmpty())
        throw InputError(QObject::tr("Type a number.").toStdString());

    if (const std::optional<double> value = readNumber(typed))
        return *value;
    QString message = QObject::tr("“%1” is not a number.").arg(typed.left(40));
    if (typed.contains(',') && QLocale().decimalPoint() == ".")
        message += QObject::tr(" Write decimals with a point, as in 2.5.");
    throw InputError(message.toStdString());
}

bool isNumber(const QString& text) {
    return readNumber(text.trimmed()).has_value();
}

} // namespace trunkline
