#include "core/io/formats/raw/direction.h"

#include "core/io/formats/raw/headings.h"
#include "core/io/text/strings.h"

namespace trunkline {
namespace {

constexpr std::string_view oneWayWords = "directed isdirected oneway 1way unidirectional unidir simplex";
constexpr std::string_view twoWayWords =
    "undirected mutual twoway 2way bothway bothways both bidirectional isbidirectional bidirected bidir";

} // namespace

bool namesDirection(std::string_view heading) {
    const std::string key = headingKey(heading);
    return isAmong(key, oneWayWords) || isAmong(key, twoWayWords) ||
           isAmong(key, "direction directionality dir");
}

std::optional<Way> wayOfArrow(std::string_view text) {
    if (isAmong(text, "-> --> => > → ⟶"))
        return Way::Forward;
    if (isAmong(text, "<- <-- <= < ← ⟵"))
        return Way::Backward;
    return isAmong(text, "<-> <--> <=> <> -- ↔ ⟷ ⇄ ⇆") ? std::optional(Way::Both) : std::nullopt;
}

std::optional<Way> wayIn(std::string_view heading, std::string_view cell) {
    if (const std::optional<Way> way = wayOfArrow(cell))
        return way;
    constexpr std::size_t longest = 20;
    if (cell.size() > longest)
        return std::nullopt;
    const std::string word = headingKey(cell);
    const bool isAsked = namesDirection(heading);
    if (isAmong(word, oneWayWords) || (isAsked && isAmong(word, "forward out outgoing uni")))
        return Way::Forward;
    if (isAsked && isAmong(word, "backward back reverse in incoming"))
        return Way::Backward;
    if (isAmong(word, twoWayWords) || (isAsked && isAmong(word, "shared duplex bi")))
        return Way::Both;

    const bool yes = isAmong(word, "true yes y 1");
    if (!yes && !isAmong(word, "false no n 0"))
        return std::nullopt;
    const std::string question = headingKey(heading);
    if (isAmong(question, oneWayWords) || isAmong(question, twoWayWords))
        return yes == isAmong(question, oneWayWords) ? Way::Forward : Way::Both;
    return std::nullopt;
}

} // namespace trunkline
