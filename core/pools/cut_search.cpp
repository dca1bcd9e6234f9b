#include "core/pools/cut_search.h"

#include "core/link/erlang.h"
#include "core/pools/pool.h"
#include "core/pools/search_work.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <random>
#include <unordered_set>

namespace trunkline {
namespace {

using NodeSet = std::vector<bool>;

/// One for the nodes outside a set, and one for those inside.
using BySide = std::array<CutTotals, 2>;

CutTotals plus(const CutTotals& sum, const CutTotals& term, double sign = 1) {
    return {sum.circuits + sign * term.circuits, sum.load + sign * term.load,
            sum.allowedLoss + sign * term.allowedLoss};
}

/// A set of nodes that keeps the totals that leave each side, and each node's totals to and from each side.
/// So the effect of moving a node is known at once, as in Fiduccia and Mattheyses's method.
class MovingCut {
public:
    explicit MovingCut(const CutGraph& graph) : nodes_(graph.nodeCount) {
        for (const auto* edges : {&graph.links, &graph.demands}) {
            for (const CutGraph::Edge& edge : *edges) {
                nodes_[edge.from].edges.push_back(edge);
                nodes_[edge.to].edges.push_back(edge);
                nodes_[edge.from].to[0] = plus(nodes_[edge.from].to[0], edge.adds);
                nodes_[edge.to].from[0] = plus(nodes_[edge.to].from[0], edge.adds);
            }
        }
    }

    const BySide& leaving() const { return leaving_; }

    BySide leavingAfter(int moved) const {
        const Node& node = nodes_[moved];
        BySide after;
        for (const int side : {0, 1}) {
            const double sign = side == node.side ? 1 : -1;
            after[side] = plus(plus(leaving_[side], node.from[side], sign), node.to[1 - side], -sign);
        }
        return after;
    }

    void moveTo(const NodeSet& inside, SearchWork& work) {
        for (int index = 0; index < std::ssize(nodes_); ++index) {
            Node& node = nodes_[index];
            if (node.side == static_cast<int>(inside[index]))
                continue;
            leaving_ = leavingAfter(index);
            node.side = 1 - node.side;
            for (const CutGraph::Edge& edge : node.edges) {
                BySide& totals = edge.from == index ? nodes_[edge.to].from : nodes_[edge.from].to;
                totals[node.side] = plus(totals[node.side], edge.adds);
                totals[1 - node.side] = plus(totals[1 - node.side], edge.adds, -1);
            }
            work.spend(std::ssize(node.edges));
        }
    }

private:
    struct Node {
        int side = 0;
        std::vector<CutGraph::Edge> edges;
        BySide to;
        BySide from;
    };

    std::vector<Node> nodes_;
    BySide leaving_;
};

class BondSearch {
public:
    BondSearch(const CutGraph& graph, const CutScore& score, const Budget& budget)
        : graph_(graph), score_(score), work_(0, budget), cut_(graph), neighbours_(graph.nodeCount),
          keys_(graph.nodeCount) {
        std::mt19937_64 random;
        for (const CutGraph::Edge& link : graph.links) {
            const Key key = random();
            for (const auto& [node, other] : {std::pair(link.from, link.to), {link.to, link.from}}) {
                keys_[node] ^= key;
                if (std::ranges::count(neighbours_[node], other) == 0)
                    neighbours_[node].push_back(other);
            }
        }
        for (int node = 0; node < graph.nodeCount; ++node)
            if (!neighbours_[node].empty())
                linked_.push_back(node);
    }

    std::vector<ScoredCut> run(const CutEffort& effort) {
        work_.reset(effort.growing);
        const Bond none{NodeSet(graph_.nodeCount)};
        for (auto node = linked_.begin(); node != linked_.end() && !work_.exhausted(); ++node)
            visit(moved(none, *node));
        for (auto& [score, start] : Waiting(waiting_))
            grow(std::move(start));

        work_.reset(effort.bestFirst);
        while (!waiting_.empty() && !work_.exhausted()) {
            const Bond bond = std::move(waiting_.extract(waiting_.begin()).mapped());
            for (const int node : borderOf(bond))
                if (!seen_.contains(bond.key ^ keys_[node]))
                    visit(moved(bond, node));
        }
        std::ranges::stable_sort(wanted_, std::greater(), &ScoredCut::score);
        return std::move(wanted_);
    }

private:
    /// Zobrist's hash: the exclusive or of a random number for each link between the two sides.
    using Key = std::uint64_t;

