#include "core/io/tables/routing_columns.h"

#include "core/io/formats/raw/headings.h"
#include "core/io/text/strings.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

struct FieldRow {
    std::string_view key;
    std::string_view heading;
    std::optional<RoutingEntry> entry;
    std::optional<Role> role;  ///< By which the readers of networks know it.
    std::string_view synonyms; ///< As headingKey spells them.
};

/// By the order of RoutingField.
constexpr FieldRow fieldRows[] = {
    {"period", "Period", {}, Role::Time},
    {"failure", "Failure", {}, {}, "afterfailure outage failed down"},
    {"entry", "Entry"},
    {"from", "From", {}, Role::From},
    {"to", "To", {}, Role::To},
    {"service", "Service", RoutingEntry::Route, Role::Service},
    {"number", "Demand number", RoutingEntry::Route},
    {"choice",
     "Choice",
     RoutingEntry::Route,
     {},
     "order priority preference rank sequence seq choiceno routeno routenumber"},
    {"route", "Route", RoutingEntry::Route},
    {"rule", "Rule", {}, {}, "policy"},
    {"dyn_weight", "Dyn weight"},
    {"limit", "Limit", RoutingEntry::Route},
    {"chance", "Chance", RoutingEntry::Route},
    {"circuits", "Circuits", RoutingEntry::Link},
    {"reserve", "Reserve", RoutingEntry::Link, {}, "reserved reservation trunkreservation"},
    {"size", "Size", RoutingEntry::Price},
    {"holding_time", "Holding time", RoutingEntry::Price},
    {"free", "Free circuits", RoutingEntry::Price},
    {"price", "Price", RoutingEntry::Price},
    {"reserve_", "Reserve ", RoutingEntry::Route},
};

/// The place among a demand's choices of a column such as "Route 2", "Second choice" or "Overflow 1". Unset
/// if it holds no routes.
std::optional<int> choiceRank(const std::string& key) {
    static const QRegularExpression pattern(
        R"(^(?:(first|primary|main|direct)|(second)|(third)|(fourth)|(fifth)|(\d{1,3})(?:st|nd|rd|th)?|(final|last))?)"
        R"((alternat(?:ive|e)|alt|overflow|backup|secondary)?(choice)?(routes?|routing|path|via)?(\d{1,3})?$)");
    constexpr int words = 5;
    constexpr int afterAnyNumber = 1000;
    const QRegularExpressionMatch match = pattern.match(QString::fromStdString(key));
    const auto has = [&](int group) { return match.capturedLength(group) > 0; };
    if (!match.hasMatch() ||
        !(has(8) || has(9) || has(10) || isAmong(key, "primary first second third final")))
        return std::nullopt;
    int rank = has(6) || has(11) ? match.captured(has(6) ? 6 : 11).toInt() : 0;
    for (int word = 1; word <= words; ++word)
        rank = has(word) ? word : rank;
    return rank + (has(7) ? 2 * afterAnyNumber : has(8) ? afterAnyNumber : 0);
}

std::optional<int> fieldOf(const std::string& key) {
    for (int field = 0; field < static_cast<int>(RoutingField::HopReserve); ++field)
        if (const FieldRow& row = fieldRows[field];
            key == headingKey(row.key) || key == headingKey(row.heading) || isAmong(key, row.synonyms))
            return field;
    return std::nullopt;
}

} // namespace

Column routingColumn(RoutingField field, int hop) {
    const FieldRow& row = fieldRows[static_cast<int>(field)];
    const std::string number = field == RoutingField::HopReserve ? std::to_string(hop + 1) : "";
    return {std::string(row.key) + number, std::string(row.heading) + number};
}

std::optional<RoutingEntry> entryWith(RoutingField field) {
    return fieldRows[static_cast<int>(field)].entry;
}

RoutingHeadings::RoutingHeadings(const std::vector<std::string>& headings) {
    std::multimap<int, RouteColumn> routesByRank;
    std::map<double, int> reservesByHop;
    std::vector<std::string> rest(headings.size());
    for (int column = 0; column < std::ssize(headings); ++column) {
        const std::string key = headingKey(headings[column]);
        const std::optional<int> field = key == "route" ? std::nullopt : fieldOf(key);
        const std::optional<double> hop =
            key.starts_with("reserve") ? plainNumber(key.substr(7)) : std::nullopt;
        if (field && columns[*field])
            repeated.push_back(headings[column]);
        else if (field)
            columns[*field] = column;
        else if (hop)
            reservesByHop.emplace(*hop, column);
        else if (const std::optional<int> rank = choiceRank(key))
            routesByRank.emplace(*rank, RouteColumn{column, key.find("via") != std::string::npos});
        else
            rest[column] = headings[column];
    }
    for (std::size_t field = 0; field < columns.size(); ++field) {
        if (columns[field] || !fieldRows[field].role)
            continue;
        columns[field] = findRole(rest, *fieldRows[field].role);
        if (columns[field])
            rest[*columns[field]].clear();
    }
    for (const auto& [rank, route] : routesByRank)
        routes.push_back(route);
    for (const auto& [hop, column] : reservesByHop)
        hopReserves.push_back(column);
    std::erase(rest, "");
    unknown = std::move(rest);
}

bool RoutingHeadings::suffice() const {
    return (*this)[RoutingField::From] && (*this)[RoutingField::To] && !routes.empty();
}

} // namespace trunkline
