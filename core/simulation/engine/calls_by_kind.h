#pragma once

#include "core/simulation/engine/call_event.h"
#include "core/simulation/engine/traffic.h"

#include <cstdint>
#include <vector>

namespace trunkline {

/// The calls in progress where they are of several kinds, and the race for the next event. Arrivals come at
/// the rate Λ, and the N_k calls of kind k end at the rate N_k μ_k. Rates are scaled to whole numbers, so
/// that their sum can follow each event without gathering rounding errors.
class CallsByKind {
public:
    CallsByKind() = default;
    CallsByKind(const RouteTable& routes, const Traffic& traffic);

    /// The event that 64 random bits stand for. The lower half picks the call that ends, and is free to pick
    /// the demand of one that arrives.
    CallEvent eventAt(std::uint64_t bits) const {
        __extension__ using Wide = unsigned __int128;
        const auto point = static_cast<std::int64_t>((static_cast<Wide>(bits) * totalRate_) >> 64);
        int kind = 0;
        std::int64_t edge = arrivalRate_;
        for (auto list = lists_.begin(); list != lists_.end() - 1; ++list) {
            edge += list->count * list->rate;
            kind += point >= edge ? 1 : 0;
        }
        return {.arrives = point < arrivalRate_ ? 1 : 0,
                .kind = kind,
                .place = static_cast<int>((static_cast<std::uint32_t>(bits) * lists_[kind].count) >> 32)};
    }

    /// What was noted of the call that would end.
    int noteOf(const CallEvent& event) const { return lists_[event.kind].notes[event.place + 1]; }

    /// Adds a call that arrives, with a note such as its route, or removes one that ends.
    void apply(const CallEvent& event, int note) {
        List& list = lists_[event.kind];
        const std::int64_t change = 2 * event.arrives - 1;
        list.notes[selectWithoutBranch(event.arrives, static_cast<int>(list.count), event.place) + 1] =
            selectWithoutBranch(event.arrives, note, list.notes[list.count]);
        list.count += change;
        totalRate_ += change * list.rate;
    }

    /// Must come before so many calls are added.
    void makeRoom(int calls);

    void add(int kind, int note);

private:
    struct List {
        std::int64_t count = 0;
        std::int64_t rate = 0;
        std::vector<int> notes{0}; ///< In no order, from index 1.
    };

    std::vector<List> lists_;
    std::int64_t arrivalRate_ = 0;
    std::uint64_t totalRate_ = 0;
};

} // namespace trunkline
