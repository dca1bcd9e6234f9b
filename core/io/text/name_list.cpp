#include "core/io/text/name_list.h"

#include "core/io/text/json.h"
#include "core/io/text/strings.h"

#include <algorithm>

namespace trunkline {
namespace {

bool isJsonList(std::string_view text) {
    return text.starts_with('[') && text.ends_with(']') &&
           (text.starts_with("[\"") || text.find_first_not_of("[0123456789, ]") == std::string_view::npos);
}

std::vector<std::string> plainNames(std::string text) {
    const std::string_view separators =
        text.find_first_not_of("0123456789,;| ") == std::string::npos ? ",;| " : ",;|\n";
    std::ranges::replace_if(
        text, [&](char letter) { return separators.find(letter) != std::string_view::npos; }, ';');
    std::vector<std::string> names;
    for (const std::string_view part : split(text, ';'))
        if (const std::string_view name = trimmed(part);
            !name.empty() && !isAmong(lowerCase(name), "- – — none n/a null nan"))
            names.emplace_back(name);
    return names;
}

} // namespace

std::string nameListText(const std::vector<std::string>& names) {
    const std::string text = joined(names, "; ");
    const bool hasControlCodes = std::ranges::any_of(text, [](unsigned char letter) { return letter < ' '; });
    return isJsonList(text) || hasControlCodes || plainNames(text) != names ? compactJson(names) : text;
}

std::vector<std::string> namesInList(std::string_view text, const Place& place) {
    text = trimmed(text);
    if (!isJsonList(text))
        return plainNames(std::string(text));
    std::vector<std::string> names;
    for (const Json& name : parseJson(text, place).items)
        names.push_back(name.text);
    return names;
}

} // namespace trunkline
