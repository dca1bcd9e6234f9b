#pragma once

#include "core/support/budget.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace trunkline {

/// What crosses a cut.
struct CutTotals {
    double circuits = 0;
    double load = 0;
    double allowedLoss = 0; ///< Of that load.
};

/// The links and the demands that count, with what each adds to a cut that it crosses.
struct CutGraph {
    struct Edge {
        int from = 0;
        int to = 0;
        CutTotals adds;
    };

    int nodeCount = 0;
    bool directed = true;
    std::vector<Edge> links;
    std::vector<Edge> demands;
};

/// Positive for a cut that is wanted. Of the others, it tells the search which come closer.
using CutScore = std::function<double(const CutTotals&)>;

/// The SearchWork for each stage.
struct CutEffort {
    std::int64_t growing = 0;
    std::int64_t bestFirst = 0;
};

struct ScoredCut {
    std::vector<bool> inside; ///< For each node. In a shared network this is the smaller side.
    double score = 0;
};

/// The wanted cuts that it finds, the highest score first.
///
/// It tries only *bonds*, whose two sides are each connected. Any other cut is several bonds side by side,
/// and pooling those says less than they do apart. Nodes without links cost nothing.
///
/// First a side is grown greedily from each node. Then a best-first search moves one node at a time, and if
/// its work lasts it reaches every bond.
std::vector<ScoredCut> searchCuts(const CutGraph& graph, const CutScore& score, const CutEffort& effort,
                                  const Budget& budget);

/// A score: the erlangs that the cut loses by Erlang's formula. Where that is below any tolerance, it is
/// load / circuits − 1.
double erlangLossScore(const CutTotals& cut);

} // namespace trunkline
