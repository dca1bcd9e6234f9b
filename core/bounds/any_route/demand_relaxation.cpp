#include "core/bounds/any_route/demand_relaxation.h"

#include "core/bounds/cutting_planes/pooled.h"
#include "core/bounds/cutting_planes/warm_start.h"

#include <algorithm>

namespace trunkline {

DemandRelaxation::DemandRelaxation(const RoutedNetwork& network, LinkModel model, std::vector<Pool> cuts)
    : network_(network), model_(model), cuts_(std::move(cuts)) {
    relaxation_.links.resize(network.links.size());
    std::vector<std::vector<Place>> onCuts(network.demands.size());
    for (const Pool& cut : cuts_) {
        std::vector<Relaxation::Class> classes;
        classes.reserve(cut.captives.size());
        for (const int demand : cut.captives) {
            onCuts[demand].push_back(
                {static_cast<int>(relaxation_.links.size()), static_cast<int>(classes.size())});
            classes.push_back({network.demands[demand].load, {}});
        }
        addChainLink(relaxation_, std::move(classes), cut.capacity);
        relaxation_.links.back().pooled = true;
    }
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        const RoutedDemand& demand = network.demands[index];
        if (!demand.carriesLoad())
            continue;
        demands_.push_back({.index = index, .onCuts = std::move(onCuts[index])});
        relaxation_.demands.push_back({demand.load, {}});
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            addRoute(static_cast<int>(demands_.size()) - 1, network.routes[route].links);
    }
}

Relaxation::Class& DemandRelaxation::classOn(int link, Demand& demand) {
    std::vector<Relaxation::Class>& classes = relaxation_.links[link].classes;
    if (const auto place = std::ranges::find(demand.onLinks, link, &Place::link);
        place != demand.onLinks.end())
        return classes[place->callClass];
    if (model_ == LinkModel::Chain || classes.empty())
        classes.emplace_back();
    demand.onLinks.push_back({link, static_cast<int>(classes.size()) - 1});
    classes.back().load += network_.demands[demand.index].load;
    return classes.back();
}

bool DemandRelaxation::addRoute(int demand, const std::vector<int>& links) {
    Demand& owner = demands_[demand];
    if (std::ranges::find(owner.routes, links) != owner.routes.end())
        return false;
    const RoutedDemand& traffic = network_.demands[owner.index];
    const int flow = static_cast<int>(relaxation_.flows.size());
    relaxation_.flows.push_back(
        {.reward = traffic.reward, .load = traffic.load, .firstChoice = owner.routes.empty()});
    relaxation_.demands[demand].flows.push_back(flow);
    owner.routes.push_back(links);
    for (const int link : links)
        classOn(link, owner).flows.push_back(flow);
    for (const Place& cut : owner.onCuts)
        relaxation_.links[cut.link].classes[cut.callClass].flows.push_back(flow);
    return true;
}

void DemandRelaxation::limitShare(double share) {
    share_ = share;
}

void DemandRelaxation::prepareLinks() {
    for (std::size_t index = 0; index < network_.links.size(); ++index) {
        Relaxation::Link& link = relaxation_.links[index];
        if (link.classes.empty())
            continue;
        std::vector<double> loads(link.classes.size());
        std::ranges::transform(link.classes, loads.begin(), &Relaxation::Class::load);
        const int capacity = network_.links[index].capacity;
        link.chainCapacity = model_ == LinkModel::Chain ? std::optional(capacity) : std::nullopt;
        link.region =
            model_ == LinkModel::Chain ? chainRegion(std::move(loads), capacity) : flowLimitRegion(capacity);
    }
}

void DemandRelaxation::prepareLimits() {
    // A flow's own limit must never bind in place of a link's: its multiplier would price one route only, and
    // say nothing of the other paths through that link. Any factor above 1 would do.
    constexpr double beyondCapacity = 2;
    for (std::size_t index = 0; index < demands_.size(); ++index) {
        const Demand& demand = demands_[index];
        Relaxation::Demand& limited = relaxation_.demands[index];
        limited.load = share_ * network_.demands[demand.index].load;
        for (std::size_t route = 0; route < demand.routes.size(); ++route) {
            double& most = relaxation_.flows[limited.flows[route]].most = limited.load;
            for (const int link : demand.routes[route])
                most = std::min(most, beyondCapacity * network_.links[link].capacity);
        }
    }
}

SolvedRelaxation DemandRelaxation::solve(double tolerance, const Budget& budget) {
    prepareLinks();
    prepareLimits();
    if (warmStart_) {
        // Flows and classes are only ever appended, and the new ones start empty.
        WarmStart widened = *warmStart_;
        widened.acceptance.resize(relaxation_.flows.size());
        for (TangentPoint& point : widened.tangents)
            point.acceptance.resize(relaxation_.links[point.link].classes.size());
        warmStart_ = std::make_shared<const WarmStart>(std::move(widened));
    }
    SolvedRelaxation solved =
        solveRelaxation(relaxation_, {.tolerance = tolerance, .warmStart = warmStart_}, budget);
    warmStart_ = solved.bound.warmStart;
    solved.bound.bottlenecks = bottlenecksOf(cuts_, relaxation_, solved);
    return solved;
}

} // namespace trunkline
