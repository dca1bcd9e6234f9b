#pragma once

#include "core/bounds/relaxation/relaxation.h"

#include <span>
#include <vector>

/// Both sides of a relaxation's optimum, computed from the network itself and trusting no LP solver.
namespace trunkline {

struct Multipliers {
    std::vector<std::vector<double>> classValue; ///< u, for each class of each link; none is negative.
    std::vector<double> balance;
};

/// A bound that holds for any multipliers: Σ_l g_l(u_l), plus what each demand earns at rewards net of them.
double certifiedBound(Relaxation& relaxation, const Multipliers& multipliers, const Budget& budget);

/// The Certificate for calls of one kind. With every load multiplied by f,
///
///     reward ≤ Σ_pools g(u; f a) + f Σ_demands a (w − least Σ u on a route)⁺,
///
/// where g is the gain of a link's or a pool's best admission rule, were each class's reward its multiplier
/// u.
struct ChainCertificate {
    std::vector<std::pair<int, std::vector<CallClass>>> chains; ///< The capacity and the classes of each.
    double fluidGain = 0; ///< Σ C u over the links that take a steady fluid.
    double surplus = 0;   ///< The sum over the demands.

    void add(int capacity, std::vector<CallClass> classes);
    double gain(double loadFactor = 1) const; ///< The first sum.
    double operator()(double loadFactor, const Budget& = {}) const;
};

ChainCertificate certificateOf(const Relaxation& relaxation, const Multipliers& multipliers);

/// A share of its calls that no policy carries of every demand at once, given that Σ cost × carried ≤ gain.
double fairShareCeiling(const RoutedNetwork& network, std::span<const double> cost, double gain);

/// Changes each route's values until it nets what its demand's calls do on average. In the certificate an
/// error in a net reward costs the demand's whole load, but inside a link only the route's small share of it.
Multipliers levelled(const Relaxation& relaxation, Multipliers multipliers, std::span<const double> flows);

/// Every link's verdict on some flows, and flows no larger that satisfy the whole relaxation.
struct Inspection {
    std::vector<Probe> probes;
    std::vector<double> feasible;
    double reward = 0; ///< Of the feasible flows.
};

/// The links marked in `ignored` are taken to carry whatever they are asked.
Inspection inspect(const Relaxation& relaxation, std::span<const double> flows, const Budget& budget,
                   const std::vector<bool>& ignored = {});

} // namespace trunkline
