#include "core/studies/planning/capacity/search/fixed_routes.h"

#include "core/link/hayward.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

/// A link is closed only if this share of its cost is saved in all. The sketch sees neither that longer
/// routes block more, nor that the link is of use to others as an alternative.
constexpr double leastSavingToClose = 0.25;

/// Each demand's route in each scenario, and what the links then need.
class Assignment {
public:
    explicit Assignment(const DesignSpace& space)
        : space_(&space), closed_(space.linkCount()), capacities_(space.linkCount()) {
        for (std::size_t scenario = 0; scenario < space.scenarios.size(); ++scenario) {
            const SizingScenario& traffic = space.scenarios[scenario];
            routes_.emplace_back(traffic.routed.demands.size(), -1);
            loads_.emplace_back(space.linkCount());
            for (int demand = 0; demand < std::ssize(traffic.routed.demands); ++demand) {
                if (!traffic.routed.demands[demand].carriesLoad())
                    continue;
                strictest_ = std::min(strictest_, traffic.targets[demand]);
                reroute(scenario, demand);
            }
        }
        for (int link = 0; link < space.linkCount(); ++link)
            resize(link);
    }

    /// False if some demand would have no route left. The assignment is then spoilt.
    bool close(const std::vector<int>& links) {
        const std::vector<std::vector<Load>> before = loads_;
        for (const int link : links)
            closed_[link] = true;
        for (std::size_t scenario = 0; scenario < routes_.size(); ++scenario) {
            const RoutedNetwork& routed = space_->scenarios[scenario].routed;
            for (const int link : links)
                for (const int route : routed.links[link].routes)
                    if (const int demand = routed.routes[route].demand;
                        routes_[scenario][demand] == route && !reroute(scenario, demand))
                        return false;
        }
        for (int link = 0; link < space_->linkCount(); ++link)
            if (!std::ranges::equal(before, loads_,
                                    [&](const auto& old, const auto& now) { return old[link] == now[link]; }))
                resize(link);
        return true;
    }

    void requireWithinLimits() const {
        const Network& network = space_->problem.network;
        for (std::size_t scenario = 0; scenario < routes_.size(); ++scenario) {
            const SizingScenario& traffic = space_->scenarios[scenario];
            for (int demand = 0; demand < std::ssize(routes_[scenario]); ++demand) {
                const int route = routes_[scenario][demand];
                for (const int link : route < 0 ? std::vector<int>() : traffic.routed.routes[route].links)
                    if (loads_[scenario][link].circuits * (1 - traffic.targets[demand]) > limits::circuits)
                        throw NoDesignFound("no design was found for " + demandName(network, demand) +
                                            scenarioText(network, traffic.period, traffic.outage) + ": " +
                                            linkName(network, link) + " would need more than " +
                                            countText(limits::circuits, "circuit"));
            }
        }
    }

    Sketch sketch() const { return {closed_, capacities_}; }
    int capacity(int link) const { return capacities_[link]; }
    double cost() const { return space_->cost(capacities_); }

    double peakLoad(int link) const {
        double peak = 0;
        for (const std::vector<Load>& loads : loads_)
            peak = std::max(peak, loads[link].demands > 0 ? loads[link].circuits : 0);
        return peak;
    }

private:
    struct Load {
        double circuits = 0;
        int demands = 0;

        bool operator==(const Load&) const = default;
    };

    /// Moves a demand to its first open route or, for a policy that follows prices, to its cheapest.
    bool reroute(std::size_t scenario, int index) {
        const RoutedNetwork& routed = space_->scenarios[scenario].routed;
        const RoutedDemand& demand = routed.demands[index];
        int best = -1;
        double least = 0;
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
            const std::vector<int>& links = routed.routes[route].links;
            double rate = 0;
            for (const int link : links)
                rate += space_->followsPrices() ? space_->rates[link] : 0;
            if ((best < 0 || rate < least) &&
                std::ranges::none_of(links, [&](int link) { return closed_[link]; })) {
                best = route;
                least = rate;
            }
        }
        for (const auto& [route, sign] : {std::pair(routes_[scenario][index], -1), std::pair(best, 1)}) {
            for (const int link : route < 0 ? std::vector<int>() : routed.routes[route].links) {
                loads_[scenario][link].circuits += sign * demand.circuitLoad();
                loads_[scenario][link].demands += sign;
            }
        }
        routes_[scenario][index] = best;
        return best >= 0;
    }

    /// Half of the target on each link is about right for a route of two.
    void resize(int link) {
        const double load = std::min<double>(peakLoad(link), limits::circuits);
        const double circuits = haywardCircuits(load, space_->peakedness[link], strictest_ / 2);
        capacities_[link] =
            space_->capacityFor(link, load > 0 ? std::max<double>(circuits, space_->widestCalls[link]) : 0);
    }

    const DesignSpace* space_;
    double strictest_ = 1;
    std::vector<bool> closed_;
    std::vector<int> capacities_;
    std::vector<std::vector<int>> routes_; ///< For each scenario and demand; −1 for none.
    std::vector<std::vector<Load>> loads_; ///< For each scenario and link.
};

/// Under prices a link shrinks to nothing by itself where it does not pay, unless a module is too large a
/// step.
bool mayClose(const DesignSpace& space, const Assignment& assignment, int link) {
    const LinkOffer& offer = space.offers[link];
    return offer.installed() == 0 && assignment.capacity(link) > 0 &&
           (!space.followsPrices() || offer.smallestModule() > space.spread(link, assignment.peakLoad(link)));
}

} // namespace

std::vector<int> capacitiesOnFixedRoutes(const DesignSpace& space) {
    return Assignment(space).sketch().capacities;
}

Sketch sketchOnFixedRoutes(const DesignSpace& space, const Budget& budget) {
    Assignment assignment(space);
    assignment.requireWithinLimits();
    const auto costOf = [&](const std::vector<int>& group) {
        return static_cast<double>(group.size()) * space.offers[group[0]].cost(assignment.capacity(group[0]));
    };
    std::vector<std::vector<int>> groups = space.groups;
    std::ranges::stable_sort(groups, std::greater(), [&](const std::vector<int>& group) {
        const double load = assignment.peakLoad(group[0]);
        return load > 0 ? costOf(group) / (load * static_cast<double>(group.size())) : 0;
    });
    for (const std::vector<int>& group : groups) {
        if (budget.exhausted() || !mayClose(space, assignment, group[0]))
            continue;
        if (Assignment trial = assignment;
            trial.close(group) && trial.cost() < assignment.cost() - leastSavingToClose * costOf(group))
            assignment = std::move(trial);
    }
    return assignment.sketch();
}

} // namespace trunkline
