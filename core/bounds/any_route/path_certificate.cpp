#include "core/bounds/any_route/path_certificate.h"

#include "core/link/occupancy_chain.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace trunkline {
namespace {

/// The master has no multiplier for a demand on a link that none of its routes uses yet. A low one leaves
/// cheap paths open, and a high one raises the link's gain. So each demand tries the prices that the links
/// stay below for these shares of the time, at one search each.
constexpr std::array timeShares{0.0, 1e-3, 0.1, 1.0};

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

    /// To first order, what an erlang of calls with the multiplier u adds to the gain: the mean of (u −
    /// price)⁺.
    double surplus(double u) const {
        const auto states = std::ranges::lower_bound(price_, u) - price_.begin();
        return u * chanceBelow_[states] - paidBelow_[states];
    }

private:
    std::vector<double> price_;
    std::vector<double> chanceBelow_{0}; ///< Σ y over the states below n.
    std::vector<double> paidBelow_{0};   ///< Σ y × price, likewise.
};

class PathPricing {
public:
    PathPricing(const RoutedNetwork& network, LinkModel model, const Relaxation& relaxation,
                const Multipliers& multipliers)
        : network_(network), graph_(network), model_(model), own_(network.demands.size()),
          lengths_(network.links.size()),
          classes_(network.links.size()), result_{.cost = std::vector<double>(network.demands.size())} {
        for (int index = 0; index < std::ssize(relaxation.links); ++index) {
            const Relaxation::Link& link = relaxation.links[index];
            const std::vector<double>& u = multipliers.ofClass[index];
            const auto demandOf = [&](std::size_t k) {
                return network.routes[relaxation.flows[link.classes[k].flows[0]].route].demand;
            };
            if (link.pool) { // A cut's part of the cost is the same on every path.
                result_.ceiling.add(link.pool->capacity, link.callClasses(u));
                for (std::size_t k = 0; k < u.size(); ++k)
                    result_.cost[demandOf(k)] += u[k];
            } else if (model == LinkModel::Capacity) {
                lengths_[index] = u.empty() ? 0 : u.front();
                result_.ceiling.fluidGain += network.links[index].capacity * lengths_[index];
            } else {
                spreads_.emplace_back(link.callClasses(u), network.links[index].capacity);
                for (std::size_t share = 0; share < timeShares.size(); ++share)
                    quantiles_[share].push_back(spreads_.back().quantile(timeShares[share]));
                for (std::size_t k = 0; k < u.size(); ++k)
                    own_[demandOf(k)].emplace_back(index, u[k]);
            }
        }
    }

    std::optional<PathCertificate> run(const std::stop_token& stop) {
        for (int index = 0; index < std::ssize(network_.demands); ++index) {
            if (stop.stop_requested())
                return std::nullopt;
            const RoutedDemand& demand = network_.demands[index];
            if (!demand.carriesLoad())
                continue;
            double& cost = result_.cost[index];
            cost = std::min(cost, demand.reward);
            if (const double target = std::min(demand.reward - cost, cheapestRoute(index)); target > 0)
                cost += model_ == LinkModel::Capacity ? byShortestPath(index, target)
                                                      : byPotentials(index, target);
            result_.ceiling.surplus += demand.load * (demand.reward - cost);
        }
        for (std::size_t link = 0; link < classes_.size(); ++link)
            result_.ceiling.add(network_.links[link].capacity, std::move(classes_[link]));
        return std::move(result_);
    }

private:
    void takeOwnMultipliers(int demand) {
        for (const auto& [link, u] : own_[demand])
            lengths_[link] = u;
    }

    double cheapestRoute(int index) {
        takeOwnMultipliers(index);
        double least = unbounded;
        for (int route = network_.demands[index].firstRoute; route < network_.demands[index].endRoute();
             ++route) {
            double cost = 0;
            for (const int link : network_.routes[route].links)
                cost += lengths_[link];
            least = std::min(least, cost);
        }
        return least;
    }

    // Each of these two returns a cost, up to `target`, that no path of the demand is below.

    /// All calls have the same multiplier on a link, so one search serves all the demands of a source.
    double byShortestPath(int index, double target) {
        const RoutedDemand& demand = network_.demands[index];
        if (!trees_.contains(demand.from))
            trees_[demand.from] = graph_.shortestFrom(demand.from, lengths_);
        const PathTree& tree = trees_[demand.from];
        const double reached = std::min(target, tree.distance[demand.to]);
        if (reached < target)
            result_.wanted.push_back({tree.routeTo(demand.to, index), demand.load * (target - reached)});
        return reached;
    }

    /// Gives the demand a potential at every node, and as its multiplier on each link the rise in potential.
    /// Every path then costs at least the rise from source to destination, whatever the potentials are. They
    /// are chosen as distances under the master's multipliers, so that none of those grows.
    double byPotentials(int index, double target) {
        const RoutedDemand& demand = network_.demands[index];
        std::vector<double> best(network_.nodeCount);
        double leastExcess = target;
        std::optional<Route> wanted;
        for (const std::vector<double>& quantile : quantiles_) {
            lengths_ = quantile;
            takeOwnMultipliers(index);
            PathTree tree = graph_.shortestFrom(demand.from, lengths_);
            const double reached = std::min(target, tree.distance[demand.to]);
            // The path that stays cheap for the greatest share of the time can take the most calls.
            if (reached < target)
                wanted = tree.routeTo(demand.to, index);
            std::vector<double>& potential = tree.distance;
            for (double& each : potential)
                each = std::min(each, reached);
            if (const double excess = target - reached + addedGain(index, potential); excess < leastExcess) {
                leastExcess = excess;
                best = std::move(potential);
            }
            if (reached == target)
                break;
        }
        for (std::size_t link = 0; link < classes_.size(); ++link)
            if (const double u = rise(link, best); u > 0)
                classes_[link].push_back({demand.load, u});
        if (wanted)
            result_.wanted.push_back({std::move(*wanted), demand.load * leastExcess});
        return best[demand.to];
    }

    double rise(std::size_t index, std::span<const double> potential) const {
        const RoutedLink& link = network_.links[index];
        const double forwards = potential[link.to] - potential[link.from];
        return network_.directed ? std::max(0.0, forwards) : std::abs(forwards);
    }

    /// An estimate, for each erlang, on the links where the demand is new.
    double addedGain(int demand, std::span<const double> potential) const {
        double added = 0;
        for (std::size_t link = 0; link < spreads_.size(); ++link)
            if (const double u = rise(link, potential); u > 0)
                added += spreads_[link].surplus(u);
        for (const auto& [link, u] : own_[demand])
            added -= spreads_[link].surplus(rise(link, potential));
        return added;
    }

    const RoutedNetwork& network_;
    LinkGraph graph_;
    LinkModel model_;
    std::vector<std::vector<std::pair<int, double>>> own_; ///< Each demand's links, with its multipliers.
    std::vector<double> lengths_;                          ///< For the demand in hand.
    std::map<int, PathTree> trees_;                        ///< By source.
    std::vector<LinkPriceSpread> spreads_;
    std::array<std::vector<double>, timeShares.size()> quantiles_; ///< For each share, each link's price.
    std::vector<std::vector<CallClass>> classes_; ///< For each link, with the new multipliers.
    PathCertificate result_;
};

} // namespace

std::optional<PathCertificate> certifyEveryPath(const RoutedNetwork& network, LinkModel model,
                                                const Relaxation& relaxation, const Multipliers& multipliers,
                                                const std::stop_token& stop) {
    return PathPricing(network, model, relaxation, multipliers).run(stop);
}

} // namespace trunkline
