#include "core/studies/planning/capacity/search/link_offer.h"

#include "core/support/limits.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace trunkline {
namespace {

double unitCostOf(const CapacityModule& module) {
    return module.cost / module.circuits;
}

int modulesToHold(int circuits, const CapacityModule& module) {
    return circuits > 0 ? (circuits - 1) / module.circuits + 1 : 0;
}

/// The covering knapsack problem, by branch and bound.
class ModuleSearch {
public:
    ModuleSearch(std::span<const CapacityModule> modules, int circuits)
        : modules_(modules), counts_(modules.size()) {
        branch(0, circuits, 0);
    }

    std::vector<int> best;

private:
    void branch(std::size_t kind, int missing, double cost) {
        if (missing <= 0) {
            if (cost < leastCost_) {
                leastCost_ = cost;
                best = counts_;
            }
            return;
        }
        const CapacityModule& module = modules_[kind];
        const bool last = kind + 1 == modules_.size();
        for (int count = modulesToHold(missing, module); count >= 0 && branchesLeft_-- > 0; --count) {
            const int rest = missing - count * module.circuits;
            const double spent = cost + count * module.cost;
            // The rest costs at least the next module's unit cost, and that bound rises as the count falls.
            if (rest > 0 && (last || spent + rest * unitCostOf(modules_[kind + 1]) >= leastCost_))
                break;
            counts_[kind] = count;
            branch(kind + 1, rest, spent);
        }
        counts_[kind] = 0;
    }

    std::span<const CapacityModule> modules_;
    std::vector<int> counts_;
    double leastCost_ = std::numeric_limits<double>::infinity();

    /// Only many modules of nearly one unit cost use these up, and then the choice among them hardly matters.
    int branchesLeft_ = 20'000;
};

} // namespace

LinkOffer::LinkOffer(int installed, std::vector<CapacityModule> modules, double fixedCost)
    : installed_(installed), fixedCost_(installed == 0 ? fixedCost : 0), modules_(std::move(modules)) {
    std::ranges::stable_sort(modules_, {}, [](const CapacityModule& module) {
        return std::pair(unitCostOf(module), -module.circuits);
    });
}

LinkOffer::Purchase LinkOffer::cheapest(int capacity) const {
    Purchase purchase{.capacity = installed_};
    if (modules_.empty())
        return purchase;
    purchase.counts = ModuleSearch(modules_, capacity - installed_).best;
    for (std::size_t kind = 0; kind < modules_.size(); ++kind) {
        purchase.capacity += purchase.counts[kind] * modules_[kind].circuits;
        purchase.cost += purchase.counts[kind] * modules_[kind].cost;
    }
    return purchase;
}

int LinkOffer::roundUp(int capacity) const {
    if (modules_.size() == 1)
        return installed_ + modulesToHold(capacity - installed_, modules_[0]) * modules_[0].circuits;
    // Among purchases of one cost, another may hold still more.
    const int bought = cheapest(capacity).capacity;
    return bought > capacity ? roundUp(bought) : bought;
}

double LinkOffer::cost(int capacity) const {
    return (capacity > 0 ? fixedCost_ : 0) +
           (modules_.size() == 1 ? modulesToHold(capacity - installed_, modules_[0]) * modules_[0].cost
                                 : cheapest(capacity).cost);
}

int LinkOffer::below(int capacity) const {
    int low = installed_;
    for (int high = capacity; high - low > 1;) {
        const int middle = low + (high - low) / 2;
        (roundUp(middle) < capacity ? low : high) = middle;
    }
    return roundUp(low);
}

double LinkOffer::unitCostFor(double circuits) const {
    const int wanted = static_cast<int>(std::clamp<double>(std::ceil(circuits), 1, limits::circuits));
    const Purchase purchase = cheapest(installed_ + wanted);
    return purchase.cost / std::max(1, purchase.capacity - installed_);
}

int LinkOffer::smallestModule() const {
    return modules_.empty() ? 0 : std::ranges::min(modules_, {}, &CapacityModule::circuits).circuits;
}

} // namespace trunkline
