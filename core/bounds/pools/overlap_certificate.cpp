#include "core/bounds/pools/overlap_certificate.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace trunkline {
namespace {

/// Sums of a few thousand terms are this exact, relative to their size.
constexpr double overlapRounding = 1e-13;

/// How far the price in each level falls short of `multiplier`, for as long as that is less than `excess`.
void listShortfalls(std::span<const double> levelPrice, double multiplier, double excess,
                    std::vector<double>& shortfalls) {
    shortfalls.clear();
    for (const double price : levelPrice) {
        if (multiplier - price >= excess)
            break;
        shortfalls.push_back(std::max(0.0, multiplier - price));
    }
}

/// Calls `visit(level, chance)` with the chance that one pool is in that level while the two shortfalls sum
/// to less than `excess`. Both lists rise, so the other pool's last such level only falls.
template <class AtLeast, class Visit>
void forLevelsThatPay(std::span<const double> own, std::span<const double> other, double excess,
                      const AtLeast& atLeast, const Visit& visit) {
    auto last = static_cast<int>(other.size()) - 1;
    for (int level = 0; level < std::ssize(own); ++level) {
        while (last >= 0 && own[level] + other[last] >= excess)
            --last;
        visit(level, atLeast(level, last) - atLeast(level - 1, last));
    }
}

/// The derivative of Σ_n weight(n) price(n) in the multiplier of one erlang that is admitted below each
/// state. With the rule fixed, price(n) = Σ_{k ≤ n} y(k) (reward(k) − gain) / (y(n) admitted(n)), which is
/// linear.
std::vector<double> slopeThroughPrices(std::span<const double> weight, std::span<const double> occupancy) {
    constexpr double unvisited = 1e-12; // A state rarer than this has too little say to be worth the noise.
    const auto capacity = static_cast<int>(weight.size());
    std::vector<double> from(capacity + 1);
    double throughGain = 0;
    double below = 1 - occupancy[capacity];
    for (int n = capacity - 1; n >= 0; --n) {
        const double crossings = (n + 1) * occupancy[n + 1]; // Equal to y(n) admitted(n).
        const double term = crossings > unvisited ? weight[n] / crossings : 0;
        from[n] = from[n + 1] + term;
        throughGain += term * below;
        below = std::max(0.0, below - occupancy[n]);
    }
    std::vector<double> slope(capacity + 1);
    for (int n = 0; n < capacity; ++n)
        slope[n + 1] = slope[n] + occupancy[n] * (from[n] - throughGain);
    return slope;
}

} // namespace

std::vector<std::vector<PoolSeat>> seatsOf(const RoutedNetwork& network, const std::vector<Pool>& pools) {
    std::vector<std::vector<PoolSeat>> seats(network.demands.size());
    for (int pool = 0; pool < std::ssize(pools); ++pool)
        for (int place = 0; place < std::ssize(pools[pool].captives); ++place)
            seats[pools[pool].captives[place]].push_back({pool, place});
    return seats;
}

OverlapChecker::OverlapChecker(const RoutedNetwork& network, const std::vector<Pool>& pools, Budget budget)
    : network_(network), budget_(std::move(budget)), seats_(seatsOf(network, pools)),
      chanceOfPaying_(network.demands.size()) {
    pools_.reserve(pools.size());
    for (const Pool& pool : pools)
        pools_.push_back({.levels = OccupancyLevels(pool.capacity, captiveLoad(network, pool))});
}

double OverlapChecker::lostReward(const OverlapCertificate& certificate) {
    makeJointLevels(certificate);
    double lost = 0;
    for (int pool = 0; pool < std::ssize(pools_); ++pool)
        lost += solvePool(certificate, pool);
    for (int index = 0; index < std::ssize(network_.demands); ++index) {
        const RoutedDemand& demand = network_.demands[index];
        lost += demand.load * (demand.routeCount == 0 ? demand.reward : -repayment(certificate, index));
    }
    return lost;
}

double OverlapChecker::solvePool(const OverlapCertificate& certificate, int pool) {
    const Pool& links = certificate.pools[pool];
    std::vector<CallClass> classes(links.captives.size());
    double offered = 0;
    for (std::size_t place = 0; place < classes.size(); ++place) {
        classes[place] = {network_.demands[links.captives[place]].load, certificate.multiplier[pool][place]};
        offered += classes[place].load * classes[place].value;
    }
    PoolState& state = pools_[pool];
    state.levelPrice.assign(state.levels.count(), std::numeric_limits<double>::infinity());
    state.paidByPrice.assign(state.levels.count(), 0);
    state.paidByMultiplier.assign(classes.size(), 0);
    if (offered == 0) {
        state.solution = {};
        return 0;
    }
    state.solution = solveLink(classes, links.capacity, state.solution.price);
    for (int level = 1; level < state.levels.count(); ++level)
        state.levelPrice[level] = state.solution.price[state.levels.highest(level)];
    return (1 - overlapRounding) * offered - gainCeiling(classes, state.solution.price);
}

