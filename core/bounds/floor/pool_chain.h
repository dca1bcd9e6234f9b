#pragma once

#include "core/bounds/floor/admission_chain.h"
#include "core/bounds/floor/floor_program.h"

#include <optional>
#include <span>
#include <vector>

namespace trunkline {

/// A demand that may use a pool of links.
struct FloorUser {
    int demand = 0;
    std::vector<int> routes; ///< Those that take a link of the pool.
    bool captive = false;    ///< No design gives it another.
};

/// The users that have calls to carry, in rising order of demand.
std::vector<FloorUser> usersOf(const SizingScenario& scenario, std::span<const int> links);

/// The calls that hold a link of a pool, as one link's chain whose capacity is free to choose. If a circuit
/// held by demand k is worth v(k), then under any policy Σ v × flow ≤ circuits + H(v), where H is the most
/// that the chain can earn beyond its circuits. Any values give a true row; `improve` looks for strong ones.
class PoolChain {
public:
    /// The users must have one holding time. `scenario` must outlive the chain.
    PoolChain(const SizingScenario& scenario, std::vector<int> links, std::vector<FloorUser> users,
              const FloorProgram& program);

    const std::vector<int>& links() const { return links_; }

    /// After the scenario has gained routes. The old users keep their values.
    void followRoutes();

    /// Adds `weight` times each user's value to the cost of its routes through the pool.
    void charge(double weight, std::span<double> routeCosts) const;

    /// By estimateCircuits.
    double circuitsFor(std::span<const double> flows) const;

    /// One step of gradient ascent on Σ v × flow − H(v), of about `rate` in the logarithm of each value.
    void improve(std::span<const double> flows, double rate);

    /// The row for the present values. Unset if the budget ends first.
    std::optional<Requirement> requirement(const Budget& budget);

private:
    /// The state of Adam (Kingma and Ba) for one value: running means of its gradient and of its square.
    struct Moments {
        double first = 0;
        double second = 0;
    };

    /// What the best rule does with the present values.
    struct Response {
        double gain = 0;
        double worth = 0;           ///< Of a further circuit.
        std::vector<double> shares; ///< Of each user's calls, those admitted.
    };

    double share(const FloorUser& user, std::span<const double> flows) const;
    std::vector<CallClass> offerCalls();
    Response respond(double circuits);
    std::optional<double> greatestSurplus(const Budget& budget);

    const SizingScenario& scenario_;
    std::vector<int> links_;
    std::vector<FloorUser> users_;
    std::vector<double> values_;
    std::vector<Moments> moments_;
    int unit_ = 0; ///< The chain counts this many circuits as one: a divisor of every size.
    double installed_;
    int stride_;
    std::optional<double> circuits_; ///< Where the values are a tangent.
    AdmissionChain chain_;
    double rescaling_ = 1; ///< Of the values, since the chain last saw them.
};

} // namespace trunkline
