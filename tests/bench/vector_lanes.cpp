#include "tests/bench/vector_lanes.h"

#include <random>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/vector_lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace trunkline::bench::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Ints = hn::ScalableTag<std::int32_t>;
using Words = hn::RebindToUnsigned<Ints>;
using Floats = hn::Rebind<float, Ints>;

/// xoshiro128+ in every lane.
class LaneRandom {
public:
    LaneRandom() {
        std::mt19937 seeder(1);
        std::vector<std::uint32_t> seeds(hn::Lanes(Words()));
        for (hn::Vec<Words>& word : state_) {
            for (std::uint32_t& seed : seeds)
                seed = seeder();
            word = hn::LoadU(Words(), seeds.data());
        }
    }

    hn::Vec<Floats> uniform() {
        const auto bits = hn::BitCast(Ints(), hn::ShiftRight<8>(state_[0] + state_[3]));
        const auto shifted = hn::ShiftLeft<9>(state_[1]);
        state_[2] = state_[2] ^ state_[0];
        state_[3] = state_[3] ^ state_[1];
        state_[1] = state_[1] ^ state_[2];
        state_[0] = state_[0] ^ state_[3];
        state_[2] = state_[2] ^ shifted;
        state_[3] = hn::RotateRight<21>(state_[3]);
        return hn::ConvertTo(Floats(), bits) * hn::Set(Floats(), 0x1p-24F);
    }

    hn::Vec<Ints> below(hn::Vec<Floats> count) { return hn::ConvertTo(Ints(), uniform() * count); }

private:
    hn::Vec<Words> state_[4];
};

/// The network in the shape that needs the fewest gathers: two small numbers share a word wherever they can.
struct LaneTables {
    std::vector<int> thresholds; ///< For each column of the alias table, out of 2²⁴.
    std::vector<int> offers; ///< Two for each column: a demand's first route, and its number of alternatives.
    std::vector<int> links;  ///< For each route, its two links.
    std::vector<int> reserves; ///< For each route, those of its two links.

    static int pack(int high, int low) { return high << 16 | low; }

    LaneTables(const RoutedNetwork& network, int reserve) {
        for (const RoutedDemand& demand : network.demands) {
            thresholds.push_back(1 << 23);
            offers.insert(offers.end(), 2, pack(demand.firstRoute, demand.routeCount - 1));
        }
        const int spareLink = static_cast<int>(network.links.size());
        for (const Route& route : network.routes) {
            links.push_back(pack(route.links[0], route.direct() ? spareLink : route.links[1]));
            reserves.push_back(route.direct() ? 0 : pack(reserve, reserve));
        }
    }
};

LaneCounts runLanes(const RoutedNetwork& network, int reserve, int events) {
    const Ints ints;
    const Floats floats;
    const int lanes = static_cast<int>(hn::Lanes(ints));
    const LaneTables tables(network, reserve);

    // The lanes of the state are interleaved. A call that is lost counts against the route that refused it.
    std::vector<int> free;
    std::vector<int> calls(lanes);
    for (const RoutedLink& link : network.links) {
        free.insert(free.end(), lanes, link.capacity);
        calls.resize(calls.size() + lanes * link.capacity);
    }
    free.insert(free.end(), lanes, 1 << 30);
    std::vector<int> outcomes(2 * network.routes.size() * lanes);

    using Vector = hn::Vec<Ints>;
    const auto zero = hn::Zero(ints);
    const auto one = hn::Set(ints, 1);
    const auto at = [&](Vector index) { return index * hn::Set(ints, lanes) + hn::Iota(ints, 0); };
    const auto high = [&](Vector word) { return hn::ShiftRight<16>(word); };
    const auto low = [&](Vector word) { return word & hn::Set(ints, 0xffff); };
    const auto read = [&](const std::vector<int>& from, Vector index) {
        return hn::GatherIndex(ints, from.data(), index);
    };
    const auto write = [&](std::vector<int>& to, Vector index, Vector value) {
        hn::ScatterIndex(value, ints, to.data(), index);
    };
    const auto load = hn::Set(floats, static_cast<float>(network.offeredLoad()));
    const auto columns = hn::Set(floats, static_cast<float>(network.demands.size()));

    LaneRandom random;
    auto count = zero;
    for (; events > 0; --events) {
        const auto point = hn::ConvertTo(ints, random.uniform() * (load + hn::ConvertTo(floats, count)));
        const auto departs = point < count;
        const auto place = at(hn::IfThenElse(departs, point, count));
        const auto column = random.below(columns);
        const auto aliased = read(tables.thresholds, column) < random.below(hn::Set(floats, 0x1p24F));
        const auto offer = read(tables.offers, column + column + hn::IfThenElseZero(aliased, one));
        const auto full = read(free, at(high(read(tables.links, high(offer))))) == zero;
        const auto detour = hn::IfThenElseZero(full, one + random.below(hn::ConvertTo(floats, low(offer))));
        const auto route = hn::IfThenElse(departs, read(calls, place), high(offer) + detour);

        const auto links = read(tables.links, route);
        const auto reserves = read(tables.reserves, route);
        const auto freeOnFirst = read(free, at(high(links)));
        const auto freeOnSecond = read(free, at(low(links)));
        const auto refused =
            hn::AndNot(departs, hn::Min(freeOnFirst - high(reserves), freeOnSecond - low(reserves)) < one);
        const auto change = hn::IfThenElse(departs, hn::Neg(one), hn::IfThenZeroElse(refused, one));
        write(free, at(high(links)), freeOnFirst - change);
        write(free, at(low(links)), freeOnSecond - change);
        write(calls, place, hn::IfThenElse(departs, read(calls, at(hn::Max(count - one, zero))), route));
        const auto outcome = at(route + route + hn::IfThenElseZero(refused, one));
        write(outcomes, outcome, read(outcomes, outcome) + hn::IfThenZeroElse(departs, one));
        count = count + change;
    }

    LaneCounts counts;
    for (int index = 0; index < std::ssize(outcomes); ++index) {
        counts.arrivals += outcomes[index];
        counts.lost += outcomes[index] * (index / lanes % 2);
    }
    return counts;
}

} // namespace trunkline::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace trunkline::bench {

HWY_EXPORT(runLanes);

LaneCounts runDarInLanes(const RoutedNetwork& network, int reserve, int events) {
    return HWY_DYNAMIC_DISPATCH(runLanes)(network, reserve, events);
}

} // namespace trunkline::bench
#endif
