#pragma once

#include "core/support/budget.h"
#include "core/support/table.h"

#include <utility>
#include <vector>

namespace trunkline {

/// A full directed mesh with the same capacity and load everywhere, and rewards of 1: section 3.5 of
/// Bertsimas and Chryssikou.
struct SymmetricMesh {
    int nodes = 5;
    int capacity = 10;
    double load = 9; ///< Erlangs for each ordered pair of nodes.

    double pairs() const { return nodes * (nodes - 1.0); }

    /// What one link is offered by the 2(N − 2) two-link routes through it.
    double alternativeLoad() const { return 2 * (nodes - 2.0) * load; }
};

/// Rewards of the whole mesh.
struct MeshBounds {
    SymmetricMesh mesh;
    double maxFlow = 0; ///< (12)
    double first = 0;   ///< (13)
    double second = 0;  ///< (14), to which both (8) and (9) reduce.
    double direct = 0;  ///< What direct routing earns: a floor under the optimum.
};

/// Throws InputError for a number out of range.
void checkMesh(const SymmetricMesh& mesh);

/// Takes O(C), whatever the number of nodes.
MeshBounds meshBounds(const SymmetricMesh& mesh);

enum class MeshParameter { Nodes, Load };

constexpr int meshSteps = 21;

/// From 2 to 1,000 nodes, or loads around the capacity.
std::pair<double, double> suggestedMeshRange(const SymmetricMesh& mesh, MeshParameter parameter);

/// The bounds as one parameter goes from `from` to `to`. Nodes grow geometrically over a wide range.
/// An exhausted budget keeps the points so far, and at least one.
std::vector<MeshBounds> meshCurve(SymmetricMesh mesh, MeshParameter parameter, double from, double to,
                                  int steps, const Budget& budget = {});

/// How far direct routing can be from optimal, in words.
std::string meshSentence(const MeshBounds& bounds);

/// Columns: nodes, capacity, load, maxflow, first, second, direct.
Table meshTable(const std::vector<MeshBounds>& curve);

} // namespace trunkline
