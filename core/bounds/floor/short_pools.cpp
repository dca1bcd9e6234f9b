#include "core/bounds/floor/short_pools.h"

#include "core/bounds/floor/circuits_needed.h"
#include "core/bounds/floor/floor_program.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>

namespace trunkline {
namespace {

/// Up to here, trying every cut takes a few hundredths of a second.
constexpr int mostNodesToEnumerate = 14;

/// A sweep takes time in proportion to nodes × (links + demands). Beyond this in all, only some nodes start
/// one.
constexpr double mostSweepWork = 2e7;

/// A set moves this many links from its seed at most. Later rounds go on from the sets that proved useful.
constexpr int mostMoves = 5;

/// A set with this many standard deviations to spare needs no closer look.
constexpr double ampleSpare = 4;

using Shortages = std::map<std::vector<int>, double>;

std::vector<ShortPool> worstFirst(const Shortages& shortages) {
    std::vector<ShortPool> pools;
    for (const auto& [links, shortage] : shortages)
        if (shortage > 0 && !links.empty())
            pools.push_back({links, shortage});
    std::ranges::stable_sort(pools, std::greater(), &ShortPool::shortage);
    return pools;
}

double inDeviations(double needed, double circuits) {
    return (needed - circuits) / std::sqrt(needed + 1);
}

/// A set of nodes, with the circuits and the traffic that leave it.
class NodeCut {
public:
    NodeCut(const SizingScenario& scenario, std::span<const double> capacities)
        : scenario_(scenario), routed_(scenario.routed), inside_(routed_.nodeCount),
          crossingsAt_(routed_.nodeCount) {
        const auto add = [&](const Crossing& crossing) {
            crossingsAt_[crossing.from].push_back(crossing);
            crossingsAt_[crossing.to].push_back(crossing);
        };
        for (int link = 0; link < std::ssize(routed_.links); ++link)
            if (scenario.mayUse(link))
                add({routed_.links[link].from, routed_.links[link].to, capacities[link], 0, 0});
        for (int index = 0; index < std::ssize(routed_.demands); ++index) {
            const RoutedDemand& demand = routed_.demands[index];
            if (const double flow = flowToCarry(scenario, index); flow > 0)
                add({demand.from, demand.to, 0, demand.circuitLoad(), demand.circuitLoad() - flow});
        }
    }

    void flip(int node) {
        count(node, -1);
        inside_[node] = !inside_[node];
        count(node, 1);
    }

    /// A circuit is added to the need, since the true one is rounded up.
    double shortage() const {
        constexpr double leftByRounding = 1e-6;
        if (load_ < leftByRounding || allowedLoss_ <= 0)
            return -unbounded;
        std::array calls{ServedCalls{load_, allowedLoss_ / load_}};
        if (seemEnough(circuits_ - 1, calls[0]))
            return std::min(0.0, inDeviations(load_, circuits_)); // The sweeps still want the tighter first.
        return inDeviations(estimateCircuits(calls) + 1, circuits_);
    }

    std::vector<int> links() const {
        std::vector<int> leaving;
        for (int index = 0; index < std::ssize(routed_.links); ++index)
            if (const RoutedLink& link = routed_.links[index];
                scenario_.mayUse(index) && leaves(link.from, link.to))
                leaving.push_back(index);
        return leaving;
    }

private:
    /// A link or a demand.
    struct Crossing {
        int from, to;
        double circuits, load, allowedLoss;
    };

    bool leaves(int from, int to) const {
        return inside_[from] != inside_[to] && (inside_[from] || !routed_.directed);
    }

    void count(int node, double sign) {
        for (const Crossing& crossing : crossingsAt_[node]) {
            if (leaves(crossing.from, crossing.to)) {
                circuits_ += sign * crossing.circuits;
                load_ += sign * crossing.load;
                allowedLoss_ += sign * crossing.allowedLoss;
            }
        }
    }

    const SizingScenario& scenario_;
    const RoutedNetwork& routed_;
    std::vector<bool> inside_;
    std::vector<std::vector<Crossing>> crossingsAt_;
    double circuits_ = 0;
    double load_ = 0;
    double allowedLoss_ = 0;
};

void note(const NodeCut& cut, Shortages& found) {
    if (const double shortage = cut.shortage(); shortage > 0) {
        double& worst = found[cut.links()];
        worst = std::max(worst, shortage);
    }
}

/// Tries each node alone on the other side, and leaves them all there.
void noteSingleNodes(NodeCut& cut, int nodes, Shortages& found) {
    for (int node = 0; node < nodes; ++node) {
        cut.flip(node);
        note(cut, found);
        cut.flip(node);
    }
    for (int node = 0; node < nodes; ++node)
        cut.flip(node);
}

/// Moves every node to the other side in turn, from `first`, each time taking the neighbour of those moved
/// that leaves the cut shortest.
void sweep(NodeCut& cut, int first, const std::vector<std::vector<int>>& neighbours, Shortages& found) {
    std::vector<bool> reached(neighbours.size());
    std::vector<int> frontier{first};
    reached[first] = true;
    const auto shortageWith = [&](int node) {
        cut.flip(node);
        const double shortage = cut.shortage();
        cut.flip(node);
        return shortage;
    };
    while (!frontier.empty()) {
        std::vector<double> shortages(frontier.size());
        std::ranges::transform(frontier, shortages.begin(), shortageWith);
        const auto best = frontier.begin() + (std::ranges::max_element(shortages) - shortages.begin());
        const int node = *best;
        frontier.erase(best);
        cut.flip(node);
        note(cut, found);
        for (const int next : neighbours[node])
            if (!reached[next]) {
                reached[next] = true;
                frontier.push_back(next);
            }
    }
}

/// A set of links, with the flow that each demand sends through it.
class LinkSet {
public:
    LinkSet(const SizingScenario& scenario, std::span<const double> capacities, std::span<const double> flows)
        : scenario_(scenario), capacities_(capacities), flows_(flows), linksTaken_(flows.size()),
          flowOf_(scenario.routed.demands.size()) {}

