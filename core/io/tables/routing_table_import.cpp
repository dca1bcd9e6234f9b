#include "core/io/tables/routing_rows.h"
#include "core/io/tables/routing_table_file.h"
#include "core/io/text/bytes.h"
#include "core/io/text/strings.h"
#include "core/model/validation.h"
#include "core/support/limits.h"

#include <algorithm>
#include <map>
#include <set>

namespace trunkline {
namespace {

using Field = RoutingField;

/// The demands that a row is for. Without a service or a number it is for all that have no rows of their own.
struct Callers {
    PlanNames::Ends ends;
    int number = 0;

    auto operator<=>(const Callers&) const = default;
};

struct TypedRoutes {
    std::map<int, std::vector<PlannedRoute>> byChoice;
    std::optional<double> limit;
};

struct TypedPrices {
    int size = 1;
    double holdingTime = 1;
    std::map<int, std::pair<double, Place>> byFree;
};

/// The rows of one period and failure.
struct TypedTable {
    RoutingTable table;
    std::map<Callers, TypedRoutes> routes;
    std::map<int, std::vector<TypedPrices>> prices; ///< For each link that has a row.

    /// The first row with a value that only some rules use, by its column.
    std::map<Field, Place> firstWith;
};

PlannedRoute turnedRound(PlannedRoute route) {
    std::ranges::reverse(route.nodes);
    std::ranges::reverse(route.reserves);
    return route;
}

bool uses(TableRule rule, Field field) {
    switch (field) {
    case Field::Reserve:
        return usesReserves(rule);
    case Field::Chance:
        return rule == TableRule::Static;
    case Field::HopReserve:
        return rule == TableRule::Dyn || rule == TableRule::DynMin;
    default:
        return rule == TableRule::Price;
    }
}

std::vector<std::string> serviceNames(const Network& network) {
    std::set<std::string> names;
    for (const Demand& demand : network.demands)
        names.insert(demand.service);
    return {names.begin(), names.end()};
}

class RoutingTableReader {
public:
    RoutingTableReader(const Network& network, RoutingRows& rows)
        : network_(network), rows_(rows), services_(serviceNames(network)), serviceIndex_(services_) {
        std::map<PlanNames::Ends, int> seen;
        for (const PlanNames::Ends& ends : namesOf(network).demands) {
            const Callers& own = demands_.emplace_back(Callers{ends, ++seen[ends]});
            for (const Callers& callers : waysToName(own))
                named_.insert(callers);
        }
        tables_[{0, -1}].table = blankTable(network);
    }

    /// The tables as they were typed, each with no more than its rows set.
    Plan read(const std::string& fileName) {
        while (rows_.next())
            readRow();
        if (!network_.demands.empty() &&
            std::ranges::all_of(tables_, [](const auto& each) { return each.second.routes.empty(); }))
            Place{fileName}.fail("the routing table has no routes");
        Plan plan{.names = namesOf(network_)};
        for (auto& [key, typed] : tables_) {
            for (std::size_t demand = 0; demand < demands_.size(); ++demand)
                typed.table.demands[demand] = routingOf(typed, demands_[demand]);
            plan.tables.push_back(typed.table);
        }
        plan.tables.front().rule = plan.tables.front().rule.value_or(TableRule::Sequential);
        for (std::size_t place = 0; const auto& [key, typed] : tables_)
            finish(typed, *plan.tableFor(typed.table.period, typed.table.failure).rule, plan.tables[place++]);
        if (!otherCircuits_.empty())
            rows_.notices().push_back("The routing table gives other circuits than the network has for " +
                                      firstFew({otherCircuits_.begin(), otherCircuits_.end()}) +
                                      ". The network's stay as they are.");
        return plan;
    }

private:
    /// The closest first.
    static std::array<Callers, 4> waysToName(const Callers& demand) {
        const PlanNames::Ends pair{demand.ends.from, demand.ends.to};
        return {demand, Callers{demand.ends}, Callers{pair, demand.ends.service.empty() ? demand.number : 0},
                Callers{pair}};
    }

