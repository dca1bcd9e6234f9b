#include "core/pools/tightest_cuts.h"

#include "core/link/occupancy_chain.h"
#include "core/support/limits.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace trunkline {
namespace {

using NodeSet = std::vector<bool>;

/// A pooled link's chain takes time and memory by the circuit, so a wider cut is passed over.
constexpr double widestCut = 10.0 * limits::circuits;

/// The score of a node set that is no use, below that of any cut.
constexpr double uselessCut = -1;

/// With this many standard deviations of the load to spare, and this many circuits more for a small load,
/// Erlang's loss is below any tolerance.
constexpr double lossFreeDeviations = 8;
constexpr double lossFreeCircuits = 15;

/// A node set that keeps its crossing load and capacity up to date as nodes move in and out.
class MovingCut {
public:
    explicit MovingCut(const RoutedNetwork& network) : inside_(network.nodeCount), edges_(network.nodeCount) {
        const auto add = [&](int from, int to, double load, double capacity) {
            edges_[from].push_back({to, true, load, capacity});
            edges_[to].push_back({from, false, load, capacity});
        };
        const auto addCrossing = [&](int from, int to, double load, double capacity) {
            add(from, to, load, capacity);
            if (!network.directed)
                add(to, from, load, capacity);
        };
        for (const RoutedLink& link : network.links)
            addCrossing(link.from, link.to, 0, link.capacity);
        for (const RoutedDemand& demand : network.demands)
            if (demand.carriesLoad())
                addCrossing(demand.from, demand.to, demand.load, 0);
        reset(false);
    }

    void reset(bool inside) {
        inside_.assign(inside_.size(), inside);
        crossing_ = {};
        change_.assign(inside_.size(), {});
        for (std::size_t node = 0; node < edges_.size(); ++node)
            for (const Edge& edge : edges_[node])
                if (edge.leaving != inside)
                    change_[node].add(edge, 1);
    }

    void flip(int node) {
        crossing_.load += change_[node].load;
        crossing_.capacity += change_[node].capacity;
        change_[node] = {-change_[node].load, -change_[node].capacity};
        inside_[node] = !inside_[node];
        for (const Edge& edge : edges_[node])
            change_[edge.node].add(edge, inside_[edge.node] == inside_[node] ? 1 : -1);
    }

    /// The load that Erlang's formula loses, now or once `node` is flipped.
    double loss() const { return lossOf(crossing_.load, crossing_.capacity); }
    double lossAfter(int node) const {
        return lossOf(crossing_.load + change_[node].load, crossing_.capacity + change_[node].capacity);
    }

    const NodeSet& inside() const { return inside_; }

private:
    struct Edge {
        int node = 0;
        bool leaving = false;
        double load = 0;
        double capacity = 0;
    };
    struct Crossing {
        double load = 0;
        double capacity = 0;

        void add(const Edge& edge, int sign) {
            load += sign * edge.load;
            capacity += sign * edge.capacity;
        }
    };

    static double lossOf(double load, double capacity) {
        if (load <= 0 || capacity < 1 || capacity > widestCut)
            return uselessCut;
        // Far above the load the loss is below any tolerance. A negative score still tells the search which
        // way is up.
        if (capacity > load + lossFreeDeviations * std::sqrt(load) + lossFreeCircuits)
            return load / capacity - 1;
        return load * OccupancyChain(static_cast<int>(capacity)).blocking(load);
    }

    NodeSet inside_;
    std::vector<std::vector<Edge>> edges_;
    Crossing crossing_;
    std::vector<Crossing> change_; ///< What flipping each node would add.
};

using Losses = std::map<NodeSet, double>;

Losses everyCut(const RoutedNetwork& network) {
    Losses losses;
    MovingCut cut(network);
    for (unsigned step = 1; step < 1U << network.nodeCount; ++step) {
        cut.flip(std::countr_zero(step)); // Gray code: one node moves at a time.
        losses[cut.inside()] = cut.loss();
    }
    return losses;
}

/// Steepest-ascent local search: from each node, or each link's two ends, flips the node that raises the loss
/// most until none does.
Losses searchedCuts(const RoutedNetwork& network, const Budget& budget) {
    Losses losses;
    MovingCut cut(network);
    // Flips are counted rather than timed, so that the cuts do not depend on the machine.
    std::int64_t trialsLeft = 3'000'000;
    constexpr int demandsResetForATrial = 20; // A fresh start passes over every demand.
    constexpr double leastRise = 1e-9;        // Rounding must not count as a rise.
    const auto climb = [&](bool inside, std::initializer_list<int> seed) {
        if (trialsLeft < 0 || budget.exhausted())
            return;
        cut.reset(inside);
        for (const int node : seed)
            cut.flip(node);
        while (losses.emplace(cut.inside(), cut.loss()).second && (trialsLeft -= network.nodeCount) > 0) {
            std::optional<int> bestNode;
            double bestLoss = cut.loss() + leastRise * std::abs(cut.loss());
            for (int node = 0; node < network.nodeCount; ++node) {
                if (const double loss = cut.lossAfter(node); loss > bestLoss) {
                    bestLoss = loss;
                    bestNode = node;
                }
            }
            if (bestNode)
                cut.flip(*bestNode);
        }
        trialsLeft -= std::ssize(network.demands) / demandsResetForATrial;
    };
    for (int node = 0; node < network.nodeCount; ++node)
        for (int inside = 0; inside <= network.directed; ++inside)
            climb(inside, {node});
    for (const RoutedLink& link : network.links)
        for (int inside = 0; inside <= network.directed; ++inside)
            climb(inside, {link.from, link.to});
    return losses;
}

Pool describe(const RoutedNetwork& network, NodeSet inside) {
    if (!network.directed && 2 * std::ranges::count(inside, true) > network.nodeCount)
        inside.flip();
    return cutOf(network, inside);
}

} // namespace

std::vector<Pool> tightestCuts(const RoutedNetwork& network, const Budget& budget) {
    constexpr int mostNodesToEnumerate = 12; // 4,096 node sets take a few milliseconds.
    const Losses losses =
        network.nodeCount <= mostNodesToEnumerate ? everyCut(network) : searchedCuts(network, budget);
    std::vector<std::pair<NodeSet, double>> ranked(losses.begin(), losses.end());
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<NodeSet, double>::second);

    // A pooled link costs as much as its crossing routes, so the cuts get a few times what the links cost.
    constexpr int routesForAnyNetwork = 4000;
    constexpr int timesTheLinks = 2;
    std::int64_t routesLeft = routesForAnyNetwork;
    for (const RoutedLink& link : network.links)
        routesLeft += timesTheLinks * std::ssize(link.routes);

    constexpr double negligibleBlocking = 1e-10;
    const double negligible = negligibleBlocking * network.offeredLoad();
    std::vector<Pool> cuts;
    std::set<std::pair<std::vector<int>, std::vector<int>>> seen;
    for (const auto& [inside, loss] : ranked) {
        if (loss <= negligible || routesLeft < 0 || budget.exhausted())
            break;
        Pool cut = describe(network, inside);
        if (cut.captives.empty() || !seen.emplace(cut.links, cut.captives).second)
            continue;
        for (const int demand : cut.captives)
            routesLeft -= network.demands[demand].routeCount;
        cuts.push_back(std::move(cut));
    }
    // An order that does not depend on the loads lets a warm start find its links again.
    std::ranges::sort(cuts, {}, &Pool::nodes);
    return cuts;
}

} // namespace trunkline
