#include "core/bounds/mixed/violations.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// A smaller excess, as a share of the classes' load, is the simplex method's rounding.
constexpr double leastExcess = 1e-8;

/// Of all the sets of classes with a given load, that with the highest acceptances carries most. So the limit
/// that is broken most is on the first few of `ranked`.
struct Separation {
    const RoutedNetwork& network;
    const MixedPool& pool;
    std::vector<double> acceptance; ///< Of each class.
    std::vector<int> ranked;        ///< The classes that carry anything, by falling acceptance.

    Violation worstFluid(int index) const {
        Violation worst{{Limit::Type::Fluid, index}};
        std::vector<SizedLoad> loads = pool.byKind(std::vector<double>(acceptance.size()));
        double carried = 0;
        double mean = 0;
        double variance = 0;
        for (auto each = ranked.begin(); each != ranked.end(); ++each) {
            const RoutedDemand& demand = network.demands[pool.classes[*each].demand];
            loads[pool.classes[*each].kind].load += demand.load;
            carried += demand.circuitLoad() * acceptance[*each];
            mean += demand.circuitLoad();
            variance += demand.circuitLoad() * demand.size;
            if (each + 1 != ranked.end() && acceptance[each[1]] > acceptance[*each] - leastExcess)
                continue;
            // The mean and the variance alone limit the overflow (Scarf's bound), which spares most
            // recursions.
            const double spare = pool.capacity - mean;
            const double mostOverflow = (std::sqrt(variance + spare * spare) - spare) / 2;
            if (carried - (mean - mostOverflow) <= worst.circuits)
                continue;
            const double excess = carried - fluidCarried(loads, pool.capacity);
            if (excess > std::max(worst.circuits, leastExcess * mean))
                worst = {{Limit::Type::Fluid, index, {ranked.begin(), each + 1}}, excess};
        }
        return worst;
    }

    Violation worstAdmitted(int index, int kind, const MixedMaster& master) const {
        Violation worst;
        Limit limit{Limit::Type::Admitted, index};
        double load = 0;
        double carried = 0;
        for (const int each : ranked) {
            if (pool.classes[each].kind != kind)
                continue;
            const RoutedDemand& demand = network.demands[pool.classes[each].demand];
            limit.classes.push_back(each);
            load += demand.load;
            carried += demand.load * acceptance[each];
            const double excess = carried - master.mostCarried(index, kind, load);
            if (excess > leastExcess * load && excess * demand.size > worst.circuits)
                worst = {limit, excess * demand.size};
        }
        return worst;
    }
};

} // namespace

std::vector<double> classAcceptances(const MixedPool& pool, std::span<const double> acceptance) {
    std::vector<double> sums(pool.classes.size());
    for (std::size_t each = 0; each < sums.size(); ++each)
        for (const int route : pool.classes[each].routes)
            sums[each] += acceptance[route];
    return sums;
}

std::vector<Violation> violationsOf(const RoutedNetwork& network, const MixedPool& pool, int index,
                                    const MixedMaster& master, std::span<const double> acceptance) {
    Separation separation{network, pool, classAcceptances(pool, acceptance)};
    for (int each = 0; each < std::ssize(pool.classes); ++each)
        if (separation.acceptance[each] > 0)
            separation.ranked.push_back(each);
    std::ranges::stable_sort(separation.ranked, std::greater(),
                             [&](int each) { return separation.acceptance[each]; });

    std::vector<Violation> violations;
    for (int kind = 0; kind < std::ssize(pool.kinds) && master.hasChain(index); ++kind)
        violations.push_back(separation.worstAdmitted(index, kind, master));
    if (!master.hasChain(index) || !pool.hasExactChain()) // An exact chain implies the fluid limits.
        violations.push_back(separation.worstFluid(index));
    std::erase_if(violations, [](const Violation& violation) { return violation.circuits == 0; });
    return violations;
}

} // namespace trunkline