    static Callers turned(Callers callers) {
        std::swap(callers.ends.from, callers.ends.to);
        return callers;
    }

    void readRow() {
        const RoutingEntry entry = rows_.entry();
        const std::optional<int> period = rows_.period();
        const Outage& failure = rows_.failure();
        const auto [found, isNew] = tables_.try_emplace({failure.number, period.value_or(-1)});
        TypedTable& typed = found->second;
        if (isNew) {
            typed.table = blankTable(network_);
            typed.table.period = period;
            typed.table.failure = failure;
        }
        agree(typed.table.rule, rows_.rule(), "rule for the same period and failure");
        agree(typed.table.dynWeight, rows_.amount(Field::DynWeight, 1),
              "weight for the same period and failure");
        if (entry == RoutingEntry::Route)
            readRoutes(typed);
        else if (entry == RoutingEntry::Link)
            readLink(typed);
        else
            readPrice(typed);
    }

    template <class Value>
    void agree(std::optional<Value>& known, const std::optional<Value>& stated,
               const std::string& what) const {
        if (known && stated && known != stated)
            rows_.place().fail("an earlier row gives another " + what);
        known = stated ? stated : known;
    }

    Callers callers() {
        const auto [from, to] = rows_.ends();
        const std::string_view service = rows_.text(Field::Service);
        const std::optional<int> known = serviceIndex_.find(service);
        const bool isForAll = !known && isAmong(lowerCase(service), "all any *");
        const Callers callers{{from, to, known ? services_[*known] : std::string(isForAll ? "" : service)},
                              rows_.count(Field::Number, 1).value_or(0)};
        if (named_.contains(callers))
            return callers;
        if (!network_.directed && named_.contains(turned(callers)))
            return turned(callers);
        rows_.place().fail("the network has no demand " + pathName(network_, {from, to}) +
                           (callers.ends.service.empty() ? "" : " of the service " + inQuotes(service)) +
                           (callers.number == 0 ? "" : " with the number " + std::to_string(callers.number)));
    }

    void readRoutes(TypedTable& typed) {
        const Callers who = callers();
        const std::optional<std::vector<Path>> paths = rows_.paths();
        const std::optional<double> limit = rows_.amount(Field::Limit, limits::magnitude);
        if (!paths && !limit)
            return;
        TypedRoutes& routes = typed.routes[who];
        agree(routes.limit, limit, "limit for the same demand");
        if (limit)
            typed.firstWith.try_emplace(Field::Limit, rows_.place());
        if (!paths)
            return;
        const int next = routes.byChoice.empty() ? 1 : routes.byChoice.rbegin()->first + 1;
        const int choice = rows_.count(Field::Choice, 0).value_or(next);
        const auto [entry, isNew] = routes.byChoice.try_emplace(choice);
        if (!isNew)
            rows_.place().fail("an earlier row gives choice " + std::to_string(choice) + " of " +
                               pathName(network_, {who.ends.from, who.ends.to}) + " too");
        for (int number = choice; const Path& path : *paths)
            entry->second.push_back(routeAlong(path, who, number++, typed));
    }

    PlannedRoute routeAlong(const Path& path, const Callers& who, int number, TypedTable& typed) {
        PlannedRoute route{path, rows_.amount(Field::Chance, 1).value_or(1), rows_.hopReserves()};
        if (route.chance < 1)
            typed.firstWith.try_emplace(Field::Chance, rows_.place());
        if (!route.reserves.empty())
            typed.firstWith.try_emplace(Field::HopReserve, rows_.place());
        if (!route.reserves.empty() && route.reserves.size() != path.size() - 1)
            rows_.place().fail("the route has " + countText(std::ssize(path) - 1, "link") + ", but " +
                               countText(std::ssize(route.reserves), "reserve"));
        if (!network_.directed && path.front() == who.ends.to)
            route = turnedRound(std::move(route));
        if (const auto fault =
                findRouteFault(network_, rows_.links(), {who.ends.from, who.ends.to}, route.nodes, number))
            rows_.place().fail(*fault);
        return route;
    }

