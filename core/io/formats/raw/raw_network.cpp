#include "core/io/formats/raw/raw_network.h"

#include "core/io/network/network_json.h"
#include "core/io/text/name_list.h"
#include "core/io/text/strings.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

int RawNetwork::addNode(RawNode node, int line) {
    const int index = static_cast<int>(nodes.size());
    if (index >= limits::nodes)
        place.at(line).checkNodes(index + 1);
    if (!nodeOfKey.emplace(node.key, index).second)
        place.at(line).fail("an earlier node has the id " + inQuotes(node.key) + " too");
    nodes.push_back(std::move(node));
    return index;
}

std::optional<int> RawNetwork::findKey(const std::string& key) const {
    const auto found = nodeOfKey.find(key);
    return found == nodeOfKey.end() ? std::nullopt : std::optional(found->second);
}

int RawNetwork::nodeAt(const std::string& key, int line) const {
    const auto node = findKey(key);
    if (!node)
        place.at(line).fail(key.empty() ? "one of the two ends is missing"
                                        : "the node " + inQuotes(key) + " is unknown");
    return *node;
}

double RawNetwork::amount(std::string_view text, const std::string& what, int line) const {
    const auto value = plainNumber(text);
    if (value && *value >= 0)
        return *value + 0.0;
    text = trimmed(text);
    if (text.empty())
        place.at(line).fail(what + " is missing");
    place.at(line).fail(what + " is " + inQuotes(text) +
                        (value ? ", but cannot be negative" : ", which is not a finite number"));
}

void RawNetwork::setLinkField(RawLink& link, std::string_view field, std::string_view text) const {
    if (trimmed(text).empty())
        return;
    if (field == "cost") {
        link.link.cost = amount(text, "the cost", link.line);
    } else if (field == "fixed_cost") {
        link.link.fixedCost = amount(text, "the fixed cost", link.line);
    } else if (field == "risks") {
        addRisks(link.link, namesInList(text, place.at(link.line)));
    } else if (field == "length") {
        link.link.length = amount(text, "the length", link.line);
    } else if (field == "modules") {
        const Place here = place.at(link.line);
        link.modules.clear();
        for (const CapacityModule& module : modulesFromJson(parseJson(text, here), here, links.size() + 1))
            link.modules.push_back({static_cast<double>(module.circuits), module.cost});
    } else if (field == "enabled") {
        link.link.enabled = truthOf(text, "enabled", place.at(link.line));
    } else if (field == "switched_off" && link.capacity.value_or(0) == 0) {
        link.capacity = amount(text, "the capacity that is switched off", link.line);
    } else if (field == "reserve") {
        const double reserve = amount(text, "the reserve", link.line);
        if (reserve != std::floor(reserve) || reserve > limits::circuits)
            place.at(link.line).fail("the reserve is " + inQuotes(text) +
                                     ", but must be a whole number up to " +
                                     countText(limits::circuits, "circuit"));
        link.link.reserve = static_cast<int>(reserve);
    }
}

void RawNetwork::setDemandField(Demand& demand, std::string_view field, std::string_view text,
                                int line) const {
    if (text.empty())
        return;
    if (field == "service") {
        demand.service = text;
    } else if (field == "service_rate") {
        demand.serviceRate = amount(text, "the service rate", line);
    } else if (field == "size") {
        const double size = amount(text, "the size of a call", line);
        if (size != std::floor(size) || size > limits::circuits)
            place.at(line).fail("the size of a call is " + inQuotes(text) +
                                ", but must be a whole number up to " +
                                countText(limits::circuits, "circuit"));
        demand.size = static_cast<int>(size);
        demand.reward = size;
    } else if (field == "rates") {
        const Json rates = parseJson(text, place.at(line));
        if (rates.kind != Json::Kind::Array || rates.items.size() != base.periods.size())
            place.at(line).fail("the rates must be listed as in [25, 10], one for each of the " +
                                countText(std::ssize(base.periods), "period"));
        demand.rates.clear();
        for (const Json& rate : rates.items)
            demand.rates.push_back(amount(rate.text, "a rate", line));
    }
}

int RawNetwork::chooseLayer(const std::string& wanted, int byDefault) {
    int chosen = wanted.empty() ? byDefault : -1;
    for (int index = 0; chosen < 0 && index < std::ssize(layers); ++index)
        if (lowerCase(layers[index]) == lowerCase(wanted))
            chosen = index;
    if (chosen < 0)
        place.fail("there is no layer or sheet " + inQuotes(wanted) + "; the file has " + firstFew(layers));
    layer = layers[chosen];
    return chosen;
}

void addRisks(Link& link, const std::vector<std::string>& risks) {
    for (const std::string& risk : risks)
        if (std::ranges::count(link.risks, risk) == 0)
            link.risks.push_back(risk);
}

bool renumberNodes(Demand& demand, const std::vector<int>& numbers) {
    bool known = true;
    const auto renumber = [&](int& node) { known &= (node = numbers[node]) >= 0; };
    renumber(demand.from);
    renumber(demand.to);
    if (demand.routes)
        for (Path& path : *demand.routes)
            std::for_each(path.begin(), path.end(), renumber);
    return known;
}

std::vector<Path> routesFrom(const Json& list, const RawNetwork& raw, int line) {
    const auto itemsOf = [&](const Json& value) -> const std::vector<Json>& {
        if (value.kind != Json::Kind::Array)
            raw.place.at(line).fail(R"(routes must be listed as in [["A", "B"], ["A", "C", "B"]])");
        return value.items;
    };
    std::vector<Path> routes;
    for (const Json& route : itemsOf(list)) {
        routes.emplace_back();
        for (const Json& node : itemsOf(route))
            routes.back().push_back(raw.nodeAt(node.text, line));
    }
    return routes;
}

std::optional<Position> positionFrom(std::string_view x, std::string_view y) {
    const auto across = plainNumber(x);
    const auto down = plainNumber(y);
    if (!across || !down || std::abs(*across) > limits::magnitude || std::abs(*down) > limits::magnitude)
        return std::nullopt;
    return Position{*across, *down};
}

bool truthOf(std::string_view text, const std::string& what, const Place& place) {
    const std::string word = lowerCase(trimmed(text));
    if (word == "true" || word == "yes" || word == "1")
        return true;
    if (word != "false" && word != "no" && word != "0")
        place.fail(inQuotes(what) + " is " + inQuotes(text) + ", but must be true or false");
    return false;
}

} // namespace trunkline
