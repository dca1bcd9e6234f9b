#include "core/link/kind_states.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace trunkline {
namespace {

/// The entries of a chain's band: 400 MB.
constexpr double mostEntries = 5e7;

/// A group's circuits are a multiple of this.
int stepOf(std::span<const int> group, std::span<const CallKind> kinds) {
    int step = 0;
    for (const int kind : group)
        step = std::gcd(step, kinds[kind].size);
    return step;
}

/// States are numbered in lexicographic order, so the band is narrowest with the finest steps first.
std::vector<std::vector<int>> gather(std::span<const CallKind> kinds, std::span<const int> groups) {
    std::vector<std::vector<int>> gathered(kinds.size());
    for (int kind = 0; kind < std::ssize(kinds); ++kind) {
        if (kinds[kind].size < 1 || !(kinds[kind].holdingTime > 0))
            throw std::invalid_argument("a call's size and holding time must be positive");
        gathered.at(groups.empty() ? kind : groups[kind]).push_back(kind);
    }
    std::erase(gathered, std::vector<int>());
    std::ranges::stable_sort(gathered, {},
                             [&](const std::vector<int>& group) { return stepOf(group, kinds); });
    return gathered;
}

/// Whether each number of circuits from 0 to the capacity is a sum of the group's sizes.
std::vector<bool> possibleHoldings(std::span<const int> group, std::span<const CallKind> kinds,
                                   int capacity) {
    std::vector<bool> possible(capacity + 1);
    possible[0] = true;
    for (const int kind : group)
        for (int held = kinds[kind].size; held <= capacity; ++held)
            possible[held] = possible[held] || possible[held - kinds[kind].size];
    return possible;
}

/// The circuits that each group holds in each state, in lexicographic order.
std::vector<std::vector<int>> listStates(int capacity, std::span<const CallKind> kinds,
                                         const std::vector<std::vector<int>>& groups) {
    std::vector<std::vector<int>> states(1);
    for (const std::vector<int>& group : groups) {
        const std::vector<bool> possible = possibleHoldings(group, kinds, capacity);
        std::vector<std::vector<int>> longer;
        for (const std::vector<int>& start : states) {
            const int free = capacity - std::reduce(start.begin(), start.end());
            for (int held = 0; held <= free; ++held)
                if (possible[held])
                    longer.emplace_back(start).push_back(held);
        }
        states = std::move(longer);
    }
    return states;
}

} // namespace

KindStates::KindStates(int capacity, std::span<const CallKind> kinds, std::span<const int> groups)
    : kinds_(kinds.begin(), kinds.end()), kindsByGroup_(gather(kinds, groups)),
      work_(capacity < 0 ? 0 : work(capacity, kinds, groups)) {
    if (capacity < 0 || work_ == std::numeric_limits<double>::infinity())
        throw std::invalid_argument("a link's capacity is negative, or its chain has too many states");
    const std::vector<std::vector<int>> states = listStates(capacity, kinds, kindsByGroup_);
    for (const std::vector<int>& held : states)
        occupancy_.push_back(std::reduce(held.begin(), held.end()));
    after_.assign(states.size() * kinds.size(), none);
    before_ = after_;
    calls_.resize(after_.size());

    std::vector<int> wanted;
    for (int group = 0; group < std::ssize(kindsByGroup_); ++group) {
        for (const int kind : kindsByGroup_[group]) {
            int next = 0; // Adding a call keeps the order of the states.
            for (int state = 0; state < stateCount(); ++state) {
                calls_[state * kindCount() + kind] = 1.0 * states[state][group] / kinds[kind].size;
                if (occupancy_[state] + kinds[kind].size > capacity)
                    continue;
                wanted = states[state];
                wanted[group] += kinds[kind].size;
                while (states[next] != wanted)
                    ++next;
                after_[state * kindCount() + kind] = next;
                before_[next * kindCount() + kind] = state;
            }
        }
    }
}

// The states that share the first group's holding form a slab, and a move spans as many slabs as its call
// has steps.
double KindStates::work(int capacity, std::span<const CallKind> kinds, std::span<const int> groups) {
    const std::vector<std::vector<int>> gathered = gather(kinds, groups);
    if (gathered.empty())
        return 1;
    std::vector<double> slab(capacity + 1, 1.0); // Its states, by the circuits left to the other groups.
    for (std::size_t group = 1; group < gathered.size(); ++group) {
        const int step = stepOf(gathered[group], kinds);
        for (int free = step; free <= capacity; ++free)
            slab[free] += slab[free - step];
    }
    const int step = stepOf(gathered[0], kinds);
    int slabsSpanned = 1;
    for (const int kind : gathered[0])
        slabsSpanned = std::max(slabsSpanned, std::min(kinds[kind].size, capacity) / step);

    constexpr double workToAMove = 30; // Choosing a state's moves, beside eliminating them. Measured.
    double entries = 0;
    double work = 0;
    for (int free = capacity; free >= 0; free -= step) {
        const double width = slab[free] * slabsSpanned;
        entries += slab[free] * (2 * width + 2 * std::ssize(kinds));
        work += slab[free] * (width * width + workToAMove * std::ssize(kinds));
    }
    return entries <= mostEntries ? work : std::numeric_limits<double>::infinity();
}

std::vector<int> KindStates::reach() const {
    std::vector<int> reach(stateCount());
    int highest = 0;
    for (int state = 0; state < stateCount(); ++state) {
        for (int kind = 0; kind < kindCount(); ++kind)
            highest = std::max(highest, after(state, kind));
        reach[state] = std::max(highest, state);
    }
    return reach;
}

} // namespace trunkline
