#include "core/io/text/strings.h"

#include "core/support/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace trunkline {
namespace {

constexpr std::string_view wideSpaces[] = {"\u00a0", "\u2009", "\u200b", "\u202f", "\u3000", "\ufeff"};

bool isSpace(char letter) {
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

} // namespace

std::string_view trimmed(std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
        while (!text.empty() && isSpace(text.front()))
            text.remove_prefix(1);
        while (!text.empty() && isSpace(text.back()))
            text.remove_suffix(1);
        before = text.size();
        if (text.empty() || ((text.front() | text.back()) & 0x80) == 0)
            break;
        for (const std::string_view space : wideSpaces) {
            if (text.starts_with(space))
                text.remove_prefix(space.size());
            if (text.ends_with(space))
                text.remove_suffix(space.size());
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z')
            letter += 'a' - 'A';
    return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;
         text.remove_prefix(end + 1))
        parts.push_back(text.substr(0, end));
    parts.push_back(text);
    return parts;
}

bool isAmong(std::string_view word, std::string_view list) {
    for (std::size_t at = 0; !word.empty() && (at = list.find(word, at)) != std::string_view::npos; ++at)
        if ((at == 0 || list[at - 1] == ' ') &&
            (at + word.size() == list.size() || list[at + word.size()] == ' '))
            return true;
    return false;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts)
        text.append(&part == parts.data() ? "" : separator).append(part);
    return text;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t end = 0; (end = text.find(from)) != std::string_view::npos;
         text.remove_prefix(end + from.size()))
        result.append(text.substr(0, end)).append(to);
    return result.append(text);
}

std::string_view takeCountingLines(std::string_view& text, std::size_t length, int& line) {
    const std::string_view taken = text.substr(0, length);
    text.remove_prefix(taken.size());
    line += static_cast<int>(std::count(taken.begin(), taken.end(), '\n'));
    return taken;
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length < text.size() && (text[length] & 0xc0) == 0x80)
        ++length;
    std::string shown(text.substr(0, length));
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char letter) { return letter < ' '; }, ' ');
    return '"' + shown + (length < text.size() ? "…\"" : "\"");
}

std::string firstFew(const std::vector<std::string>& items) {
    constexpr int few = 4;
    if (std::ssize(items) <= few + 1)
        return joined(items);
    return joined({items.begin(), items.begin() + few}) + " and " + groupedText(std::ssize(items) - few) +
           " more";
}

std::optional<double> plainNumber(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

} // namespace trunkline
