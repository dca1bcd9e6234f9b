#include "core/model/pair_index.h"
#include "core/model/periods.h"
#include "core/model/plan.h"
#include "core/model/services.h"

#include <algorithm>
#include <map>

/// From the network that a plan was made for to the one that has it now.
namespace trunkline {
namespace {

constexpr int gone = -1;

std::vector<int> placesOf(const std::vector<std::string>& names, const std::vector<std::string>& among) {
    std::map<std::string_view, int> placeOf;
    for (int place = 0; place < std::ssize(among); ++place)
        placeOf.emplace(among[place], place);
    std::vector<int> places;
    places.reserve(names.size());
    for (const std::string& name : names)
        places.push_back(placeOf.contains(name) ? placeOf.at(name) : gone);
    return places;
}

/// Turns the plan's indices into the network's.
class PlanFitter {
public:
    explicit PlanFitter(const Network& network)
        : network_(network), plan_(*network.plan), names_(namesOf(network)),
          linkIndex_(network.links, network.directed), nodes_(placesOf(plan_.names.nodes, names_.nodes)),
          periods_(placesOf(plan_.names.periods, names_.periods)),
          links_(matched(plan_.names.links, names_.links)),
          demands_(matched(plan_.names.demands, names_.demands)) {}

    /// Among the plan's: the one whose traffic a network of one steady state has.
    std::optional<int> periodInForce() const {
        const std::string& name =
            network_.periods.size() == 1 ? network_.periods.front().id : network_.plan.period();
        const int place = placesOf({name}, plan_.names.periods).front();
        return place == gone || network_.periods.size() > 1 ? std::nullopt : std::optional(place);
    }

    /// Among the plan's: those with a table whose links, as the network has them now, are all down. The one
    /// with the most comes first, and among equals one that is switched off rather than empty.
    std::vector<Outage> failuresThatAreDown() const {
        const std::vector<Outage> failures = plan_.failuresWithTables();
        if (failures.empty() || std::ranges::all_of(network_.links, canCarry))
            return {};
        const std::vector<Outage> outages = possibleOutages(network_);
        const auto carries = [&](int link) { return canCarry(network_.links[link]); };
        const auto isOff = [&](int link) { return !network_.links[link].enabled; };
        std::multimap<std::pair<std::ptrdiff_t, std::ptrdiff_t>, Outage, std::greater<>> ranked;
        for (const Outage& failure : failures)
            if (const auto now = fitted(failure, outages); now && std::ranges::none_of(now->links, carries))
                ranked.emplace(std::pair(std::ssize(now->links), std::ranges::count_if(now->links, isOff)),
                               failure);
        std::vector<Outage> down;
        down.reserve(ranked.size());
        for (const auto& [rank, failure] : ranked)
            down.push_back(failure);
        return down;
    }

    /// Without its period and its failure.
    RoutingTable fitted(const RoutingTable& table) const {
        RoutingTable own = blankTable(network_);
        own.rule = table.rule;
        own.dynWeight = table.dynWeight;
        for (std::size_t link = 0; link < links_.size(); ++link)
            if (links_[link] != gone)
                own.links[links_[link]] = table.links[link];
        for (std::size_t demand = 0; demand < demands_.size(); ++demand)
            if (const int index = demands_[demand]; index != gone)
                own.demands[index] = fitted(table.demands[demand], network_.demands[index]);
        return own;
    }

    Plan fittedPlan() const {
        Plan own{plan_.policy, plan_.targets, fitted(plan_.periods, periods_), {}, {}, names_};
        const std::vector<std::string> services = targetedServices(network_);
        std::erase_if(own.targets.services, [&](const ServiceTarget& target) {
            return std::ranges::count(services, target.service) == 0;
        });
        if (own.periods.size() == network_.periods.size())
            own.periods.clear();
        const std::vector<Outage> outages = possibleOutages(network_);
        for (const Outage& failure : plan_.unprotected)
            if (const std::optional<Outage> same = fitted(failure, outages))
                own.unprotected.push_back(*same);
        for (const RoutingTable& table : network_.periods.empty() ? tablesOfOnePeriod() : plan_.tables) {
            const std::optional<Outage> failure = fitted(table.failure, outages);
            if (!failure || (table.period && periods_[*table.period] == gone))
                continue;
            own.tables.push_back(fitted(table));
            own.tables.back().failure = *failure;
            if (table.period)
                own.tables.back().period = periods_[*table.period];
        }
        return own;
    }

private:
    using Ends = PlanNames::Ends;

    /// In a shared network, an entry may have been turned round.
    std::vector<int> matched(const std::vector<Ends>& planned, const std::vector<Ends>& present) const {
        std::multimap<Ends, int> unmatched;
        for (int place = 0; place < std::ssize(present); ++place)
            unmatched.emplace(present[place], place);
        std::vector<int> places(planned.size(), gone);
        for (const bool turned : {false, true}) {
            for (std::size_t place = 0; place < planned.size() && !(turned && network_.directed); ++place) {
                Ends ends{nodes_[planned[place].from], nodes_[planned[place].to], planned[place].service};
                if (turned)
                    std::swap(ends.from, ends.to);
                if (const auto same = unmatched.lower_bound(ends);
                    places[place] == gone && same != unmatched.end() && same->first == ends) {
                    places[place] = same->second;
                    unmatched.erase(same);
                }
            }
        }
        return places;
    }

    static std::vector<int> fitted(const std::vector<int>& indices, const std::vector<int>& places) {
        std::vector<int> own;
        for (const int index : indices)
            if (places[index] != gone)
                own.push_back(places[index]);
        return own;
    }

