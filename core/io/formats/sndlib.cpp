#include "core/io/formats/readers.h"
#include "core/io/network/network_json.h"
#include "core/io/text/strings.h"

#include <algorithm>
#include <utility>

namespace trunkline {
namespace {

/// What the native and the XML form share: entries that refer to each other by id.
class SndlibBuilder {
public:
    explicit SndlibBuilder(RawNetwork& raw) : raw_(raw) {}

    void setUnit(std::string_view unit) {
        raw_.unit = unit == "MBITPERSEC" ? "Mbit/s" : unit == "BITSPERSEC" ? "bit/s" : unit;
    }

    RawLink& addLink(const std::string& id, const std::string& source, const std::string& target,
                     std::string_view capacity, int line) {
        remember(linkOfId_, id, raw_.links.size(), line);
        raw_.links.push_back({{raw_.nodeAt(source, line), raw_.nodeAt(target, line)},
                              line,
                              raw_.amount(capacity, "the capacity", line)});
        return raw_.links.back();
    }

    Demand& addDemand(const std::string& id, const std::string& source, const std::string& target,
                      std::string_view value, std::string_view hopLimit, int line) {
        remember(demandOfId_, id, raw_.demands.size(), line);
        raw_.demands.push_back({{raw_.nodeAt(source, line), raw_.nodeAt(target, line),
                                 raw_.amount(value, "the demand's value", line) * raw_.base.serviceRate}});
        if (!hopLimit.empty() && lowerCase(hopLimit) != "unlimited")
            raw_.demands.back().hopLimit =
                static_cast<int>(std::min(raw_.amount(hopLimit, "the longest path", line), 1e9));
        return raw_.demands.back().demand;
    }

    void addPath(const std::string& demandId, std::vector<std::string> linkIds, int line) {
        raw_.place.at(line).checkRoutes(++pathCount_);
        Demand& demand = raw_.demands[find(demandOfId_, demandId, "demand", line)].demand;
        auto path = walk(demand, linkIds, line);
        if (!path) {
            std::reverse(linkIds.begin(), linkIds.end());
            path = walk(demand, linkIds, line);
        }
        if (!path)
            raw_.place.at(line).fail("the path's links do not lead from " +
                                     inQuotes(raw_.nodes[demand.from].key) + " to " +
                                     inQuotes(raw_.nodes[demand.to].key));
        (demand.routes ? *demand.routes : demand.routes.emplace()).push_back(std::move(*path));
    }

private:
    using Index = std::unordered_map<std::string, std::size_t>;

    void remember(Index& index, const std::string& id, std::size_t position, int line) const {
        if (!index.emplace(id, position).second)
            raw_.place.at(line).fail("the id " + inQuotes(id) + " is used twice");
    }

    std::size_t find(const Index& index, const std::string& id, const std::string& noun, int line) const {
        const auto found = index.find(id);
        if (found == index.end())
            raw_.place.at(line).fail("the " + noun + " " + inQuotes(id) + " is unknown");
        return found->second;
    }

    std::optional<Path> walk(const Demand& demand, const std::vector<std::string>& linkIds, int line) const {
        Path path{demand.from};
        for (const std::string& id : linkIds) {
            const Link& link = raw_.links[find(linkOfId_, id, "link", line)].link;
            if (link.from != path.back() && link.to != path.back())
                return std::nullopt;
            path.push_back(link.from == path.back() ? link.to : link.from);
        }
        return path.back() == demand.to ? std::optional(path) : std::nullopt;
    }

    RawNetwork& raw_;
    Index linkOfId_;
    Index demandOfId_;
    std::int64_t pathCount_ = 0;
};

/// Our exports say what the format cannot in a comment, "# trunkline {…}", before the entry concerned.
class NativeReader {
public:
    NativeReader(std::string_view text, RawNetwork& raw) : rest_(text), raw_(raw), builder_(raw) {}

    void read() {
        for (advance(); !token_.empty();) {
            if (const Json header = std::exchange(note_, {}); header.find("format"))
                adoptHeader(header);
            const std::string section = word("a section's name");
            if (section == "META") {
                readMeta();
                continue;
            }
            expect("(");
            while (token_ != ")")
                readEntry(section);
            advance();
        }
        if (raw_.nodes.empty() && !raw_.exported)
            raw_.place.fail("there are no NODES; this may be an SNDlib model or solution, not a network");
    }

private:
    void adoptHeader(const Json& header) {
        raw_.base = networkFromJson(header, raw_.place);
        raw_.exported = true;
        raw_.directed = raw_.base.directed;
        raw_.coordinates = RawNetwork::Coordinates::Canvas;
    }

    /// Its values are free text, with brackets of their own, so it is read by lines.
    void readMeta() {
        while (!rest_.empty() && !trimmed(rest_.substr(0, rest_.find('\n'))).starts_with(')')) {
            const auto parts = split(takeLine(), '=');
            if (parts.size() == 2 && trimmed(parts[0]) == "unit")
                builder_.setUnit(trimmed(parts[1]));
        }
        advance();
        expect(")");
    }

    void readEntry(const std::string& section) {
        const Json note = std::exchange(note_, {});
        const int line = line_;
        const std::string id = word("an id or \")\"");
        if (section == "NODES")
            readNode(id, note, line);
        else if (section == "LINKS")
            readLink(id, note, line);
        else if (section == "DEMANDS")
            readDemand(id, note, line);
        else if (section == "ADMISSIBLE_PATHS")
            readPaths(id);
        else
            raw_.place.at(line).fail("the section " + inQuotes(section) +
                                     " is not part of an SNDlib network");
    }