    int link() const {
        const auto [from, to] = rows_.ends();
        const std::optional<int> link = rows_.links().find(from, to);
        if (!link)
            rows_.place().fail("the network has no link " + pathName(network_, {from, to}));
        return *link;
    }

    void readLink(TypedTable& typed) {
        const int index = link();
        const std::optional<int> reserve = rows_.count(Field::Reserve, 0);
        agree(typed.table.links[index].reserve, reserve, "reserve for " + linkName(network_, index));
        if (reserve > 0)
            typed.firstWith.try_emplace(Field::Reserve, rows_.place());
        typed.prices.try_emplace(index);
        const Link& own = network_.links[index];
        if (const std::optional<int> circuits = rows_.count(Field::Circuits, 0);
            circuits && circuits != own.capacity && own.enabled && typed.table.failure.empty())
            otherCircuits_.insert(linkName(network_, index));
    }

    void readPrice(TypedTable& typed) {
        std::vector<TypedPrices>& lists = typed.prices[link()];
        const int size = rows_.count(Field::Size, 1).value_or(1);
        const double holdingTime = rows_.amount(Field::HoldingTime, limits::magnitude).value_or(1);
        const std::optional<int> free = rows_.count(Field::Free, size);
        const std::optional<double> price = rows_.amount(Field::Price, limits::magnitude);
        if (!free || !price || holdingTime == 0)
            rows_.place().fail(
                "a price's row needs the free circuits, the price, and a holding time above 0");
        auto list = std::ranges::find_if(lists, [&](const TypedPrices& each) {
            return each.size == size && each.holdingTime == holdingTime;
        });
        if (list == lists.end())
            list = lists.insert(list, {size, holdingTime});
        if (!list->byFree.try_emplace(*free, *price, rows_.place()).second)
            rows_.place().fail("an earlier row gives this link's price at " +
                               countText(*free, "free circuit") + " too");
        typed.firstWith.try_emplace(Field::Price, rows_.place());
    }

    DemandRouting routingOf(const TypedTable& typed, const Callers& demand) const {
        for (const Callers& callers : waysToName(demand)) {
            auto found = typed.routes.find(callers);
            const bool isTurned = found == typed.routes.end() && !network_.directed;
            if (isTurned)
                found = typed.routes.find(turned(callers));
            if (found == typed.routes.end())
                continue;
            DemandRouting routing{.limit = found->second.limit};
            if (!found->second.byChoice.empty())
                routing.routes.emplace();
            for (const auto& [choice, routes] : found->second.byChoice)
                for (const PlannedRoute& route : routes)
                    routing.routes->push_back(isTurned ? turnedRound(route) : route);
            return routing;
        }
        return {};
    }

    PriceList priceListOf(const TypedPrices& typed, int link) const {
        PriceList list{typed.size, typed.holdingTime};
        for (const auto& [free, price] : typed.byFree) {
            if (const std::int64_t wanted = list.size + std::ssize(list.prices); free != wanted)
                price.second.fail("the prices of " + linkName(network_, link) + " for calls of size " +
                                  groupedText(list.size) + " have a gap: there is none for " +
                                  countText(wanted, "free circuit"));
            list.prices.push_back(price.first);
        }
        return list;
    }

    /// What has to wait until the table's rule is known.
    void finish(const TypedTable& typed, TableRule rule, RoutingTable& table) const {
        for (const auto& [field, place] : typed.firstWith)
            if (!uses(rule, field))
                place.fail("the rule " + std::string(nameOf(rule)) + " has no use for the " +
                           inQuotes(routingColumn(field).key) +
                           " in this row; name the right one in a column \"rule\"");
        for (const auto& [link, lists] : typed.prices) {
            if (rule == TableRule::Price)
                table.links[link].prices.emplace();
            for (const TypedPrices& list : lists)
                table.links[link].prices->push_back(priceListOf(list, link));
        }
    }

