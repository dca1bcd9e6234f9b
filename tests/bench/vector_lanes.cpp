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

LaneCounts runLanes(const RoutedNetwork& network, int reserve, int events) {
    const Ints ints;
    const Floats floats;
    const int lanes = static_cast<int>(hn::Lanes(ints));
    const int spareLink = static_cast<int>(network.links.size());

    // A call is the two links that it holds, packed into one word. The lanes of the state are interleaved.
    std::vector<int> routes;
    routes.reserve(network.routes.size());
    for (const Route& route : network.routes)
        routes.push_back(route.links[0] << 16 | (route.direct() ? spareLink : route.links[1]));
    std::vector<int> free;
    std::vector<int> calls(lanes);
    for (const RoutedLink& link : network.links) {
        free.insert(free.end(), lanes, link.capacity);
        calls.resize(calls.size() + lanes * link.capacity);
    }
    free.insert(free.end(), lanes, 1 << 30);

    const auto zero = hn::Zero(ints);
    const auto one = hn::Set(ints, 1);
    const auto at = [&](hn::Vec<Ints> index) { return index * hn::Set(ints, lanes) + hn::Iota(ints, 0); };
    const auto firstLink = [&](hn::Vec<Ints> call) { return at(hn::ShiftRight<16>(call)); };
    const auto secondLink = [&](hn::Vec<Ints> call) { return at(call & hn::Set(ints, 0xffff)); };
    const auto read = [&](const std::vector<int>& from, hn::Vec<Ints> index) {
        return hn::GatherIndex(ints, from.data(), index);
    };
    const int routesEach = network.demands[0].routeCount;
    const auto load = hn::Set(floats, static_cast<float>(network.offeredLoad()));
    const auto demands = hn::Set(floats, static_cast<float>(network.demands.size()));
    const auto alternatives = hn::Set(floats, static_cast<float>(routesEach - 1));

    LaneRandom random;
    auto count = zero;
    auto arrivals = zero;
    auto lost = zero;
    for (; events > 0; --events) {
        const auto point = hn::ConvertTo(ints, random.uniform() * (load + hn::ConvertTo(floats, count)));
        const auto departs = point < count;
        const auto first = random.below(demands) * hn::Set(ints, routesEach);
        const auto place = at(hn::IfThenElse(departs, point, count));
        const auto direct = read(routes, first);
        const auto other = read(routes, first + one + random.below(alternatives));
        const auto ending = read(calls, place);

        const auto full = read(free, firstLink(direct)) == zero;
        const auto call = hn::IfThenElse(departs, ending, hn::IfThenElse(full, other, direct));
        const auto freeOnFirst = read(free, firstLink(call));
        const auto freeOnSecond = read(free, secondLink(call));
        const auto refused = hn::AndNot(
            departs, hn::And(full, hn::Min(freeOnFirst, freeOnSecond) < hn::Set(ints, reserve + 1)));
        const auto change = hn::IfThenElse(departs, hn::Neg(one), hn::IfThenZeroElse(refused, one));
        hn::ScatterIndex(freeOnFirst - change, ints, free.data(), firstLink(call));
        hn::ScatterIndex(freeOnSecond - change, ints, free.data(), secondLink(call));
        const auto last = read(calls, at(hn::Max(count - one, zero)));
        hn::ScatterIndex(hn::IfThenElse(departs, last, call), ints, calls.data(), place);
        count = count + change;
        arrivals = arrivals + hn::IfThenZeroElse(departs, one);
        lost = lost + hn::IfThenElseZero(refused, one);
    }
    return {hn::GetLane(hn::SumOfLanes(ints, arrivals)), hn::GetLane(hn::SumOfLanes(ints, lost))};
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
