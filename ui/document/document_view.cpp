// The document's demands by their ends and services, and the choice of a period, a service and a unit.
#include "ui/document/document.h"

#include "ui/document/shown_routing.h"

#include <algorithm>

namespace trunkline {
namespace {

/// The place of the same name, or else the same place if it was only renamed.
std::optional<int> sameChoice(std::optional<int> choice, const std::vector<std::string>& before,
                              const std::vector<std::string>& after) {
    if (!choice)
        return std::nullopt;
    if (const auto found = std::ranges::find(after, before[*choice]); found != after.end())
        return static_cast<int>(found - after.begin());
    return before.size() == after.size() ? choice : std::nullopt;
}

} // namespace

std::shared_ptr<const Network> Document::studied() const {
    if (!period() && network_.periods.size() != 1)
        return snapshot();
    if (!studied_)
        studied_ = std::make_shared<const Network>(inPeriod(network_, period().value_or(0)));
    return studied_;
}

const ShownRouting& Document::routing() const {
    if (!routing_)
        routing_ = std::make_unique<const ShownRouting>(network_, period(), failure_);
    return *routing_;
}

std::optional<int> Document::demandBetween(int from, int to) const {
    const std::vector<int> demands = demandsBetween(from, to);
    return demands.empty() ? std::nullopt : std::optional(demands.front());
}

std::vector<int> Document::demandsBetween(int from, int to) const {
    std::vector<int> demands = listedDemands(from, to);
    if (network_.directed)
        return demands;
    std::vector<int> opposites = listedDemands(to, from);
    std::erase_if(opposites, [&](int opposite) {
        return std::ranges::any_of(
            demands, [&](int demand) { return services_.ofDemand[demand] == services_.ofDemand[opposite]; });
    });
    demands.insert(demands.end(), opposites.begin(), opposites.end());
    return demands;
}

std::vector<int> Document::listedDemands(int from, int to) const {
    const auto ends = [this](int demand) {
        return std::pair(network_.demands[demand].from, network_.demands[demand].to);
    };
    if (demandsByEnds_.empty()) {
        demandsByEnds_ = allIndices(network_.demands.size());
        if (!std::ranges::is_sorted(demandsByEnds_, {}, ends))
            std::ranges::stable_sort(demandsByEnds_, {}, ends);
    }
    const auto found = std::ranges::equal_range(demandsByEnds_, std::pair(from, to), {}, ends);
    return {found.begin(), found.end()};
}

const std::string& Document::serviceName(int demand) const {
    return services_.names.empty() ? network_.demands[demand].service
                                   : services_.names[services_.ofDemand[demand]];
}

void Document::choosePeriod(std::optional<int> period) {
    if (std::exchange(view_.period, period) == period)
        return;
    studied_.reset();
    routing_.reset();
    ++revision_;
    emit changed(Change::Period);
    emit viewChanged();
}

void Document::chooseService(std::optional<int> service) {
    if (std::exchange(view_.service, service) != service)
        emit viewChanged();
}

void Document::chooseUnit(TrafficUnit unit) {
    if (std::exchange(view_.unit, unit) != unit)
        emit viewChanged();
}

void Document::chooseFailure(const std::string& label) {
    if (std::exchange(failure_, label) == label)
        return;
    routing_.reset();
    emit viewChanged();
}

void Document::askForDetails(bool asked) {
    if (std::exchange(detailsAsked_, asked) == asked)
        return;
    if (!showsServices() && network_.periods.empty())
        view_.unit = TrafficUnit::Rate;
    emit viewChanged();
}

std::optional<int> Document::pickedDemand() const {
    if (selection_.demands.size() == 1)
        return selection_.demands.front();
    if (const std::optional<Path> route = pickedRoute(network_, selection_))
        for (const int demand : demandsBetween(route->front(), route->back()))
            if (inChosenService(demand))
                return demand;
    return std::nullopt;
}

bool Document::carryViewOver(Changes changes) {
    std::vector<std::string> periodNames;
    periodNames.reserve(network_.periods.size());
    for (const Period& period : network_.periods)
        periodNames.push_back(period.id);
    Services services = servicesOf(network_);
    const bool hadServices = std::exchange(hasServices_, hasServices(network_));
    const bool regrouped = services.names != services_.names ||
                           (!changes.testFlag(Change::Structure) && services.ofDemand != services_.ofDemand);
    const bool differs = regrouped || periodNames != periodNames_ || hadServices != hasServices_;

    view_.period = sameChoice(view_.period, periodNames_, periodNames);
    view_.service = sameChoice(view_.service, services_.names, services.names);
    services_ = std::move(services);
    periodNames_ = std::move(periodNames);
    const bool isPlain = !hasServices_ && periodNames_.empty();
    if (changes.testFlag(Change::Replaced)) {
        view_ = usualView(network_);
        detailsAsked_ = false;
        return true;
    }
    detailsAsked_ |= isPlain && view_.unit != TrafficUnit::Rate; // The unit's chooser must stay in sight.
    return differs;
}

} // namespace trunkline