    struct Bond {
        NodeSet inside;
        Key key = 0;
    };
    using Waiting = std::multimap<double, Bond, std::greater<>>;

    /// The scores of what leaves the outside, and of what leaves the inside.
    std::array<double, 2> scoresOf(const BySide& leaving) {
        work_.spend(stepsToScore);
        if (graph_.directed)
            return {score_(leaving[0]), score_(leaving[1])};
        const double score = score_(plus(leaving[0], leaving[1]));
        return {score, score};
    }

    /// False if it has been seen before.
    bool visit(const Bond& bond) {
        if (!seen_.insert(bond.key).second)
            return false;
        cut_.moveTo(bond.inside, work_);
        const std::array<double, 2> scores = scoresOf(cut_.leaving());
        const bool smallerSide = 2 * std::ranges::count(bond.inside, true) <= std::ssize(linked_);
        for (const bool side : {true, false}) {
            if (scores[side] > 0 && (graph_.directed || side == smallerSide)) {
                wanted_.push_back({bond.inside, scores[side]});
                for (const int node : linked_)
                    wanted_.back().inside[node] = bond.inside[node] == side;
            }
        }
        waiting_.emplace(std::ranges::max(scores), bond);
        return true;
    }

    /// Takes in the neighbour that scores best, again and again, until it joins the course of an earlier one.
    void grow(Bond bond) {
        while (!work_.exhausted()) {
            cut_.moveTo(bond.inside, work_);
            std::optional<std::pair<double, int>> best;
            for (const int node : borderOf(bond))
                if (!bond.inside[node])
                    best = std::max(best, {{std::ranges::max(scoresOf(cut_.leavingAfter(node))), node}});
            bond = moved(std::move(bond), best.value().second);
            if (!visit(bond))
                return;
        }
    }

    /// The nodes that have a neighbour on the other side.
    std::vector<int> borderOf(const Bond& bond) {
        work_.spend(std::ssize(graph_.links));
        std::vector<int> border;
        for (const int node : linked_)
            if (std::ranges::any_of(neighbours_[node],
                                    [&](int other) { return bond.inside[other] != bond.inside[node]; }))
                border.push_back(node);
        return border;
    }

    /// Moves a node across. If the side that it leaves falls apart, all but the largest part follow it. Any
    /// bond can be reached so, by growing its smaller side.
    Bond moved(Bond bond, int node) {
        work_.spend(2 * std::ssize(graph_.links));
        const bool side = bond.inside[node];
        const auto cross = [&](int each) {
            bond.inside[each].flip();
            bond.key ^= keys_[each];
        };
        cross(node);
        std::vector<int> largest;
        for (const int start : neighbours_[node]) {
            std::vector<int> part;
            const auto reach = [&](int each) {
                if (bond.inside[each] == side) {
                    cross(each);
                    part.push_back(each);
                }
            };
            reach(start);
            for (std::size_t next = 0; next < part.size(); ++next)
                std::ranges::for_each(neighbours_[part[next]], reach);
            if (part.size() > largest.size())
                largest = std::move(part);
        }
        std::ranges::for_each(largest, cross);
        return bond;
    }

    const CutGraph& graph_;
    const CutScore& score_;
    SearchWork work_;
    MovingCut cut_;
    std::vector<std::vector<int>> neighbours_;
    std::vector<int> linked_; ///< The nodes that have any.
    std::vector<Key> keys_;   ///< What moving each node does to a key.
    std::unordered_set<Key> seen_{0};
    Waiting waiting_; ///< Those whose neighbours have not been tried.
    std::vector<ScoredCut> wanted_;
};

} // namespace

std::vector<ScoredCut> searchCuts(const CutGraph& graph, const CutScore& score, const CutEffort& effort,
                                  const Budget& budget) {
    return BondSearch(graph, score, budget).run(effort);
}

double erlangLossScore(const CutTotals& cut) {
    constexpr double lossFreeDeviations = 8;
    constexpr double lossFreeCircuits = 15; // For a small load.
    if (cut.load <= 0 || cut.circuits > widestPool)
        return -1;
    if (cut.circuits > cut.load + lossFreeDeviations * std::sqrt(cut.load) + lossFreeCircuits)
        return cut.load / cut.circuits - 1;
    return cut.load * erlangB(cut.load, static_cast<int>(cut.circuits));
}

} // namespace trunkline
