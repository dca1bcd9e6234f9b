#include "core/io/formats/readers.h"
#include "core/io/formats/sndlib_builder.h"
#include "core/io/network/network_json.h"
#include "core/io/text/strings.h"

#include <algorithm>
#include <utility>

namespace trunkline {
namespace {

std::string fieldText(const Json& value) {
    return value.kind == Json::Kind::Array ? compactJson(value) : value.text;
}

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
        while (token_ == "(")
            list(); // Of the equipment that a node may have, in some tools' files.
        raw_.addNode(std::move(node), line);
    }

    void readLink(const std::string& id, const Json& note, int line) {
        const std::vector<std::string> nodes = ends();
        RawLink& link = builder_.addLink(id, nodes[0], nodes[1], word("the capacity"), line);
        for (int cost = 0; cost < 3; ++cost)
            builder_.skipCost(word("a cost"), line);
        const std::vector<std::string> modules = list();
        for (std::size_t at = 0; at < modules.size(); at += 2)
            builder_.addModule(modules[at], at + 1 < modules.size() ? modules[at + 1] : "", line);
        for (std::size_t field = 0; field < note.keys.size(); ++field)
            raw_.setLinkField(link, note.keys[field], fieldText(note.items[field]));
    }

    void readDemand(const std::string& id, const Json& note, int line) {
        const std::vector<std::string> nodes = ends();
        const std::string routingUnit = word("the routing unit");
        const std::string value = word("the demand's value");
        Demand& demand = builder_.addDemand(id, nodes[0], nodes[1], value, word("the longest path"), line);
        builder_.setRoutingUnit(routingUnit, line);
        for (const std::string_view field : {"size", "service", "service_rate", "rates"})
            if (const Json* stated = note.find(field))
                raw_.setDemandField(demand, field, fieldText(*stated), line);
        if (const Json* rate = note.find("rate"); rate || !demand.rates.empty())
            demand.rate = rate ? raw_.amount(rate->text, "the rate", line) : 0;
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
        // A comment may follow a value without a space, but an id may hold a # too.
        if (const std::string_view before = token_.substr(0, token_.find('#'));
            before.size() < token_.size() && !raw_.exported &&
            (plainNumber(before) || lowerCase(before) == "unlimited"))
            token_ = before;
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

} // namespace trunkline
