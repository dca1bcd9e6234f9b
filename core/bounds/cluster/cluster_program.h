#pragma once

#include "core/bounds/cluster/joint_chain.h"
#include "core/bounds/cutting_planes/cutting_planes.h"

#include <map>
#include <vector>

namespace trunkline {

/// Links whose occupancies are followed together, in rising order.
using Cluster = std::vector<int>;

/// The size of a cluster's chain. It follows the routes through the cluster. With `allRoutes`, the chain of
/// one or two links also follows the other routes of their demands: a call that takes one cannot take
/// another, so that tightens the bound.
double chainVariables(const RoutedNetwork& network, const Cluster& cluster, bool allRoutes);

/// `pooled` written out in full, to which the joint chains of clusters can be added. Each chain is a block of
/// its own; only ties join the blocks, by equating a chain's marginals with the chains of its parts.
class ClusterProgram {
public:
    /// Starts with a chain for each link, and for each cut that binds in `solved`.
    ClusterProgram(const RoutedNetwork& network, const Relaxation& pooled, const SolvedRelaxation& solved,
                   bool allRoutes);

    /// Variables and rows are appended, so an earlier solution remains a start.
    void add(const Cluster& cluster);

    const SparseProgram& program() const { return program_; }

    /// A bound that holds for any multipliers: the ties enter the objective, and each chain then earns its
    /// best alone.
    double certifiedBound(std::span<const double> dual, int sweeps, const Budget& budget) const;

    /// The reward of an approximate solution, less its violations of the rows times their multipliers.
    double estimatedOptimum(std::span<const double> primal, std::span<const double> dual) const;

private:
    struct Block {
        JointChain chain;
        std::vector<int> routes; ///< Of its streams, in rising order.
    };

    void addCut(const Relaxation::Link& link, std::span<const double> flows);
    void tieToFlows(const JointChain& chain, int stream, std::span<const int> flows);
    void tieEndings(const Block& block);
    void tieToPart(const Block& block, const Cluster& cluster, const Cluster& part, std::vector<bool>& tied);
    void addTie(std::span<const Term> terms);
    void sumToOne(const JointChain& chain);

    const RoutedNetwork& network_;
    const Relaxation& relaxation_;
    bool allRoutes_;
    std::vector<std::vector<double>> likelyOccupancy_;
    SparseProgram program_; ///< Its first variables are the flows' acceptances.
    std::map<Cluster, Block> blocks_;
    std::vector<JointChain> cutChains_;
    std::vector<int> ties_;
};

} // namespace trunkline
