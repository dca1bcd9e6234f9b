#include "core/io/formats/series/time_labels.h"

#include <QDateTime>
#include <QRegularExpression>

namespace trunkline {
namespace {

QRegularExpressionMatch matchLabel(const QRegularExpression& pattern, std::string_view label) {
    constexpr std::size_t longest = 200; // No label of a time is longer.
    return pattern.match(label.size() > longest ? QString()
                                                : QString::fromUtf8(label.data(), std::ssize(label)));
}

QRegularExpressionMatch matchClock(std::string_view label) {
    static const QRegularExpression clock(
        R"((?<![\d:.])([01]?\d|2[0-4])(?:[:h][0-5]\d(?::[0-5]\d)?(?!\d)|h\b|(?= ?[ap]m\b))(?: ?([ap])m\b)?)",
        QRegularExpression::CaseInsensitiveOption);
    return matchLabel(clock, label);
}

QRegularExpressionMatch matchDate(std::string_view label) {
    static const QRegularExpression date(
        R"((?<![\d.])(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[./]\d\d?[./]\d{4})(?![\d.]))");
    return matchLabel(date, label);
}

} // namespace

bool looksLikeTime(std::string_view label) {
    return matchClock(label).hasMatch() || matchDate(label).hasMatch();
}

std::string periodLabel(std::string_view cell) {
    constexpr std::size_t unixDigits = 10; // From 2001 to 2033 they start with a 1.
    if (cell.size() == unixDigits && cell.starts_with('1') &&
        cell.find_first_not_of("0123456789") == std::string_view::npos)
        return periodLabel(QDateTime::fromSecsSinceEpoch(std::stoll(std::string(cell)))
                               .toUTC()
                               .toString(u"yyyy-MM-dd HH:mm:ss")
                               .toStdString());
    const bool onTheMinute = cell.ends_with(":00") && cell.size() > 6 && cell[cell.size() - 6] == ':';
    return std::string(onTheMinute ? cell.substr(0, cell.size() - 3) : cell);
}

std::string timeInHeading(std::string_view heading) {
    const QRegularExpressionMatch date = matchDate(heading);
    const QRegularExpressionMatch clock = matchClock(heading);
    return periodLabel((date.captured() + ' ' + clock.captured()).trimmed().toStdString());
}

std::optional<std::string> hourOf(std::string_view label) {
    // As in the names of files: 1530 or 15_30 at the end, alone or after a date.
    static const QRegularExpression compact(R"((?:(?<!\d)|(?<=\d{8}))([01]\d|2[0-3])[._]?[0-5]\d$)");
    QRegularExpressionMatch match = matchClock(label);
    if (!match.hasMatch() && !matchDate(label).hasMatch())
        match = matchLabel(compact, label);
    if (!match.hasMatch())
        return std::nullopt;
    int hour = match.captured(1).toInt();
    if (const QString half = match.captured(2).toLower(); !half.isEmpty())
        hour = hour % 12 + (half == "p" ? 12 : 0);
    const QString before = QString::fromUtf8(label.data(), std::ssize(label)).left(match.capturedStart());
    return (before + QString::number(hour).rightJustified(2, '0') + ":00").toStdString();
}

} // namespace trunkline
