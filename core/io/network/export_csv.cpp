#include "core/io/network/export.h"
#include "core/io/network/network_json.h"
#include "core/io/text/csv.h"
#include "core/io/text/strings.h"
#include "core/model/pair_index.h"
#include "core/support/error.h"

#include <algorithm>
#include <set>

namespace trunkline {
namespace {

std::string fieldOf(const Json* value) {
    if (!value)
        return {};
    if (value->kind == Json::Kind::Number)
        return value->text;
    return csvText(value->kind == Json::Kind::Array ? compactJson(*value) : value->text);
}

/// A link shares its row with the first demand between its ends. Rows that name one node come last, and only
/// where the others would leave a node out or change the order of the nodes.
std::vector<Json> csvRows(const Network& network) {
    std::vector<Json> rows;
    std::vector<int> order;
    std::set<int> seen;
    const auto addEnd = [&](Json& row, const std::string& key, int node) {
        row.add(key, network.nodes[node].id);
        if (const auto& at = network.nodes[node].position)
            row.add(key + "_x", at->x).add(key + "_y", at->y);
        if (seen.insert(node).second)
            order.push_back(node);
    };
    const auto addRow = [&](Json row, int from, int to) {
        addEnd(row, "from", from);
        addEnd(row, "to", to);
        rows.push_back(std::move(row));
    };
    for (const Link& link : network.links)
        addRow(linkExtras(link).add("capacity", link.capacity), link.from, link.to);
    const PairIndex links(network.links, network.directed);
    for (const Demand& demand : network.demands) {
        const auto link = links.find(demand.from, demand.to);
        const bool shares = link && network.links[*link].from == demand.from && !rows[*link].find("reward");
        if (!shares)
            addRow(Json::object(), demand.from, demand.to);
        Json& row = (shares ? rows[*link] : rows.back()).add("reward", demand.reward);
        if (demand.rates.empty() || demand.rate != 0)
            row.add("rate", demand.rate);
        // The column service_rate is the network's.
        const Json extras = trafficExtras(demand);
        for (std::size_t field = 0; field < extras.keys.size(); ++field)
            row.add(extras.keys[field] == "service_rate" ? "own_service_rate" : extras.keys[field],
                    extras.items[field]);
        if (demand.routes)
            row.add("routes", compactJson(routesToJson(network, *demand.routes)));
    }
    if (order.size() < network.nodes.size() || !std::is_sorted(order.begin(), order.end()))
        for (int node = 0; node < std::ssize(network.nodes); ++node)
            addEnd(rows.emplace_back(Json::object()), "from", node);
    return rows;
}

/// Readers take a NUL for the mark of a binary file, and a carriage return for a line end.
void checkCsvName(const std::string& name) {
    if (name.find_first_of(std::string_view("\0\r", 2)) != std::string::npos)
        throw InputError(
            "the name " + inQuotes(name) +
            " holds a control code that CSV would not keep; rename it, or choose another format");
}

} // namespace

std::string formatCsv(const Network& network) {
    for (const Node& node : network.nodes)
        checkCsvName(node.id);
    for (const Demand& demand : network.demands)
        checkCsvName(demand.service);
    std::vector<Json> rows = csvRows(network);
    const bool shortest = network.routing.kind == RoutingRule::Kind::Shortest;
    const std::string routing =
        (shortest ? "shortest " + std::to_string(network.routing.count) : "two-link") +
        (network.routing.by == RoutingRule::Measure::Length ? " by length" : "");
    for (Json& row : rows) {
        row.add("directed", network.directed);
        row.add("routing", routing);
        if (network.serviceRate != 1)
            row.add("service_rate", network.serviceRate);
    }
    if (!network.periods.empty() && !rows.empty())
        rows.front().add("periods", *networkToJson({.periods = network.periods}).find("periods"));

    std::vector<std::string> keys{"from", "to", "capacity", "rate", "reward", "directed", "routing"};
    for (const std::string_view key :
         split("service_rate reserve cost enabled routes from_x from_y to_x to_y length "
               "service size own_service_rate rates periods modules fixed_cost risks",
               ' '))
        if (std::any_of(rows.begin(), rows.end(), [&](const Json& row) { return row.find(key); }))
            keys.emplace_back(key);
    std::string text = joined(keys, ",") + "\n";
    for (const Json& row : rows)
        for (const std::string& key : keys)
            text.append(fieldOf(row.find(key))).append(&key == &keys.back() ? "\n" : ",");
    return text;
}

} // namespace trunkline
