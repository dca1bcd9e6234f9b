#include "core/studies/planning/capacity/search/allocation.h"

#include "core/support/limits.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// Keeps the merit of a free link finite.
constexpr double leastCost = 1e-9;

/// A large link grows by √C over this at a time, which changes its blocking little. Finer steps cost time.
constexpr double stepsPerDeviation = 16;

/// All merits are worked out afresh this often in as many additions as there are groups.
constexpr int refreshesPerSweep = 4;

using Links = std::vector<int>;

class Allocation {
public:
    Allocation(const std::vector<Surrogate*>& models, std::vector<int> capacities, const AllocationGoal& goal)
        : models_(models), goal_(goal), capacities_(std::move(capacities)) {
        for (const Links& group : goal.groups)
            if (std::ranges::any_of(group, [&](int link) { return bearsOnADemand(link); }))
                groups_.push_back(&group);
        for (const Links* group : groups_)
            for (const int link : *group)
                resize(link, goal.least[link]);
    }

    /// Adds where a step removes the most excess for its cost. A group's merit seldom rises as others grow,
    /// so only the leader's needs to be fresh (lazy evaluation).
    void grow(const Budget& budget) {
        std::vector<double> merits(groups_.size());
        for (auto sinceRefresh = std::ssize(groups_); !groups_.empty() && !budget.exhausted();) {
            const bool refresh =
                refreshesPerSweep * sinceRefresh >= std::ssize(groups_) || std::ranges::max(merits) <= 0;
            if (refresh) {
                std::ranges::transform(groups_, merits.begin(),
                                       [&](const Links* group) { return merit(*group); });
                sinceRefresh = 0;
            }
            const auto leader = std::ranges::max_element(merits) - merits.begin();
            if (merits[leader] <= 0)
                break;
            if (!refresh) {
                merits[leader] = merit(*groups_[leader]);
                if (merits[leader] < std::ranges::max(merits))
                    continue;
            }
            if (merits[leader] > 0)
                resizeAll(*groups_[leader], nextCapacity(*groups_[leader]));
            ++sinceRefresh;
        }
    }

    /// Takes back what later additions made needless, from the dearest links first.
    void prune() {
        std::ranges::stable_sort(groups_, std::greater(), [&](const Links* group) {
            return goal_.offers[group->front()].unitCostFor(capacities_[group->front()]);
        });
        for (const Links* group : groups_) {
            while (lower(*group)) {
            }
            const int top = greatest(*group);
            if (group->size() > 1 && goal_.offers[group->front()].below(top) == top - 1)
                for (const int link : *group)
                    if (capacities_[link] == top)
                        lower({link});
        }
    }

    const std::vector<int>& capacities() const { return capacities_; }

private:
    bool bearsOnADemand(int link) const {
        return std::ranges::any_of(models_,
                                   [&](const Surrogate* model) { return model->bearsOnADemand(link); });
    }

    void resize(int link, int capacity) {
        capacities_[link] = capacity;
        for (Surrogate* model : models_)
            model->resize(link, capacity);
    }

    void resizeAll(const Links& links, int capacity) {
        for (const int link : links)
            resize(link, capacity);
    }

    int greatest(const Links& links) const {
        return capacities_[std::ranges::max(links, {}, [&](int link) { return capacities_[link]; })];
    }

    /// Links that differ first become equal.
    int nextCapacity(const Links& links) const {
        const int top = greatest(links);
        if (std::ranges::any_of(links, [&](int link) { return capacities_[link] < top; }))
            return top;
        return goal_.offers[links.front()].roundUp(
            top + std::max(1, static_cast<int>(std::sqrt(top) / stepsPerDeviation)));
    }

    double excess(const Links& links) const {
        double sum = 0;
        for (const Surrogate* model : models_)
            sum += model->excessOn(links, goal_.target);
        return sum;
    }

    double excessAt(const Links& links, int capacity) {
        std::vector<int> present;
        present.reserve(links.size());
        for (const int link : links)
            present.push_back(capacities_[link]);
        resizeAll(links, capacity);
        const double sum = excess(links);
        for (std::size_t place = 0; place < links.size(); ++place)
            resize(links[place], present[place]);
        return sum;
    }

    double merit(const Links& links) {
        const int capacity = nextCapacity(links);
        const double now = excess(links);
        if (now == 0 || capacity > limits::circuits)
            return 0;
        double cost = leastCost;
        for (const int link : links)
            cost += goal_.offers[link].cost(capacity) - goal_.offers[link].cost(capacities_[link]);
        return (now - excessAt(links, capacity)) / std::max(cost, leastCost);
    }

    /// One step down, if that is allowed and leaves every demand within the target.
    bool lower(const Links& links) {
        const int top = greatest(links);
        const int capacity = goal_.offers[links.front()].below(top);
        if (capacity == top ||
            std::ranges::any_of(links, [&](int link) { return capacity < goal_.least[link]; }) ||
            excessAt(links, capacity) > 0)
            return false;
        resizeAll(links, capacity);
        return true;
    }

    const std::vector<Surrogate*>& models_;
    const AllocationGoal& goal_;
    std::vector<int> capacities_;
    std::vector<const Links*> groups_;
};

} // namespace

std::vector<int> allocateCircuits(const std::vector<Surrogate*>& models, std::vector<int> capacities,
                                  const AllocationGoal& goal, const Budget& budget) {
    Allocation allocation(models, std::move(capacities), goal);
    allocation.grow(budget);
    allocation.prune();
    return allocation.capacities();
}

} // namespace trunkline