    DemandRouting fitted(DemandRouting routing, const Demand& demand) const {
        if (!routing.routes)
            return routing;
        for (PlannedRoute& route : *routing.routes) {
            for (int& node : route.nodes)
                node = nodes_[node];
            if (route.nodes.front() != demand.from) {
                std::ranges::reverse(route.nodes);
                std::ranges::reverse(route.reserves);
            }
        }
        const auto isGap = [&](int from, int to) {
            return from == gone || to == gone || !linkIndex_.find(from, to);
        };
        std::erase_if(*routing.routes, [&](const PlannedRoute& route) {
            return std::ranges::adjacent_find(route.nodes, isGap) != route.nodes.end();
        });
        return routing;
    }

    std::optional<Outage> fitted(Outage failure, const std::vector<Outage>& outages) const {
        if (failure.empty())
            return failure;
        failure.links = fitted(failure.links, links_);
        if (failure.node)
            failure.name = plan_.names.nodes[*failure.node];
        const auto same =
            std::ranges::find_if(outages, [&](const Outage& each) { return each.isSameAs(failure); });
        return same == outages.end() ? std::nullopt : std::optional(*same);
    }

    std::vector<RoutingTable> tablesOfOnePeriod() const {
        Plan flat{.tables = {plan_.tableFor(periodInForce())}};
        flat.tables.front().period.reset();
        for (const Outage& failure : plan_.failuresWithTables()) {
            RoutingTable table = plan_.tableFor(periodInForce(), failure);
            table.period.reset();
            flat.setTable(std::move(table));
        }
        return flat.tables;
    }

    const Network& network_;
    const Plan& plan_;
    PlanNames names_;
    PairIndex linkIndex_;
    std::vector<int> nodes_; ///< For each of the plan's, its index in the network, or `gone`.
    std::vector<int> periods_;
    std::vector<int> links_;
    std::vector<int> demands_;
};

/// Each target follows the first demand of its service, unless that joins a service which was there before.
void renameServices(Targets& targets, const Network& before, const Network& after) {
    const std::vector<std::string> oldNames = targetedServices(before);
    const std::vector<std::string> newNames = targetedServices(after);
    const std::vector<int> oldServices = servicesOf(before).ofDemand;
    const std::vector<int> newServices = servicesOf(after).ofDemand;
    for (ServiceTarget& target : targets.services) {
        const auto demand = std::ranges::find(oldServices, placesOf({target.service}, oldNames).front()) -
                            oldServices.begin();
        if (newNames.empty() || std::ranges::count(newNames, target.service) > 0)
            continue;
        const std::string& name = newNames[newServices.at(demand)];
        if (std::ranges::count(oldNames, name) == 0 &&
            std::ranges::count(targets.services, name, &ServiceTarget::service) == 0)
            target.service = name;
    }
}

/// The routes of a demand whose ends have moved lead nowhere.
void forgetMovedDemands(RoutingTable& table, const Network& before, const Network& after) {
    for (std::size_t index = 0; index < std::min(before.demands.size(), after.demands.size()); ++index) {
        const Demand& old = before.demands[index];
        const Demand& now = after.demands[index];
        const bool turned = !after.directed && old.from == now.to && old.to == now.from;
        if (!turned && (old.from != now.from || old.to != now.to))
            table.demands[index] = {};
    }
}

} // namespace

Plan planOf(const Network& network) {
    return PlanFitter(network).fittedPlan();
}

SharedPlan carriedOver(const Network& before, const Network& after) {
    if (!before.plan ||
        (namesOf(before) == namesOf(after) && targetedServices(before) == targetedServices(after)))
        return before.plan;
    Plan plan = planOf(before);
    plan.names = namesOf(after);
    for (RoutingTable& table : plan.tables) {
        table.demands.resize(after.demands.size());
        table.links.resize(after.links.size());
        forgetMovedDemands(table, before, after);
    }
    renameServices(plan.targets, before, after);
    return planForWhole(plan, after);
}

SharedPlan planForWhole(const Plan& plan, const Network& whole, const std::string& period) {
    Network holder = whole;
    holder.plan = plan;
    Plan fitted = planOf(holder);
    if (const std::optional<int> only = findPeriod(whole, period); only && whole.periods.size() > 1)
        fitted.periods = {*only};
    return fitted;
}

RoutingTable tableInForce(const Network& network) {
    const PlanFitter fitter(network);
    const std::vector<Outage> down = fitter.failuresThatAreDown();
    return fitter.fitted(
        network.plan->tableFor(fitter.periodInForce(), down.empty() ? Outage() : down.front()));
}

std::vector<std::vector<Path>> plannedPaths(const Network& network) {
    const PlanFitter fitter(network);
    const std::vector<Outage> down = fitter.failuresThatAreDown();
    std::vector<std::vector<Path>> paths(network.demands.size());
    for (const RoutingTable& table : network.plan->tables) {
        if (!table.failure.empty() && std::ranges::none_of(down, [&](const Outage& failure) {
                return failure.isSameAs(table.failure);
            }))
            continue;
        const RoutingTable own = fitter.fitted(table);
        for (std::size_t demand = 0; demand < paths.size(); ++demand)
            for (const PlannedRoute& route : own.demands[demand].routes.value_or(std::vector<PlannedRoute>()))
                if (std::ranges::count(paths[demand], route.nodes) == 0)
                    paths[demand].push_back(route.nodes);
    }
    return paths;
}

} // namespace trunkline
