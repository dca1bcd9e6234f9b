#pragma once

#include "core/bounds/floor/floor_program.h"
#include "core/bounds/floor/pool_chain.h"

#include <map>
#include <set>

namespace trunkline {

/// Cutting planes: each round adds requirements that the last solution breaks, and solves again.
class FloorSearch {
public:
    FloorSearch(const SizingProblem& problem, const Budget& budget);
    FloorSearch(const FloorSearch&) = delete;
    FloorSearch& operator=(const FloorSearch&) = delete;

    const FloorProgram& program() const { return program_; }
    const std::vector<SizingScenario>& scenarios() const { return scenarios_; }

    /// A round of the simple floor: Erlang's formula across cuts. False if none was broken.
    bool addCuts();

    /// A round of the chains of links and of pools.
    void addChains();

    /// Column generation: takes up a proof's cheaper routes. False if there are none.
    bool listRoutes(std::vector<std::vector<Route>> routes);

    /// `effort` is 1 for an ordinary round.
    void solve(double effort = 1);

    /// Multiplies every load. The pools that were found, and their weights, are kept.
    void scaleLoads(double factor);

private:
    struct Chain {
        int scenario = 0;
        PoolChain chain;
        double multiplier = 0; ///< A running mean of its rows' multipliers.
    };
    using PoolKey = std::pair<int, std::vector<int>>; ///< A scenario, and links.

    bool requireCaptives(int scenario, const std::vector<int>& links, std::span<const double> capacities);
    void addChain(int scenario, const std::vector<int>& links);
    void findPools(std::span<const Requirement> active);
    void tighten(int scenario, std::span<const Requirement> active);
    void require(int chain);

    const Budget& budget_;
    std::vector<SizingScenario> scenarios_;
    FloorProgram program_;
    std::vector<Chain> chains_;
    std::set<PoolKey> chained_;
    std::map<PoolKey, double> captiveNeeds_;
    std::map<std::vector<int>, double> required_; ///< The greatest of those needs that the program has.
    int round_ = 0;
};

} // namespace trunkline
