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
