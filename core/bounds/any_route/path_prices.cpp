#include "core/bounds/any_route/path_prices.h"

#include "core/link/occupancy_chain.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace trunkline {
namespace {

using Place = DemandRelaxation::Place;

/// The master has no value for a demand on a link that none of its routes uses yet. A low value leaves cheap
/// paths open, and a high one raises the link's gain. So each demand tries the prices that the links stay
/// below for these shares of the time. More shares would give a closer certificate, at one search each.
constexpr std::array timeShares{0.0, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 0.6, 1.0};

std::vector<CallClass> valuedClasses(const DemandRelaxation& relaxation, const Multipliers& multipliers,
                                     std::size_t link) {
    return relaxation.relaxation().links[link].callClasses(multipliers.classValue[link]);
}

/// The cuts' part, which is the same on every path.
PathPrices priceCuts(const DemandRelaxation& relaxation, const Multipliers& multipliers) {
    PathPrices prices;
    std::size_t link = relaxation.network().links.size();
    for (const Pool& cut : relaxation.cuts())
        prices.certificate.add(cut.capacity, valuedClasses(relaxation, multipliers, link++));
    prices.cost.reserve(relaxation.demands().size());
    for (const DemandRelaxation::Demand& demand : relaxation.demands()) {
        double cost = 0;
        for (const Place& cut : demand.onCuts)
            cost += multipliers.classValue[cut.link][cut.callClass];
        const RoutedDemand& traffic = relaxation.network().demands[demand.index];
        prices.cost.push_back(std::min(cost, traffic.reward));
    }
    return prices;
}

PathPrices withSurplus(const DemandRelaxation& relaxation, PathPrices prices) {
    for (std::size_t index = 0; index < prices.cost.size(); ++index) {
        const RoutedDemand& demand = relaxation.network().demands[relaxation.demands()[index].index];
        prices.certificate.surplus += demand.load * (demand.reward - prices.cost[index]);
    }
    return prices;
}

void takeOwnValues(const DemandRelaxation::Demand& demand, const Multipliers& multipliers,
                   std::vector<double>& lengths) {
    for (const Place& place : demand.onLinks)
        lengths[place.link] = multipliers.classValue[place.link][place.callClass];
}

/// What the links charge on the demand's cheapest route so far, or `most` if that is less.
double cheapestRoute(const DemandRelaxation::Demand& demand, std::span<const double> lengths, double most) {
    for (const std::vector<int>& route : demand.routes) {
        double cost = 0;
        for (const int link : route)
            cost += lengths[link];
        most = std::min(most, cost);
    }
    return most;
}

/// A link's price at a random moment, under its best rule for the classes that it has.
class LinkPriceSpread {
public:
    LinkPriceSpread(std::span<const CallClass> classes, int capacity) {
        LinkSolution solution = OccupancyChain(capacity).bestRule(classes);
        price_ = std::move(solution.price);
        chanceBelow_.reserve(price_.size() + 1);
        paidBelow_.reserve(price_.size() + 1);
        for (std::size_t n = 0; n < price_.size(); ++n) {
            chanceBelow_.push_back(chanceBelow_.back() + solution.occupancy[n]);
            paidBelow_.push_back(paidBelow_.back() + solution.occupancy[n] * price_[n]);
        }
    }

    double quantile(double share) const {
        if (price_.empty())
            return 0;
        return price_[std::lower_bound(chanceBelow_.begin() + 1, chanceBelow_.end() - 1, share) -
                      chanceBelow_.begin() - 1];
    }

