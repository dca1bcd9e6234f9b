#include "core/bounds/mixed/violations.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// A smaller excess, as a share of the classes' load, is the simplex method's rounding.
constexpr double leastExcess = 1e-8;

} // namespace

PoolInspector::PoolInspector(const RoutedNetwork& network, const MixedPool& pool, int index, Goal goal,
                             std::span<const double> acceptance)
    : network_(network), pool_(pool), index_(index), goal_(goal), offered_(network.offeredReward()),
      acceptance_(pool.classes.size()) {
    for (int each = 0; each < std::ssize(pool.classes); ++each) {
        for (const int route : pool.classes[each].routes)
            acceptance_[each] += acceptance[route];
        if (acceptance_[each] > 0)
            ranked_.push_back(each);
    }
    std::ranges::stable_sort(ranked_, std::greater(), [&](int each) { return acceptance_[each]; });
}

Violation PoolInspector::violation(Limit::Type type, std::span<const int> classes,
                                   double excessCircuits) const {
    double circuits = 0;
    double dearest = 0;
    for (const int each : classes) {
        circuits += demandOf(each).circuitLoad();
        dearest = std::max(dearest, demandOf(each).reward / demandOf(each).size);
    }
    return {{type, index_, {classes.begin(), classes.end()}},
            goal_ == Goal::Reward ? excessCircuits * dearest / offered_ : excessCircuits / circuits};
}

std::optional<Violation> PoolInspector::worstFluid() const {
    std::vector<SizedLoad> loads = pool_.byKind(std::vector<double>(acceptance_.size()));
    double carried = 0;
    double mean = 0;
    double variance = 0;
    double worst = 0;
    std::size_t count = 0;
    for (std::size_t place = 0; place < ranked_.size(); ++place) {
        const int each = ranked_[place];
        loads[pool_.classes[each].kind].load += demandOf(each).load;
        carried += demandOf(each).circuitLoad() * acceptance_[each];
        mean += demandOf(each).circuitLoad();
        variance += demandOf(each).circuitLoad() * demandOf(each).size;
        if (place + 1 < ranked_.size() && acceptance_[ranked_[place + 1]] > acceptance_[each] - leastExcess)
            continue;
        // The mean and the variance alone limit the overflow (Scarf's bound), which spares most recursions.
        const double spare = pool_.capacity - mean;
        const double mostOverflow = (std::sqrt(variance + spare * spare) - spare) / 2;
        if (carried - (mean - mostOverflow) <= worst)
            continue;
        const double excess = carried - fluidCarried(loads, pool_.capacity);
        if (excess > std::max(worst, leastExcess * mean)) {
            worst = excess;
            count = place + 1;
        }
    }
    if (count == 0)
        return std::nullopt;
    return violation(Limit::Type::Fluid, std::span(ranked_).first(count), worst);
}

std::vector<Violation> PoolInspector::worstAdmitted(const MixedMaster& master) const {
    std::vector<Violation> violations;
    for (int kind = 0; kind < std::ssize(pool_.kinds); ++kind) {
        std::vector<int> classes;
        double load = 0;
        double carried = 0;
        double worst = 0;
        std::size_t count = 0;
        for (const int each : ranked_) {
            if (pool_.classes[each].kind != kind)
                continue;
            classes.push_back(each);
            load += demandOf(each).load;
            carried += demandOf(each).load * acceptance_[each];
            const double excess = carried - load * (1 - master.lostShare(index_, kind, load));
            if (excess > std::max(worst, leastExcess * load)) {
                worst = excess;
                count = classes.size();
            }
        }
        if (count > 0)
            violations.push_back(violation(Limit::Type::Admitted, std::span(classes).first(count),
                                           worst * pool_.kinds[kind].size));
    }
    return violations;
}

std::vector<SizedLoad> PoolInspector::flows() const {
    std::vector<double> flows = acceptance_;
    for (const int each : ranked_)
        flows[each] *= demandOf(each).load;
    return pool_.byKind(flows);
}

double PoolInspector::costOfSharing() const {
    const std::vector<double> blocking = kaufmanRoberts(flows(), pool_.capacity);
    double cost = 0;
    for (const int each : ranked_) {
        const double lost = acceptance_[each] * blocking[pool_.classes[each].kind];
        cost = goal_ == Goal::Reward ? cost + lost * demandOf(each).load * demandOf(each).reward / offered_
                                     : std::max(cost, lost);
    }
    return cost;
}

} // namespace trunkline
