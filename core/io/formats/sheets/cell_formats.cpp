#include "core/io/formats/sheets/cell_formats.h"

#include "core/io/formats/quantities/quantity_column.h"
#include "core/io/text/strings.h"

#include <QDate>
#include <QString>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace trunkline {
namespace {

/// The formats that ECMA-376 numbers itself. Those from 27 and from 50 are East Asian dates.
CellFormat builtInFormat(double id) {
    const auto within = [&](int least, int most) { return id >= least && id <= most; };
    return {within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58),
            within(18, 22) || within(32, 33) || within(45, 47)};
}

/// From the first section of a code, which is that for positive numbers.
CellFormat formatOfCode(std::string_view code) {
    std::string signs;   // What is neither quoted, escaped nor a colour or locale.
    std::string literal; // What is shown as it stands, after the last of those.
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        const char sign = code[at];
        if (sign == '"' || sign == '[') {
            const std::size_t end = std::min(code.find(sign == '"' ? '"' : ']', at + 1), code.size());
            const std::string_view inner = code.substr(at + 1, end - at - 1);
            if (sign == '"')
                literal += inner;
            else if (inner.find_first_not_of("hmsHMS") == std::string_view::npos)
                signs += 'h'; // Elapsed time.
            at = end;
        } else if (sign == '\\' || sign == '_' || sign == '*') {
            literal += sign == '\\' ? code.substr(at + 1, 1) : "";
            ++at;
        } else if (sign != ' ') {
            signs += sign;
            literal.clear();
        }
    }
    signs = replaced(lowerCase(signs), "general", "0");
    const auto has = [&](const char* letters) { return signs.find_first_of(letters) != std::string::npos; };
    const bool isScaled =
        signs.ends_with(','); // It shows thousands or millions, so the unit is not the value's.
    const std::string unit(trimmed(literal));
    return {has("yd") || (has("m") && !has("hs")), has("hs"), isScaled || unit.size() < 2 ? "" : unit};
}

} // namespace

std::vector<CellFormat> cellFormatsOf(const Element& styles) {
    std::unordered_map<std::string, CellFormat> own;
    for (const Element& element : styles.child("numFmts").children) {
        CellFormat& format = own[element.attribute("numFmtId")] =
            formatOfCode(element.attribute("formatCode"));
        if (!endsInUnit("1 " + format.unit))
            format.unit.clear();
    }
    std::vector<CellFormat> formats;
    for (const Element& style : styles.child("cellXfs").children) {
        const std::string& id = style.attribute("numFmtId");
        formats.push_back(own.contains(id) ? own[id] : builtInFormat(plainNumber(id).value_or(0)));
    }
    return formats;
}

std::string timeText(double days, const CellFormat& format, bool from1904) {
    constexpr qint64 secondsInDay = 86'400;
    constexpr double lastDay = 2'958'465; // The end of the year 9999.
    constexpr double leapDay1900 = 60;    // It never was, but workbooks count it.
    const qint64 seconds = std::llround(std::clamp(days, 0.0, lastDay) * secondsInDay);
    const QDate start = from1904 ? QDate(1904, 1, 1) : QDate(1899, 12, days < leapDay1900 ? 31 : 30);
    const QString date = start.addDays(seconds / secondsInDay).toString(Qt::ISODate);
    const qint64 shown = format.showsDate ? seconds % secondsInDay : seconds;
    const QString time = QString::asprintf("%02lld:%02lld:%02lld", shown / 3600, shown / 60 % 60, shown % 60);
    return (!format.showsDate               ? time
            : format.showsTime || shown > 0 ? date + ' ' + time
                                            : date)
        .toStdString();
}

std::string withoutCellEscapes(const std::string& text) {
    if (text.find("_x") == std::string::npos)
        return text;
    constexpr std::size_t length = 7;
    QString plain;
    std::size_t copied = 0;
    for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos && at + length <= text.size();) {
        const char* last = text.data() + at + length - 1;
        unsigned code = 0;
        if (*last != '_' || std::from_chars(text.data() + at + 2, last, code, 16).ptr != last) {
            ++at;
            continue;
        }
        plain += QString::fromStdString(text.substr(copied, at - copied)) + QChar(code == 0 ? ' ' : code);
        copied = at += length;
    }
    return (plain + QString::fromStdString(text.substr(copied))).toStdString();
}

} // namespace trunkline