    const std::vector<int>& links() const { return links_; }

    void flip(int link) {
        const auto place = std::ranges::lower_bound(links_, link);
        const bool adding = place == links_.end() || *place != link;
        if (adding)
            links_.insert(place, link);
        else
            links_.erase(place);
        for (const int route : scenario_.routed.links[link].routes)
            if (adding ? linksTaken_[route]++ == 0 : --linksTaken_[route] == 0)
                flowOf_[scenario_.routed.routes[route].demand] += adding ? flows_[route] : -flows_[route];
    }

    double shortage() {
        constexpr double negligibleShare = 1e-4;
        calls_.clear();
        double carried = 0;
        for (std::size_t demand = 0; demand < flowOf_.size(); ++demand) {
            const double load = scenario_.routed.demands[demand].circuitLoad();
            if (load > 0 && flowOf_[demand] > negligibleShare * load) {
                calls_.push_back({load, std::max(1 - flowOf_[demand] / load, scenario_.targets[demand])});
                carried += flowOf_[demand];
            }
        }
        double circuits = 0;
        for (const int link : links_)
            circuits += capacities_[link];
        if (calls_.empty() || inDeviations(carried, circuits) < -ampleSpare)
            return -ampleSpare;
        return inDeviations(estimateCircuits(calls_), circuits);
    }

private:
    const SizingScenario& scenario_;
    std::span<const double> capacities_;
    std::span<const double> flows_;
    std::vector<int> links_;
    std::vector<int> linksTaken_; ///< For each route, how many of them.
    std::vector<double> flowOf_;
    std::vector<ServedCalls> calls_;
};

/// Makes the best change of one link, if any leaves the set shorter or it is a single link still.
bool climb(LinkSet& set, const RoutedNetwork& routed, Shortages& found) {
    const auto remembered = [&] {
        const auto [entry, isNew] = found.try_emplace(set.links());
        return isNew ? entry->second = set.shortage() : entry->second;
    };
    double best = remembered();
    if (set.links().size() == 1)
        best = -unbounded;
    int bestLink = -1;
    for (int link = 0; link < std::ssize(routed.links); ++link) {
        if (routed.links[link].routes.empty())
            continue;
        set.flip(link);
        if (const double shortage = remembered(); shortage > best) {
            best = shortage;
            bestLink = link;
        }
        set.flip(link);
    }
    if (bestLink >= 0)
        set.flip(bestLink);
    return bestLink >= 0;
}

} // namespace

std::vector<ShortPool> shortCuts(const SizingScenario& scenario, std::span<const double> capacities,
                                 const Budget& budget) {
    const int nodes = scenario.routed.nodeCount;
    NodeCut cut(scenario, capacities);
    Shortages found;
    if (nodes <= mostNodesToEnumerate) {
        for (unsigned code = 1; code < 1U << nodes; ++code) { // Gray's code changes one node at a time.
            cut.flip(std::countr_zero(code));
            note(cut, found);
        }
        return worstFirst(found);
    }
    std::vector<std::vector<int>> neighbours(nodes);
    for (const RoutedLink& link : scenario.routed.links) {
        neighbours[link.from].push_back(link.to);
        neighbours[link.to].push_back(link.from);
    }
    noteSingleNodes(cut, nodes, found); // What leaves each node,
    noteSingleNodes(cut, nodes, found); // and what enters it.
    const auto crossings = static_cast<double>(scenario.routed.links.size() + scenario.routed.demands.size());
    const int spacing = 1 + static_cast<int>(crossings * nodes * nodes / mostSweepWork);
    for (int node = 0; node < nodes && !budget.exhausted(); node += spacing) {
        sweep(cut, node, neighbours, found); // What leaves the nodes around this one,
        sweep(cut, node, neighbours, found); // and then what enters them.
    }
    return worstFirst(found);
}

std::vector<ShortPool> shortPools(const SizingScenario& scenario, std::span<const double> capacities,
                                  std::span<const double> flows, std::span<const std::vector<int>> seeds,
                                  const Budget& budget) {
    Shortages tried;
    Shortages found;
    for (const std::vector<int>& seed : seeds) {
        LinkSet set(scenario, capacities, flows);
        for (const int link : seed)
            set.flip(link);
        found[seed] = set.shortage();
        for (int move = 0; move < mostMoves && !budget.exhausted() && climb(set, scenario.routed, tried);
             ++move)
            found[set.links()] = tried[set.links()];
    }
    return worstFirst(found);
}

} // namespace trunkline
