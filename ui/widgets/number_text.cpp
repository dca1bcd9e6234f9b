#include "ui/widgets/number_text.h"

#include "core/io/text/strings.h"
#include "core/support/text.h"

#include <QLocale>
#include <QObject>

#include <cmath>
#include <set>

namespace trunkline {
namespace {

std::optional<double> readWithMark(DecimalMark mark, const QString& text) {
    const std::optional<std::string> spelling = plainSpelling(text.toStdString(), mark);
    return spelling ? std::optional(*plainNumber(*spelling) + 0.0) : std::nullopt;
}

/// Some locales have digits, signs or groups of their own.
std::optional<double> readInOwnLocale(const QString& text) {
    QLocale locale;
    if (text.startsWith('0'))
        locale.setNumberOptions(QLocale::RejectGroupSeparator);
    bool read = false;
    const double value = locale.toDouble(text, &read);
    return read && std::isfinite(value) ? std::optional(value + 0.0) : std::nullopt;
}

/// The values that a text has under each mark.
struct Readings {
    explicit Readings(const QString& text)
        : withPoint(readWithMark(DecimalMark::Point, text)),
          withComma(readWithMark(DecimalMark::Comma, text)) {}

    bool differ() const { return withPoint && withComma && withPoint != withComma; }

    std::optional<double> withPoint;
    std::optional<double> withComma;
};

bool localeHasDecimalPoint() {
    return QLocale().decimalPoint() == ".";
}

/// Where the user's locale agrees with the window, "1.125" has decimals, and a count of "1,125" has none.
bool needsNoQuestion(const QString& typed, bool whole) {
    return localeHasDecimalPoint() && (typed.contains('.') || whole);
}

QString asThousands(QString typed) {
    return typed.remove('.').remove(',');
}

/// With fewer decimals than three, or else a fourth, they cannot be taken for a group of thousands.
QString asDecimal(QString typed) {
    typed.replace(',', '.');
    return typed.endsWith('0') ? QString::number(typed.toDouble()) : typed + '0';
}

} // namespace

AmbiguousNumber::AmbiguousNumber(const QString& typed)
    : InputError(QObject::tr("“%1” can be read in two ways. Do you mean %2 or %3?")
                     .arg(typed, asThousands(typed), asDecimal(typed))
                     .toStdString()),
      thousands{typed.contains('.') ? DecimalMark::Comma : DecimalMark::Point, asThousands(typed)},
      decimal{typed.contains('.') ? DecimalMark::Point : DecimalMark::Comma, asDecimal(typed)} {}

double parseNumber(const QString& text, const NumberContext& context) {
    const QString typed = text.trimmed();
    if (typed.isEmpty())
        throw InputError(QObject::tr("Type a number.").toStdString());

    const Readings readings(typed);
    if (readings.differ() && !context.mark && !needsNoQuestion(typed, context.whole))
        throw AmbiguousNumber(typed);
    if (readings.withComma && (!readings.withPoint || context.mark == DecimalMark::Comma))
        return *readings.withComma;
    if (readings.withPoint)
        return *readings.withPoint;
    if (const std::optional<double> local = readInOwnLocale(typed))
        return *local;
    constexpr int longestQuoted = 40;
    throw InputError(QObject::tr("“%1” is not a number.").arg(typed.left(longestQuoted)).toStdString());
}

bool isNumber(const QString& text) {
    return isWrittenNumber(text.trimmed().toStdString()) || readInOwnLocale(text.trimmed());
}

std::optional<DecimalMark> decimalMarkOf(const QStringList& texts) {
    std::set<DecimalMark> shown;
    for (const QString& text : texts)
        if (const std::optional<DecimalMark> mark = markShownBy(text.trimmed().toStdString()))
            shown.insert(*mark);
    return shown.size() == 1 ? std::optional(*shown.begin()) : std::nullopt;
}

QString clipboardText(double value) {
    QString text = QString::fromStdString(exactText(value));
    if (localeHasDecimalPoint())
        return text;
    if (Readings(text).differ())
        text = asDecimal(text);
    return text.replace('.', QLocale().decimalPoint());
}

} // namespace trunkline
