#pragma once

#include "core/routes/call_kinds.h"

namespace trunkline {

/// The states of a link with several kinds of call. The kinds are put into groups, and a state is the
/// circuits that each group holds. With a group for each kind that says everything; with one group it is the
/// occupancy. State 0 is the empty link.
class KindStates {
public:
    static constexpr int none = -1;

    /// `groups` numbers the group of each kind from 0. If it is empty, each kind has its own.
    KindStates(int capacity, std::span<const CallKind> kinds, std::span<const int> groups = {});

    /// The multiplications in one elimination of the chain, or infinity if it would not fit in memory. It is
    /// counted without listing the states.
    static double work(int capacity, std::span<const CallKind> kinds, std::span<const int> groups = {});

    double work() const { return work_; }

    int stateCount() const { return static_cast<int>(occupancy_.size()); }
    int kindCount() const { return static_cast<int>(kinds_.size()); }
    const CallKind& kind(int index) const { return kinds_[index]; }
    const std::vector<std::vector<int>>& kindsByGroup() const { return kindsByGroup_; }

    int occupancy(int state) const { return occupancy_[state]; }

    /// The state after a call of the kind arrives, or before it did. `none` if there is no such state.
    int after(int state, int kind) const { return after_[state * kindCount() + kind]; }
    int before(int state, int kind) const { return before_[state * kindCount() + kind]; }

    /// The calls of the kind, if its group holds no others.
    double calls(int state, int kind) const { return calls_[state * kindCount() + kind]; }

    /// As BandedChain takes it.
    std::vector<int> reach() const;

private:
    std::vector<CallKind> kinds_;
    std::vector<std::vector<int>> kindsByGroup_; ///< The group with the finest steps comes first.
    double work_;
    std::vector<int> occupancy_;
    std::vector<int> after_;
    std::vector<int> before_;
    std::vector<double> calls_;
};

} // namespace trunkline