// The pools count Σ min(u, price) for a lost call, which passes its reward by (excess − Σ shortfalls)⁺. That
// is at most the sum over the pairings of (their share of the excess − their two shortfalls)⁺.
double OverlapChecker::repayment(const OverlapCertificate& certificate, int demand) {
    const std::vector<PoolPairing>& pairings = certificate.pairings[demand];
    const auto multiplierAt = [&](const PoolSeat& seat) {
        return certificate.multiplier[seat.pool][seat.place];
    };
    double excess = -network_.demands[demand].reward;
    for (const PoolSeat& seat : seats_[demand])
        excess += multiplierAt(seat);
    chanceOfPaying_[demand].assign(pairings.size(), 0);
    if (excess <= 0)
        return 0;

    double shares = 0;
    for (const PoolPairing& pairing : pairings)
        shares += pairing.share;
    double paid = 0;
    double paidByExcess = pairings.empty() ? 1 : 0;
    thread_local std::vector<double> first;
    thread_local std::vector<double> second;
    for (std::size_t index = 0; index < pairings.size(); ++index) {
        const PoolPairing& pairing = pairings[index];
        const double part = excess * pairing.share / shares;
        listShortfalls(pools_[pairing.first.pool].levelPrice, multiplierAt(pairing.first), part, first);
        listShortfalls(pools_[pairing.second.pool].levelPrice, multiplierAt(pairing.second), part, second);
        const auto takeOff = [&](const PoolSeat& seat, double shortfall, int level, double chance) {
            if (shortfall == 0)
                return;
            paid -= shortfall * chance;
            pools_[seat.pool].paidByMultiplier[seat.place] -= chance;
            pools_[seat.pool].paidByPrice[level] += network_.demands[demand].load * chance;
        };
        const JointLevels& joint = *joint_.at({pairing.first.pool, pairing.second.pool});
        forLevelsThatPay(
            first, second, part, [&](int own, int other) { return joint.atLeast(own, other); },
            [&](int level, double chance) {
                chanceOfPaying_[demand][index] += chance;
                takeOff(pairing.first, first[level], level, chance);
            });
        forLevelsThatPay(
            second, first, part, [&](int own, int other) { return joint.atLeast(other, own); },
            [&](int level, double chance) { takeOff(pairing.second, second[level], level, chance); });
        paidByExcess += chanceOfPaying_[demand][index] * pairing.share / shares;
    }
    for (const PoolSeat& seat : seats_[demand])
        pools_[seat.pool].paidByMultiplier[seat.place] += paidByExcess;
    return paid + paidByExcess * excess;
}

void OverlapChecker::makeJointLevels(const OverlapCertificate& certificate) {
    if (std::exchange(jointWork_, certificate.jointWork) != certificate.jointWork)
        joint_.clear();
    std::vector<decltype(joint_)::iterator> missing;
    for (const std::vector<PoolPairing>& pairings : certificate.pairings)
        for (const PoolPairing& pairing : pairings)
            if (const auto [entry, isNew] = joint_.try_emplace({pairing.first.pool, pairing.second.pool});
                isNew)
                missing.push_back(entry);
    parallelFor(static_cast<int>(missing.size()), budget_, [&](int index) {
        const auto [first, second] = missing[index]->first;
        missing[index]->second =
            std::make_unique<JointLevels>(network_, certificate.pools[first], certificate.pools[second],
                                          budget_.exhausted() ? 0 : jointWork_);
    });
}

OverlapSlopes OverlapChecker::slopes(const OverlapCertificate& certificate) const {
    OverlapSlopes result{.excess = chanceOfPaying_};
    result.multiplier.reserve(pools_.size());
    for (std::size_t pool = 0; pool < pools_.size(); ++pool) {
        const PoolState& state = pools_[pool];
        const std::vector<double>& price = state.solution.price;
        std::vector<double>& slope = result.multiplier.emplace_back(state.paidByMultiplier.size());
        if (price.empty())
            continue;
        std::vector<double> weight(price.size());
        for (int level = 1; level < state.levels.count(); ++level)
            weight[state.levels.highest(level)] = state.paidByPrice[level];
        const std::vector<double> paidThroughPrices = slopeThroughPrices(weight, state.solution.occupancy);
        std::vector<double> refused(state.solution.occupancy.size()); // By the first state that refuses.
        std::partial_sum(state.solution.occupancy.rbegin(), state.solution.occupancy.rend(),
                         refused.rbegin());

        for (std::size_t place = 0; place < slope.size(); ++place) {
            const auto threshold =
                std::ranges::lower_bound(price, certificate.multiplier[pool][place]) - price.begin();
            slope[place] = refused[threshold] - state.paidByMultiplier[place] - paidThroughPrices[threshold];
        }
    }
    return result;
}

} // namespace trunkline
