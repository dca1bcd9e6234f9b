#include "core/io/text/csv.h"

#include "core/io/text/strings.h"

namespace trunkline {
namespace {

bool looksLikeFormula(std::string_view text) {
    const auto first = text.find_first_not_of('\'');
    return first != std::string_view::npos &&
           std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

bool isPadded(std::string_view text) {
    return trimmed(text).size() != text.size();
}

std::string takeCell(std::string_view& text, char separator, Place& place) {
    const auto take = [&](std::size_t length) { return takeCountingLines(text, length, place.line); };
    const std::string ends = separator == ' ' ? " \t\n" : std::string{separator, '\n'};
    const std::string_view blanks = take(text.find_first_not_of(separator == '\t' ? " " : " \t"));
    if (!text.starts_with('"'))
        return std::string(blanks).append(take(text.find_first_of(ends)));
    const int opening = place.line;
    std::string cell;
    do {
        const auto close = text.find('"', 1);
        if (close == std::string_view::npos)
            place.at(opening).fail("a quotation mark is never closed");
        cell.append(take(close + 1).substr(1));
    } while (text.starts_with('"'));
    cell.pop_back();
    if (const auto tail = trimmed(take(text.find_first_of(ends))); !tail.empty())
        place.at(opening).fail(inQuotes(tail) +
                               " follows a closing quotation mark; a mark inside a value must be doubled");
    return cell;
}

} // namespace

std::vector<std::string> takeCsvRow(std::string_view& text, char separator, Place& place) {
    std::vector<std::string> cells;
    for (;;) {
        cells.push_back(takeCell(text, separator, place));
        if (const std::string_view end = takeCountingLines(text, 1, place.line); end.empty() || end == "\n")
            return cells;
    }
}

std::string csvText(const std::string& text) {
    const std::string guarded = isPadded(text)           ? "'" + text + "'"
                                : looksLikeFormula(text) ? "'" + text
                                                         : text;
    if (guarded.find_first_of(",;|\t\"\r\n#") == std::string::npos)
        return guarded;
    return '"' + replaced(guarded, "\"", "\"\"") + '"';
}

std::string_view unguardedCsvText(std::string_view field) {
    if (field.size() < 2 || field.front() != '\'')
        return field;
    if (const auto inner = field.substr(1, field.size() - 2); field.back() == '\'' && isPadded(inner))
        return inner;
    return looksLikeFormula(field) ? field.substr(1) : field;
}

} // namespace trunkline
