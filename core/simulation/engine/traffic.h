#pragma once

#include "core/simulation/engine/network_state.h"

#include <cstdint>
#include <vector>

namespace trunkline {

/// The calls of all demands as one Poisson stream.
class Traffic {
public:
    explicit Traffic(const RouteTable& routes);

    /// Λ = Σ a: the arrivals in a mean holding time.
    double load() const { return load_; }

    /// The arrivals in so many mean holding times, but fewer where the load is `overwhelming`.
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

    double load_ = 0;
    double mostLoad_ = 0;
    std::uint64_t columnCount_ = 0;
    std::vector<Column> columns_;
};

} // namespace trunkline
