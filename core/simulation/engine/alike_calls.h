#pragma once

#include "core/simulation/engine/call_event.h"

#include <algorithm>
#include <cstdint>

namespace trunkline {

/// What CallsByKind is where all calls are alike. With N in progress the next event is an arrival with
/// probability Λ/(Λ+N), and otherwise the end of a call picked at random. It is a view, small enough for
/// registers, of a list that has room for the calls to come.
struct AlikeCalls {
    double load = 0;
    int* notes = nullptr; ///< In no order, from index 1.
    std::int64_t count = 0;

    /// The upper half of the bits is a share u of 2³², and a call arrives if u ≥ N/(Λ+N). The lower half
    /// picks the call that ends, and is free to pick the demand of one that arrives.
    CallEvent eventAt(std::uint64_t bits) const {
        constexpr double largestWeight = 9e18; // Just fits 64 bits.
        const auto draw = static_cast<std::int64_t>(bits >> 32);
        const auto weight =
            static_cast<std::int64_t>(std::min(load * static_cast<double>(draw), largestWeight));
        return {.arrives = weight >= count * ((std::int64_t{1} << 32) - draw) ? 1 : 0,
                .place = static_cast<int>((static_cast<std::uint32_t>(bits) * count) >> 32)};
    }

    int noteOf(const CallEvent& event) const { return notes[event.place + 1]; }

    /// An arrival joins the end of the list; the last call fills the place of one that ends.
    void apply(const CallEvent& event, int note) {
        notes[selectWithoutBranch(event.arrives, static_cast<int>(count), event.place) + 1] =
            selectWithoutBranch(event.arrives, note, notes[count]);
        count += 2 * event.arrives - 1;
    }
};

} // namespace trunkline