    const Network& network_;
    RoutingRows& rows_;
    std::vector<std::string> services_;
    NameIndex serviceIndex_;
    std::vector<Callers> demands_;
    std::set<Callers> named_;                          ///< All that fit some demand.
    std::map<std::pair<int, int>, TypedTable> tables_; ///< By failure and period, the general ones first.
    std::set<std::string> otherCircuits_;
};

/// The same routing as adopting a policy stores it: the first period's table, and what differs from that.
std::vector<RoutingTable> compactTables(const Network& network, const Plan& typed) {
    const std::vector<RoutingTable> complete = typed.completeTables();
    Plan compact = blankPlan(network);
    for (RoutingTable table : complete) {
        table.period = table.period > 0 ? table.period : std::nullopt;
        compact.setTable(std::move(table));
    }
    // A table cannot unset what a more general one sets.
    const bool isSame = std::ranges::all_of(complete, [&](const RoutingTable& table) {
        return compact.tableFor(table.period, table.failure) == table;
    });
    return isSame ? compact.tables : typed.tables;
}

/// A table whose reserves are all 0 does not list them.
void addZeroReserves(Plan& plan) {
    if (std::ranges::any_of(plan.tables, [&](const RoutingTable& table) {
            return !usesReserves(*plan.tableFor(table.period, table.failure).rule);
        }))
        return;
    for (LinkRouting& link : plan.tables.front().links)
        link.reserve = link.reserve.value_or(0);
}

void noteGaps(const Network& network, const Plan& plan, std::vector<std::string>& notices) {
    std::set<int> unrouted;
    bool lacksPrices = false;
    for (const RoutingTable& table : plan.completeTables()) {
        for (int demand = 0; demand < std::ssize(table.demands); ++demand)
            if (!table.demands[demand].routes)
                unrouted.insert(demand);
        lacksPrices |=
            table.rule == TableRule::Price && std::ranges::all_of(table.links, [](const LinkRouting& link) {
                return !link.prices || link.prices->empty();
            });
    }
    const std::vector demands(unrouted.begin(), unrouted.end());
    if (!demands.empty())
        notices.push_back(
            "The routing table gives no routes for " + countText(std::ssize(demands), "demand") +
            ", so the network's own serve: " +
            someNames(std::ssize(demands), [&](int place) { return demandName(network, demands[place]); }) +
            ".");
    if (lacksPrices)
        notices.emplace_back(
            "The rule is price, but the routing table gives no prices, so every route is free.");
}

} // namespace

ImportedPlan readRoutingTable(const Network& network, std::string_view bytes, const std::string& fileName,
                              const ReadOptions& options) {
    RoutingRows rows(network, bytes, fileName, options);
    Plan typed = RoutingTableReader(network, rows).read(fileName);
    addZeroReserves(typed);
    ImportedPlan imported{network.plan ? planOf(network) : blankPlan(network), std::move(rows.notices())};
    Plan& plan = imported.plan;
    const TableRule oldRule = plan.tables.front().rule.value_or(TableRule::Sequential);
    std::vector<RoutingTable> tables = compactTables(network, typed);
    if (tables != plan.tables)
        plan.policy.clear();
    plan.tables = std::move(tables);
    if (const TableRule rule = *plan.tables.front().rule; network.plan && rule != oldRule)
        imported.notices.push_back("The plan's rule was " + std::string(nameOf(oldRule)) + ", and is now " +
                                   std::string(nameOf(rule)) + ".");
    noteGaps(network, plan, imported.notices);
    return imported;
}

Plan planFromRoutingTable(const Network& network, const std::filesystem::path& file) {
    return readRoutingTable(network, readFile(file), file.string()).plan;
}

} // namespace trunkline
