#include "core/io/text/decimal_mark.h"

#include "core/io/text/strings.h"

#include <algorithm>

namespace trunkline {

std::optional<std::string> plainSpelling(std::string_view original, DecimalMark decimalMark) {
    const char mark = static_cast<char>(decimalMark);
    std::string text(original);
    if (original.find_first_not_of("0123456789.,") != std::string_view::npos) {
        for (const std::string_view separator : {"\u00a0", "\u202f", "\u2009", "\u2019", "'"})
            text = replaced(text, separator, " ");
        text = replaced(text, "\u2212", "-");
    }
    const std::size_t start = text.starts_with('-') || text.starts_with('+');
    const std::size_t end = std::min(text.find_first_of(std::string{mark, 'e', 'E'}), text.size());
    const std::string whole = text.substr(start, end - start);
    const char grouping = whole.find(' ') != std::string::npos ? ' ' : mark == '.' ? ',' : '.';
    const std::vector<std::string_view> groups = split(whole, grouping);
    if (groups.size() > 1) {
        // The groups between may have two digits, as in India.
        bool regular =
            !groups[0].empty() && groups[0].size() <= 3 && groups[0][0] != '0' && groups.back().size() == 3;
        for (std::size_t group = 1; group + 1 < groups.size(); ++group)
            regular &= groups[group].size() == 3 || (groups[group].size() == 2 && grouping == ',');
        if (!regular)
            return std::nullopt;
    }
    if (end < text.size() && text[end] == mark)
        text[end] = '.';
    else if (groups.size() > 1 && end < text.size())
        return std::nullopt; // Nobody groups the digits before an exponent.
    const std::string digits = replaced(whole, {&grouping, 1}, "");
    text.replace(start, whole.size(), digits);
    return digits.find('.') == std::string::npos && plainNumber(text) ? std::optional(text) : std::nullopt;
}

bool isWrittenNumber(std::string_view text) {
    return plainSpelling(text, DecimalMark::Point) || plainSpelling(text, DecimalMark::Comma);
}

std::optional<DecimalMark> markShownBy(std::string_view text) {
    const bool withPoint = plainSpelling(text, DecimalMark::Point).has_value();
    if (withPoint == plainSpelling(text, DecimalMark::Comma).has_value())
        return std::nullopt;
    return withPoint ? DecimalMark::Point : DecimalMark::Comma;
}

} // namespace trunkline
