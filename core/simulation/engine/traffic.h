#pragma once

#include "core/simulation/engine/network_state.h"

#include <cstdint>
#include <vector>

namespace trunkline {

/// The calls of all demands as one Poisson stream. The unit of time, here called a holding time, is the
/// longest of the demands' mean holding times.
class Traffic {
public:
    explicit Traffic(const RouteTable& routes);

    /// Λ = Σ a μ: the arrivals in a holding time. Where all calls last alike, that is the offered load.
    double load() const { return load_; }

    /// μ, the rate at which a call of the demand ends: 1 for the longest calls.
    double pace(int demand) const { return paces_[demand]; }

    /// The same for one of RouteTable::kinds; where those are not exact, the highest in the kind.
    double paceOfKind(int kind) const { return pacesOfKinds_[kind]; }

    /// A call of a kind that is not exact is picked to end at the kind's pace, and does so with this chance.
    double chanceToEnd(int demand, int kind) const { return pace(demand) / paceOfKind(kind); }

    /// Whether some calls outlast others so far that the run could not cover them, and they were brought
    /// closer at the same loads. The short calls still settle between the moves of the long ones, so this
    /// changes results little, and those of `direct` not at all.
    bool narrowed() const { return narrowed_; }

    /// What is then left of a gap between one mean holding time and the next, as a ratio.
    static constexpr double narrowedGap = 100;

    /// Whether the demand is under an erlang, and its calls are among the 1% that earn most. A run meets too
    /// few of those to count them, and must ask instead what the policy would do with one.
    bool isRareAndValuable(int demand) const { return rareAndValuable_[demand]; }

    /// The arrivals in so many holding times, but fewer where the load is `overwhelming`.
    std::int64_t arrivalsIn(double holdingTimes) const;

    /// Whether calls outnumber circuits so far that whole holding times cannot be simulated.
    bool overwhelming() const { return load_ > mostLoad_; }

    /// The arrivals after which a run has forgotten its start, unless the network is slow to settle.
    std::int64_t warmUp() const;

    /// The demand that 32 random bits stand for, by Walker's alias method. Needs a load above 0.
    int demandAt(std::uint32_t bits) const {
        const std::uint64_t point = bits * columnCount_;
        const Column& column = columns_[point >> 32];
        return column.demands[static_cast<std::uint32_t>(point) >= column.threshold];
    }

private:
    struct Column {
        std::uint32_t threshold = 0;
        int demands[2] = {}; ///< Below the threshold, and from it up.
    };

    void setPaces(const RouteTable& routes, double widestGap);
    void findRareAndValuable(const RouteTable& routes);
    void buildColumns(const RouteTable& routes);

    std::vector<double> paces_;
    std::vector<double> pacesOfKinds_;
    std::vector<bool> rareAndValuable_;
    bool narrowed_ = false;
    double load_ = 0;
    double mostLoad_ = 0;
    std::uint64_t columnCount_ = 0;
    std::vector<Column> columns_;
};

} // namespace trunkline