    void readNode(const std::string& id, const Json& note, int line) {
        RawNode node{id, note.find("id") ? note.find("id")->text : id};
        if (token_ == "(") {
            const std::vector<std::string> numbers = list();
            if (numbers.size() == 2)
                node.position = positionFrom(
                    numbers[0].substr(0, numbers[0].size() - numbers[0].ends_with(',')), numbers[1]);
            if (!node.position && !numbers.empty())
                raw_.place.at(line).fail("the position " + inQuotes(joined(numbers, " ")) +
                                         " is not two finite numbers");
        }
        raw_.addNode(std::move(node), line);
    }

    void readLink(const std::string& id, const Json& note, int line) {
        const std::vector<std::string> nodes = ends();
        RawLink& link = builder_.addLink(id, nodes[0], nodes[1], word("the capacity"), line);
        for (int cost = 0; cost < 3; ++cost)
            raw_.amount(word("a cost"), "a cost", line);
        list();
        for (std::size_t field = 0; field < note.keys.size(); ++field)
            raw_.setLinkField(link, note.keys[field], note.items[field].text);
    }

    void readDemand(const std::string& id, const Json& note, int line) {
        const std::vector<std::string> nodes = ends();
        raw_.amount(word("the routing unit"), "the routing unit", line);
        const std::string value = word("the demand's value");
        Demand& demand = builder_.addDemand(id, nodes[0], nodes[1], value, word("the longest path"), line);
        if (const Json* reward = note.find("reward"))
            demand.reward = raw_.amount(reward->text, "the reward", line);
        if (const Json* routes = note.find("routes"))
            demand.routes = routesFrom(*routes, raw_, line);
    }

    void readPaths(const std::string& demandId) {
        for (expect("("); token_ != ")";) {
            const int line = line_;
            word("a path's id or \")\"");
            builder_.addPath(demandId, list(), line);
        }
        advance();
    }

    std::vector<std::string> ends() {
        const int line = line_;
        std::vector<std::string> nodes = list();
        if (nodes.size() != 2)
            raw_.place.at(line).fail("expected two nodes in ( ), but found " + inQuotes(joined(nodes, " ")));
        return nodes;
    }

    std::vector<std::string> list() {
        std::vector<std::string> words;
        for (expect("("); token_ != ")";)
            words.push_back(word("\")\""));
        advance();
        return words;
    }

    [[noreturn]] void unexpected(const std::string& wanted) const {
        raw_.place.at(line_).fail("expected " + wanted + ", but " +
                                  (token_.empty() ? "the file ends" : "found " + inQuotes(token_)));
    }

    std::string word(const char* wanted) {
        if (token_.empty() || token_ == "(" || token_ == ")")
            unexpected(wanted);
        std::string taken(token_);
        advance();
        return taken;
    }

    void expect(std::string_view bracket) {
        if (token_ != bracket)
            unexpected(inQuotes(bracket));
        advance();
    }

    std::string_view takeLine() {
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
        line_ += !rest_.empty();
        return line;
    }

    void advance() {
        constexpr std::string_view marker = "# trunkline {";
        for (;;) {
            rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
            if (!rest_.starts_with('\n') && !rest_.starts_with('#') && !rest_.starts_with("?SNDlib"))
                break;
            const int line = line_;
            if (const std::string_view comment = takeLine(); comment.starts_with(marker))
                note_ = parseJson(comment.substr(marker.size() - 1), raw_.place.at(line));
        }
        token_ = rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(" \t\n()"), 1));
        rest_.remove_prefix(token_.size());
    }

    std::string_view rest_;
    std::string_view token_; ///< Empty at the end of the file.
    int line_ = 1;
    Json note_;
    RawNetwork& raw_;
    SndlibBuilder builder_;
};

} // namespace

void readSndlib(std::string_view text, RawNetwork& raw) {
    raw.format = "SNDlib native";
    NativeReader(text, raw).read();
}

void readSndlibXml(const Element& root, RawNetwork& raw) {
    raw.format = "SNDlib XML";
    SndlibBuilder builder(raw);
    builder.setUnit(root.child("meta").child("unit").trimmedText());
    const Element& structure = root.child("networkStructure");
    if (structure.child("nodes").attribute("coordinatesType") == "pixel")
        raw.coordinates = RawNetwork::Coordinates::Drawing;
    for (const Element* node : structure.child("nodes").all("node")) {
        const Element& at = node->child("coordinates");
        const std::string id(trimmed(node->attribute("id")));
        raw.addNode({id, id, positionFrom(at.child("x").text, at.child("y").text)}, node->line);
    }
    for (const Element* link : structure.child("links").all("link")) {
        const Element& installed = link->child("preInstalledModule").child("capacity");
        builder.addLink(link->attribute("id"), link->child("source").trimmedText(),
                        link->child("target").trimmedText(), installed ? installed.text : "0", link->line);
    }
    for (const Element* demand : root.child("demands").all("demand")) {
        const std::string& id = demand->attribute("id");
        builder.addDemand(id, demand->child("source").trimmedText(), demand->child("target").trimmedText(),
                          demand->child("demandValue").text, demand->child("maxPathLength").trimmedText(),
                          demand->line);
        for (const Element* path : demand->child("admissiblePaths").all("admissiblePath")) {
            std::vector<std::string> linkIds;
            for (const Element* link : path->all("linkId"))
                linkIds.push_back(link->trimmedText());
            builder.addPath(id, std::move(linkIds), path->line);
        }
    }
}

} // namespace trunkline