    /// To first order, what an erlang of calls of this value adds to the gain: the mean of (value − price)⁺.
    double surplus(double value) const {
        const auto states = std::ranges::lower_bound(price_, value) - price_.begin();
        return value * chanceBelow_[states] - paidBelow_[states];
    }

private:
    std::vector<double> price_;
    std::vector<double> chanceBelow_{0}; ///< Σ y over the states below n.
    std::vector<double> paidBelow_{0};   ///< Σ y × price, likewise.
};

/// Gives each demand a potential at every node, and charges it on each link the rise in potential. Every path
/// then costs at least the rise from source to destination, whatever the potentials are. They are chosen as
/// distances under the master's values, so that no link is charged more than there.
class ChainPricer {
public:
    ChainPricer(const DemandRelaxation& relaxation, const LinkGraph& graph, const Multipliers& multipliers)
        : relaxation_(relaxation), network_(relaxation.network()), graph_(graph), multipliers_(multipliers),
          charged_(network_.links.size()) {
        spreads_.reserve(network_.links.size());
        for (std::size_t link = 0; link < network_.links.size(); ++link) {
            spreads_.emplace_back(valuedClasses(relaxation, multipliers, link),
                                  network_.links[link].capacity);
            for (std::size_t share = 0; share < timeShares.size(); ++share)
                quantiles_[share].push_back(spreads_.back().quantile(timeShares[share]));
        }
    }

    void price(int index, PathPrices& prices) {
        const DemandRelaxation::Demand& demand = relaxation_.demands()[index];
        const RoutedDemand& traffic = network_.demands[demand.index];
        std::vector<double> lengths(network_.links.size());
        takeOwnValues(demand, multipliers_, lengths);
        const double target = cheapestRoute(demand, lengths, traffic.reward - prices.cost[index]);
        if (target <= 0)
            return;

        std::vector<double> best(network_.nodeCount);
        double leastExcess = target;
        std::vector<int> wanted;
        for (const std::vector<double>& quantile : quantiles_) {
            lengths = quantile;
            takeOwnValues(demand, multipliers_, lengths);
            PathTree tree = graph_.shortestFrom(traffic.from, lengths);
            const double reached = std::min(target, tree.distance[traffic.to]);
            // The path that stays cheap for the greatest share of the time can take the most calls.
            if (reached < target)
                wanted = tree.routeTo(traffic.to, demand.index).links;
            std::vector<double>& potential = tree.distance;
            for (double& each : potential)
                each = std::min(each, reached);
            if (const double excess = target - reached + addedGain(demand, potential); excess < leastExcess) {
                leastExcess = excess;
                best = std::move(potential);
            }
            if (reached == target)
                break;
        }

        prices.cost[index] += best[traffic.to];
        for (std::size_t link = 0; link < charged_.size(); ++link)
            if (const double value = rise(link, best); value > 0)
                charged_[link].push_back({traffic.load, value});
        if (!wanted.empty())
            prices.wanted.push_back({index, std::move(wanted), traffic.load * leastExcess});
    }

    void addLinks(ChainCertificate& certificate) const {
        for (std::size_t link = 0; link < charged_.size(); ++link)
            certificate.add(network_.links[link].capacity, charged_[link]);
    }

private:
    double rise(std::size_t index, std::span<const double> potential) const {
        const RoutedLink& link = network_.links[index];
        const double forwards = potential[link.to] - potential[link.from];
        return network_.directed ? std::max(0.0, forwards) : std::abs(forwards);
    }

    /// An estimate, for each erlang, on the links where the demand is new.
    double addedGain(const DemandRelaxation::Demand& demand, std::span<const double> potential) const {
        double added = 0;
        for (std::size_t link = 0; link < spreads_.size(); ++link)
            if (const double value = rise(link, potential); value > 0)
                added += spreads_[link].surplus(value);
        for (const Place& place : demand.onLinks)
            added -= spreads_[place.link].surplus(rise(place.link, potential));
        return added;
    }

