#include "core/io/formats/graphs/attribute_graph.h"
#include "core/io/formats/graphs/graph_readers.h"
#include "core/io/text/strings.h"

#include <algorithm>
#include <unordered_set>

namespace trunkline {
namespace {

/// The parts of Python text between the `separators` that stand outside all brackets and, where `quotes`
/// count, outside all strings. Unset if one of those is never closed.
std::optional<std::vector<std::string_view>> outerParts(std::string_view text, std::string_view separators,
                                                        std::string_view quotes = "'\"") {
    std::vector<std::string_view> parts;
    std::size_t start = 0;
    int depth = 0;
    char quote = 0;
    for (std::size_t at = 0; at <= text.size(); ++at) {
        const char letter = at < text.size() ? text[at] : separators.front();
        const auto isOneOf = [&](std::string_view letters) {
            return letters.find(letter) != std::string_view::npos;
        };
        if (quote != 0) {
            at += letter == '\\';
            quote = letter == quote ? '\0' : quote;
        } else if (isOneOf(quotes)) {
            quote = letter;
        } else if (depth == 0 && isOneOf(separators)) {
            if (const std::string_view part = trimmed(text.substr(start, at - start)); !part.empty())
                parts.push_back(part);
            start = at + 1;
        } else {
            depth += isOneOf("([{") - isOneOf(")]}");
        }
    }
    return depth == 0 && quote == 0 ? std::optional(parts) : std::nullopt;
}

/// A value as Python shows it, without its quotes or NumPy's np.float64(…). Empty for None and NaN.
std::string_view plainValue(std::string_view value) {
    if (const auto open = value.find('(');
        value.starts_with("np.") && value.ends_with(')') && open != std::string_view::npos)
        value = value.substr(open + 1, value.size() - open - 2);
    if (value.size() >= 2 && (value.front() == '\'' || value.front() == '"') && value.back() == value.front())
        return value.substr(1, value.size() - 2);
    return value == "None" || value == "nan" ? "" : value;
}

Attributes dictionaryAttributes(std::string_view dictionary, const Place& place) {
    const std::string complaint =
        "the attributes " + inQuotes(dictionary) + " must be written as in {'capacity': 10}";
    const auto entries = dictionary.size() >= 2 && dictionary.ends_with('}')
                             ? outerParts(dictionary.substr(1, dictionary.size() - 2), ",")
                             : std::nullopt;
    if (!entries)
        place.fail(complaint);
    Attributes attributes;
    for (const std::string_view entry : *entries) {
        const auto sides = outerParts(entry, ":");
        if (!sides || sides->size() != 2)
            place.fail(complaint);
        attributes.emplace_back(plainValue(sides->front()), plainValue(sides->back()));
    }
    return attributes;
}

/// NetworkX writes its delimiter before the dictionary too, which tells what it is.
std::optional<std::vector<std::string_view>> namesBefore(std::string_view line, std::size_t dictionary) {
    const std::string_view names = line.substr(0, dictionary);
    const auto last = names.find_last_not_of(' ');
    const bool marked = last != std::string_view::npos &&
                        std::string_view("\t,;|").find(names[last]) != std::string_view::npos;
    return outerParts(names, marked ? names.substr(last, 1) : " \t", "");
}

bool isRemark(std::string_view line) {
    return line.empty() || line.starts_with('#');
}

} // namespace

bool isEdgeList(std::string_view text) {
    int ignored = 0;
    std::string_view line;
    while (!text.empty() && isRemark(line)) {
        line = trimmed(takeCountingLines(text, text.find('\n'), ignored));
        takeCountingLines(text, 1, ignored);
    }
    const auto open = line.find('{');
    return !isRemark(line) && open > 0 && open != std::string_view::npos && open + 1 < line.size() &&
           line.ends_with('}') && std::string_view("}'\"").find(line[open + 1]) != std::string_view::npos;
}

void readEdgeList(std::string_view text, const ReadOptions& options, RawNetwork& raw) {
    raw.format = "NetworkX edge list";
    AttributeGraph graph;
    std::unordered_set<std::string_view> named;
    Place place = raw.place.at(0);
    for (const std::string_view padded : split(text, '\n')) {
        ++place.line;
        const std::string_view line = trimmed(padded);
        if (isRemark(line))
            continue;
        const auto open = line.find('{');
        const auto ends = namesBefore(line, open);
        if (!ends || ends->size() != 2)
            place.fail("a line must name two nodes, and " + inQuotes(trimmed(line.substr(0, open))) +
                       " does not; if names have spaces, write the list with another delimiter");
        for (const std::string_view end : *ends)
            if (named.insert(end).second)
                graph.vertices.push_back({std::string(end), place.line});
        place.checkNodes(std::ssize(graph.vertices));
        graph.edges.push_back(
            {std::string(ends->front()), std::string(ends->back()), place.line,
             open == std::string_view::npos ? Attributes() : dictionaryAttributes(line.substr(open), place)});
    }
    readAttributeGraph(graph, options, raw);
    leaveDirectionOpen(raw);
}

} // namespace trunkline
