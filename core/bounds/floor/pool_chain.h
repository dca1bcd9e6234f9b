#pragma once

#include "core/bounds/floor/admission_chain.h"
#include "core/bounds/floor/floor_program.h"
#include "core/support/adam.h"

#include <optional>
#include <span>
#include <vector>

namespace trunkline {

/// The calls that hold a link of a pool, as one link's chain whose capacity is free to choose. If a circuit
/// held by demand k earns the weight v(k), then under any policy Σ v × flow ≤ circuits + H(v), where H is the
/// most that the chain can earn beyond its circuits. Any weights give a true row; `improve` looks for strong
/// ones.
class PoolChain {
public:
    /// One chain can follow only calls of one holding time, and takes that with the most load. `scenario`
    /// must outlive it.
    PoolChain(const SizingScenario& scenario, std::vector<int> links, const FloorProgram& program);

    const std::vector<int>& links() const { return links_; }
    bool hasUsers() const { return !users_.empty(); }

    /// After the scenario has gained routes. The old users keep their weights.
    void followRoutes();

    /// Adds `multiplier` times each user's weight to the cost of its routes through the pool.
    void addCosts(double multiplier, std::span<double> routeCosts) const;

    /// By estimateCircuits.
    double circuitsFor(std::span<const double> flows) const;

    /// One step of gradient ascent on Σ v × flow − H(v), of about `rate` in the logarithm of each weight.
    void improve(std::span<const double> flows, double rate);

    /// The row for the present weights. Unset if the budget ends first.
    std::optional<Requirement> requirement(const Budget& budget);

private:
    struct User : PoolUser {
        bool captive = false;
        double weight = 0;
        Adam adam;
    };

    /// What the best rule does with the present weights.
    struct Response {
        double gain = 0;
        double slope = 0;           ///< What a further circuit would add to the gain.
        std::vector<double> shares; ///< Of each user's calls, those admitted.
    };

    void findUsers(double firstWeight);
    double share(const User& user, std::span<const double> flows) const;
    std::vector<CallClass> offerCalls();
    Response respond(double circuits);
    std::optional<double> greatestSurplus(const Budget& budget);

    const SizingScenario& scenario_;
    std::vector<int> links_;
    double holdingTime_;
    std::vector<User> users_; ///< In rising order of demand.
    int unit_ = 0;            ///< The chain counts this many circuits as one: a divisor of every size.
    double installed_;
    int stride_;
    std::optional<double> circuits_; ///< Where the weights are a tangent.
    AdmissionChain chain_;
    double rescaling_ = 1; ///< Of the weights, since the chain last saw them.
};

} // namespace trunkline