    const DemandRelaxation& relaxation_;
    const RoutedNetwork& network_;
    const LinkGraph& graph_;
    const Multipliers& multipliers_;
    std::vector<LinkPriceSpread> spreads_;
    std::array<std::vector<double>, timeShares.size()> quantiles_; ///< For each share, each link's price.
    std::vector<std::vector<CallClass>> charged_;                  ///< For each link.
};

/// All calls pay the same on a link, so one search serves all the demands of a source.
std::optional<PathPrices> priceCapacities(const DemandRelaxation& relaxation, const LinkGraph& graph,
                                          const Multipliers& multipliers, const std::stop_token& stop) {
    const RoutedNetwork& network = relaxation.network();
    PathPrices prices = priceCuts(relaxation, multipliers);
    std::vector<double> lengths(network.links.size());
    for (std::size_t link = 0; link < lengths.size(); ++link) {
        lengths[link] = multipliers.classValue[link].empty() ? 0 : multipliers.classValue[link].front();
        prices.certificate.fluidGain += network.links[link].capacity * lengths[link];
    }
    std::map<int, std::vector<int>> bySource;
    for (int index = 0; index < std::ssize(relaxation.demands()); ++index)
        bySource[network.demands[relaxation.demands()[index].index].from].push_back(index);
    for (const auto& [source, indices] : bySource) {
        if (stop.stop_requested())
            return std::nullopt;
        const PathTree tree = graph.shortestFrom(source, lengths);
        for (const int index : indices) {
            const DemandRelaxation::Demand& demand = relaxation.demands()[index];
            const RoutedDemand& traffic = network.demands[demand.index];
            const double target = cheapestRoute(demand, lengths, traffic.reward - prices.cost[index]);
            const double reached = std::min(target, tree.distance[traffic.to]);
            prices.cost[index] += reached;
            if (reached < target)
                prices.wanted.push_back(
                    {index, tree.routeTo(traffic.to, demand.index).links, traffic.load * (target - reached)});
        }
    }
    return withSurplus(relaxation, std::move(prices));
}

} // namespace

PathPrices priceListedRoutes(const DemandRelaxation& relaxation, const Multipliers& multipliers) {
    const RoutedNetwork& network = relaxation.network();
    PathPrices prices = priceCuts(relaxation, multipliers);
    // A link's chain limits what it collects, whichever model gave the values.
    for (std::size_t link = 0; link < network.links.size(); ++link)
        prices.certificate.add(network.links[link].capacity, valuedClasses(relaxation, multipliers, link));
    std::vector<double> lengths(network.links.size());
    for (std::size_t index = 0; index < prices.cost.size(); ++index) {
        const DemandRelaxation::Demand& demand = relaxation.demands()[index];
        takeOwnValues(demand, multipliers, lengths);
        prices.cost[index] +=
            cheapestRoute(demand, lengths, network.demands[demand.index].reward - prices.cost[index]);
    }
    return prices;
}

std::optional<PathPrices> priceEveryPath(const DemandRelaxation& relaxation, const LinkGraph& graph,
                                         const Multipliers& multipliers, const std::stop_token& stop) {
    if (relaxation.model() == LinkModel::Capacity)
        return priceCapacities(relaxation, graph, multipliers, stop);
    PathPrices prices = priceCuts(relaxation, multipliers);
    ChainPricer pricer(relaxation, graph, multipliers);
    for (int demand = 0; demand < std::ssize(relaxation.demands()); ++demand) {
        if (stop.stop_requested())
            return std::nullopt;
        pricer.price(demand, prices);
    }
    pricer.addLinks(prices.certificate);
    return withSurplus(relaxation, std::move(prices));
}

LinkModel affordableLinkModel(const RoutedNetwork& network, double effort) {
    constexpr std::size_t mostValues = 1'000'000;
    return network.links.size() * network.demands.size() <= effort * mostValues ? LinkModel::Chain
                                                                                : LinkModel::Capacity;
}

int addWantedRoutes(DemandRelaxation& relaxation, std::vector<WantedRoute> wanted, double negligible) {
    std::ranges::stable_sort(wanted, {}, &WantedRoute::worth);
    int added = 0;
    for (const WantedRoute& route : wanted) {
        negligible -= route.worth;
        if (negligible < 0 && relaxation.addRoute(route.demand, route.links))
            ++added;
    }
    return added;
}

} // namespace trunkline
