#pragma once

#include "core/bounds/cluster/joint_chain.h"
#include "core/bounds/cutting_planes/pooled.h"

#include <map>
#include <vector>

namespace trunkline {

/// Links whose occupancies are followed together, in rising order.
using Cluster = std::vector<int>;

/// `pooled` written out in full, to which the joint chains of clusters can be added. Each chain is a block of
/// its own; only ties join the blocks, by equating a chain's marginals with the chains of its parts.
class ClusterProgram {
public:
    /// Starts with a chain for each link, and for each cut that binds in `solved`.
    ClusterProgram(const RoutedNetwork& network, const PooledRelaxation& pooled,
                   const SolvedRelaxation& solved);

    /// Variables and rows are appended, so an earlier solution remains a start.
    void add(const Cluster& cluster);
    double variablesFor(const Cluster& cluster) const;

    const SparseProgram& program() const { return program_; }

    /// A bound that holds for any multipliers: the ties are priced, and each chain then earns its best alone.
    double certifiedBound(std::span<const double> dual, int sweeps, const Budget& budget) const;

    /// The reward of an approximate solution, less what its violations of the rows are worth.
    double estimatedOptimum(std::span<const double> primal, std::span<const double> dual) const;

private:
    struct Block {
        JointChain chain;
        std::vector<int> routes; ///< Of its streams, in rising order.
    };

    std::vector<int> routesOf(const Cluster& cluster) const;
    ChainShape shapeOf(const Cluster& cluster, const std::vector<int>& routes) const;
    void addPooledLink(const Relaxation::Link& link, int capacity, std::span<const double> flows);
    void tieToFlows(const JointChain& chain, int stream, std::span<const int> flows);
    void tieEndings(const Block& block);
    void tieToPart(const Block& block, const Cluster& cluster, const Cluster& part, std::vector<bool>& tied);
    void addTie(std::span<const Term> terms);
    void sumToOne(const JointChain& chain);

    const RoutedNetwork& network_;
    const Relaxation& relaxation_;
    std::vector<std::vector<double>> likelyOccupancy_;
    SparseProgram program_; ///< Its first variables are the flows' acceptances.
    std::map<Cluster, Block> blocks_;
    std::vector<JointChain> pooledChains_;
    std::vector<int> ties_;
};

} // namespace trunkline
