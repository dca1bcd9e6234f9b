#include "ui/widgets/number_text.h"

#include "core/support/text.h"

#include <QLocale>
#include <QObject>
#include <QRegularExpression>

#include <cmath>

namespace trunkline {
namespace {

std::optional<double> readInLocale(const QLocale& locale, const QString& text) {
    bool read = false;
    const double value = locale.toDouble(text, &read);
    return read && std::isfinite(value) ? std::optional(value + 0.0) : std::nullopt;
}

/// Digits with decimals and an exponent, or in groups of three with decimals. Groups never start with a zero,
/// so "0.125" is never a hundred and twenty-five.
QRegularExpression numberPattern(QChar decimalMark, QChar groupMark) {
    return QRegularExpression(QRegularExpression::anchoredPattern(
        QString(R"([+-]?(?:\d*(?:[%1]\d*)?(?:[eE][+-]?\d+)?)"
                R"(|[1-9]\d{0,2}(?<group>[%2 '\x{2019}\x{a0}\x{202f}])\d{3}(?:\k<group>\d{3})*(?:[%1]\d*)?))")
            .arg(decimalMark, groupMark)));
}

std::optional<double> readWithMark(DecimalMark mark, QString text) {
    static const QRegularExpression withPoint = numberPattern('.', ',');
    static const QRegularExpression withComma = numberPattern(',', '.');
    const QRegularExpressionMatch match = (mark == DecimalMark::Point ? withPoint : withComma).match(text);
    if (!match.hasMatch())
        return std::nullopt;
    const QString group = match.captured("group");
    return readInLocale(QLocale::c(), text.remove(group).replace(',', '.'));
}

/// Some locales have digits, signs or groups of their own.
std::optional<double> readInOwnLocale(const QString& text) {
    QLocale locale;
    if (text.startsWith('0'))
        locale.setNumberOptions(QLocale::RejectGroupSeparator);
    return readInLocale(locale, text);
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
    const QString typed = text.trimmed();
    const Readings readings(typed);
    return readings.withPoint || readings.withComma || readInOwnLocale(typed);
}

std::optional<DecimalMark> decimalMarkOf(const QStringList& texts) {
    bool point = false;
    bool comma = false;
    for (const QString& text : texts) {
        const Readings readings(text.trimmed());
        point |= readings.withPoint && !readings.withComma;
        comma |= readings.withComma && !readings.withPoint;
    }
    if (point == comma)
        return std::nullopt;
    return point ? DecimalMark::Point : DecimalMark::Comma;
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
