#include "core/io/tables/route_text.h"

#include "core/io/text/strings.h"
#include "core/model/plan.h"
#include "core/support/error.h"

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// The longer of two that start alike comes first.
constexpr std::string_view separators[] = {"<->", "-->", "->", "=>", ">>", "--", ">", "→",
                                           "⟶",   "⇒",   "➔",  "↔",  "»",  "›",  "–", "—",
                                           "−",   "-",   ",",  ";",  "/",  "\\", "|"};

/// The search for where names end takes time by the square of this.
constexpr std::size_t mostSearchedBytes = 1000;

/// Of the separator at the start of the text, with the blanks around it. Blanks alone are one too.
std::size_t separatorLength(std::string_view text, bool blanksCount = true) {
    const auto skipBlanks = [](std::string_view rest) {
        return trimmed(rest).empty() ? rest.substr(rest.size())
                                     : rest.substr(trimmed(rest).data() - rest.data());
    };
    const std::string_view rest = skipBlanks(text);
    for (const std::string_view separator : separators)
        if (rest.starts_with(separator))
            return text.size() - skipBlanks(rest.substr(separator.size())).size();
    return blanksCount ? text.size() - rest.size() : 0;
}

std::string_view firstName(std::string_view text) {
    std::size_t end = 0;
    while (end < text.size() && separatorLength(text.substr(end), false) == 0)
        ++end;
    return text.substr(0, end);
}

/// As routeText joins them.
std::vector<std::string_view> namesBetweenArrows(std::string_view text) {
    std::vector<std::string_view> names;
    while (true) {
        const std::size_t closing = trimmed(text).starts_with('"') ? text.find('"', text.find('"') + 1) : 0;
        const std::size_t end = text.find('>', closing == std::string_view::npos ? 0 : closing);
        names.push_back(text.substr(0, end));
        if (end == std::string_view::npos)
            return names;
        text.remove_prefix(end + 1);
    }
}

[[noreturn]] void refuseName(std::string_view name) {
    throw InputError(trimmed(name).empty() ? "a node's name is missing"
                                           : "the network has no node " + inQuotes(trimmed(name)));
}

} // namespace

std::string routeText(const Network& network, const Path& path) {
    std::vector<std::string> names;
    names.reserve(path.size());
    for (const int node : path) {
        const std::string& name = network.nodes[node].id;
        names.push_back(name.find('>') == std::string::npos ? name : '"' + name + '"');
    }
    return joined(names, " > ");
}

Path routeFromText(const Network& network, std::string_view text) {
    return RouteReader(network).route(text);
}

RouteReader::RouteReader(const Network& network)
    : network_(network), nodes_(namesOf(network).nodes), links_(network.links, network.directed) {}

Path RouteReader::route(std::string_view text) const {
    Path path = nodesIn(trimmed(text));
    if (path.size() < 2)
        throw InputError("the route " + inQuotes(text) + " needs two nodes or more, as in A > B");
    for (std::size_t hop = 1; hop < path.size(); ++hop)
        if (!links_.find(path[hop - 1], path[hop]))
            throw InputError("the route " + inQuotes(text) + " is broken: there is no link " +
                             pathName(network_, {path[hop - 1], path[hop]}));
    return path;
}

int RouteReader::node(std::string_view name) const {
    const std::optional<int> found = findNode(name);
    if (!found)
        refuseName(name);
    return *found;
}

std::optional<int> RouteReader::findNode(std::string_view name) const {
    if (const std::optional<int> found = nodes_.find(name))
        return found;
    const bool isQuoted = name.size() > 2 && name.front() == '"' && name.back() == '"';
    return isQuoted ? nodes_.find(name.substr(1, name.size() - 2)) : std::nullopt;
}

/// Our own spelling comes first, so that it is never ambiguous.
Path RouteReader::nodesIn(std::string_view text) const {
    const std::vector<std::string_view> names = namesBetweenArrows(text);
    Path path;
    for (const std::string_view name : names)
        if (const std::optional<int> found = findNode(trimmed(name)))
            path.push_back(*found);
    if (path.size() == names.size() && path.size() > 1)
        return path;
    if (text.size() > mostSearchedBytes)
        refuseName(*std::ranges::find_if(
            names, [&](std::string_view name) { return names.size() == 1 || !findNode(trimmed(name)); }));

    std::size_t understood = 0;
    std::vector<Path> paths = readings(text, true, understood);
    if (paths.size() > 1)
        std::erase_if(paths, [](const Path& each) { return each.size() == 1; });
    if (paths.size() > 1)
        throw InputError("the route " + inQuotes(text) + " could be " + routeText(network_, paths[0]) +
                         " or " + routeText(network_, paths[1]) + "; write it in one of those ways");
    if (paths.empty())
        paths = readings(text, false, understood);
    if (!paths.empty())
        return paths.front();
    if (text.find(" > ") == std::string_view::npos)
        refuseName(firstName(text.substr(understood)));
    const std::size_t start = understood == 0 ? 0 : text.rfind('>', understood - 1) + 1;
    refuseName(split(text.substr(start), '>').front());
}

/// Ways to part the text into names, which may themselves hold separators; at least two if there are several.
/// `understood` becomes the furthest place at which a name was looked for.
std::vector<Path> RouteReader::readings(std::string_view text, bool alongLinks,
                                        std::size_t& understood) const {
    const std::size_t done = text.size() + 1;
    std::map<std::size_t, std::vector<Path>> before{{0, {Path()}}}; // By where the next name starts.
    for (const auto& [start, paths] : before) {
        understood = start == done ? understood : start;
        for (std::size_t end = start + 1; end <= text.size(); ++end) {
            const std::size_t next = end == text.size() ? done : end + separatorLength(text.substr(end));
            const std::optional<int> found =
                next > end ? findNode(text.substr(start, end - start)) : std::nullopt;
            for (std::size_t place = 0; found && place < paths.size(); ++place) {
                Path path = paths[place];
                if (alongLinks && !path.empty() && !links_.find(path.back(), *found))
                    continue;
                path.push_back(*found);
                std::vector<Path>& known = before[next];
                if (std::ranges::count(known, path) == 0 &&
                    std::ranges::count(known, *found, [](const Path& each) { return each.back(); }) < 2)
                    known.push_back(std::move(path));
            }
        }
    }
    return before[done];
}

} // namespace trunkline
