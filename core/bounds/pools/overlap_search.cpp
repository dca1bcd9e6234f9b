#include "core/bounds/pools/overlap_search.h"

#include "core/link/erlang.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace trunkline {
namespace {

// The bound moves by a percent or so of the loss when any of these constants is doubled or halved.

// Kingma and Ba's Adam. It divides each slope by its own recent size, which suits slopes that are chances of
// anything from 1e-6 to 1. The memories are shorter than is usual, since there are only hundreds of steps.
constexpr double slopeMemory = 0.8;
constexpr double sizeMemory = 0.97;

/// The first step changes the logarithm of a value by about this much. The steps shrink linearly to nothing.
constexpr double firstStep = 0.2;

/// An excess, as a share of the reward, moves by this part of a step. It starts well above 0, since the bound
/// is not concave and a small excess can be a local best. It stays above 0, where a kink would hide its
/// slope.
constexpr double firstExcess = 0.3;
constexpr double excessStep = 0.3;
constexpr double leastExcess = 1e-9;

/// A value stays above this share of the reward, so that it can grow again. A pool whose values have all sunk
/// to `idleValue` is dropped, which saves most of the time.
constexpr double leastValue = 1e-4;
constexpr double idleValue = 4e-3;

/// Pairings are chosen afresh so many times, all in the first half of the search, among a demand's so many
/// highest values.
constexpr int pairingRounds = 5;
constexpr std::size_t pairingCandidates = 6;

/// The shares of a demand's pairings move by this part of a step. A pairing that would start with less than
/// `leastShare` of the first one's is not made.
constexpr double shareStep = 0.5;
constexpr double leastShare = 1e-3;

class AdamDirection {
public:
    /// Near ±1 while the slopes keep their sign.
    double after(double slope) {
        mean_ = slopeMemory * mean_ + (1 - slopeMemory) * slope;
        square_ = sizeMemory * square_ + (1 - sizeMemory) * slope * slope;
        weight_ = sizeMemory * weight_ + (1 - sizeMemory);
        return square_ > 0 ? mean_ / std::sqrt(square_ / weight_) : 0;
    }

private:
    double mean_ = 0;
    double square_ = 0;
    double weight_ = 0;
};

class OverlapAscent {
public:
    OverlapAscent(const RoutedNetwork& network, std::vector<Pool> pools, const Budget& budget)
        : network_(network), seats_(seatsOf(network, pools)),
          checker_(network, pools, budget), certificate_{.pools = std::move(pools)} {
        certificate_.pairings.resize(network.demands.size());
        excess_.resize(network.demands.size());
        for (const Pool& pool : certificate_.pools) {
            certificate_.value.emplace_back(pool.captives.size());
            directions_.emplace_back(pool.captives.size());
            loads_.push_back(captiveLoad(network, pool));
        }
        divideRewards();
    }

    SolvedOverlap run(const OverlapEffort& effort, const Budget& budget) {
        const int steps = effort.steps;
        SolvedOverlap best{certificate_, checker_.lostReward(certificate_)};
        const int pairingInterval = std::max(1, steps / (2 * pairingRounds));
        for (int step = 0; step < steps && !budget.exhausted(); ++step) {
            dropIdlePools();
            if (step % pairingInterval == 0 && step / pairingInterval <= pairingRounds)
                for (int demand = 0; demand < std::ssize(seats_); ++demand)
                    choosePairings(demand);
            // The dear tables wait until the pairings are final.
            certificate_.jointWork = step >= pairingRounds * pairingInterval ? effort.jointWork : 0;
            if (const double lost = checker_.lostReward(certificate_); lost > best.lostReward) {
                best.lostReward = lost;
                best.certificate.jointWork = certificate_.jointWork;
                best.certificate.value = certificate_.value;
                best.certificate.pairings = certificate_.pairings;
            }
            const OverlapSlopes slopes = checker_.slopes(certificate_);
            for (int demand = 0; demand < std::ssize(seats_); ++demand) {
                moveValues(demand, slopes, firstStep * (steps - step) / steps);
                moveShares(demand, slopes.excess[demand], firstStep * (steps - step) / steps);
            }
        }
        return best;
    }

private:
    struct Excess {
        double share = firstExcess; ///< Of the reward.
        AdamDirection direction;
        std::array<AdamDirection, pairingCandidates / 2> shares; ///< For each pairing.
    };

    double& valueAt(const PoolSeat& seat) { return certificate_.value[seat.pool][seat.place]; }

    /// Starts with each reward divided among its pools by their blocking.
    void divideRewards() {
        std::vector<double> blocking(loads_.size());
        for (std::size_t pool = 0; pool < loads_.size(); ++pool)
            blocking[pool] = erlangB(loads_[pool], certificate_.pools[pool].capacity);
        for (std::size_t demand = 0; demand < seats_.size(); ++demand) {
            double total = 0;
            for (const PoolSeat& seat : seats_[demand])
                total += blocking[seat.pool];
            for (const PoolSeat& seat : seats_[demand])
                valueAt(seat) =
                    total > 0 ? network_.demands[demand].reward * (blocking[seat.pool] / total) : 0;
        }
    }

    double correlation(int first, int second) {
        const auto [known, isNew] = correlations_.try_emplace({first, second});
        if (isNew)
            known->second = sharedLoad(network_, certificate_.pools[first], certificate_.pools[second]) /
                            std::sqrt(loads_[first]) / std::sqrt(loads_[second]);
        return known->second;
    }

    /// A greedy matching. A pairing pays little back if both pools value the demand and they seldom fill
    /// together.
    void choosePairings(int demand) {
        std::vector<PoolSeat> seats = seats_[demand];
        std::ranges::stable_sort(seats, std::greater(), [&](const PoolSeat& seat) { return valueAt(seat); });
        seats.resize(std::min(seats.size(), pairingCandidates));
        std::ranges::sort(seats, {}, &PoolSeat::pool);

        std::vector<PoolPairing>& pairings = certificate_.pairings[demand];
        const std::vector<PoolPairing> before = std::exchange(pairings, {});
        while (seats.size() >= 2) {
            PoolPairing best{.share = -1};
            for (auto first = seats.begin(); first != seats.end(); ++first) {
                for (auto second = first + 1; second != seats.end(); ++second) {
                    const double merit = std::sqrt(valueAt(*first)) * std::sqrt(valueAt(*second)) *
                                         std::max(0.0, 1 - correlation(first->pool, second->pool));
                    if (merit > best.share)
                        best = {*first, *second, merit};
                }
            }
            if (!(best.share > (pairings.empty() ? 0 : leastShare * pairings.front().share)))
                break;
            pairings.push_back(best);
            std::erase_if(seats, [&](const PoolSeat& seat) {
                return seat.pool == best.first.pool || seat.pool == best.second.pool;
            });
        }
        keepFirstShare(before, pairings);
    }

    /// A first pairing that is chosen again keeps the share that it has learnt.
    static void keepFirstShare(std::span<const PoolPairing> before, std::span<PoolPairing> pairings) {
        const auto poolsOf = [](const PoolPairing& pairing) {
            return std::pair(pairing.first.pool, pairing.second.pool);
        };
        if (before.size() > 1 && pairings.size() > 1 && poolsOf(before[0]) == poolsOf(pairings[0])) {
            double others = 0;
            for (const PoolPairing& pairing : pairings.subspan(1))
                others += pairing.share;
            double othersBefore = 0;
            for (const PoolPairing& pairing : before.subspan(1))
                othersBefore += pairing.share;
            pairings[0].share = before[0].share * others / std::max(othersBefore, leastShare * leastShare);
        }
    }

    /// Moves the sum of the demand's values, and then value towards the pools in which it earns more than the
    /// mean.
    void moveValues(int demand, const OverlapSlopes& slopes, double length) {
        double total = 0;
        double meanSlope = 0;
        for (const PoolSeat& seat : seats_[demand]) {
            total += valueAt(seat);
            meanSlope += valueAt(seat) * slopes.value[seat.pool][seat.place];
        }
        if (!(total > 0))
            return;
        meanSlope /= total;
        Excess& excess = excess_[demand];
        excess.share =
            std::max(leastExcess, excess.share + excessStep * length * excess.direction.after(meanSlope));

        const double reward = network_.demands[demand].reward;
        total = 0;
        for (const PoolSeat& seat : seats_[demand]) {
            const double slope = slopes.value[seat.pool][seat.place] - meanSlope;
            const double factor = std::exp(length * directions_[seat.pool][seat.place].after(slope));
            total += valueAt(seat) = std::max(leastValue * reward, factor * valueAt(seat));
        }
        for (const PoolSeat& seat : seats_[demand])
            valueAt(seat) *= (1 + excess.share) * reward / total;
    }

    void dropIdlePools() {
        for (int pool = 0; pool < std::ssize(certificate_.pools); ++pool) {
            const std::vector<int>& captives = certificate_.pools[pool].captives;
            std::vector<double>& values = certificate_.value[pool];
            const auto isIdle = [&](double value, int demand) {
                return value <= idleValue * network_.demands[demand].reward;
            };
            if (!std::ranges::equal(values, captives, isIdle) || std::ranges::max(values) == 0)
                continue;
            std::ranges::fill(values, 0);
            for (const int demand : captives)
                std::erase_if(seats_[demand], [&](const PoolSeat& seat) { return seat.pool == pool; });
        }
    }

    /// At the best shares all of a demand's pairings are equally likely to pay.
    void moveShares(int demand, std::span<const double> chances, double length) {
        std::vector<PoolPairing>& pairings = certificate_.pairings[demand];
        double total = 0;
        double meanChance = 0;
        for (std::size_t index = 0; index < pairings.size(); ++index) {
            total += pairings[index].share;
            meanChance += pairings[index].share * chances[index];
        }
        for (std::size_t index = 0; index < pairings.size(); ++index) {
            const double direction = excess_[demand].shares[index].after(meanChance / total - chances[index]);
            pairings[index].share *= std::exp(shareStep * length * direction) / total;
        }
    }

    const RoutedNetwork& network_;
    std::vector<std::vector<PoolSeat>> seats_;
    OverlapChecker checker_;
    OverlapCertificate certificate_;
    std::vector<double> loads_;
    std::vector<std::vector<AdamDirection>> directions_; ///< Laid out as the values are.
    std::vector<Excess> excess_;
    std::map<std::pair<int, int>, double> correlations_;
};

} // namespace

double mostThatOverlapProves(const RoutedNetwork& network, const std::vector<Pool>& pools) {
    double lost = 0;
    for (const RoutedDemand& demand : network.demands)
        lost += demand.routeCount == 0 ? demand.load * demand.reward : 0;
    for (const Pool& pool : pools) {
        const double blocking = erlangB(captiveLoad(network, pool), pool.capacity);
        for (const int demand : pool.captives)
            lost += blocking * network.demands[demand].load * network.demands[demand].reward;
    }
    return lost;
}

SolvedOverlap solveOverlap(const RoutedNetwork& network, std::vector<Pool> pools, const OverlapEffort& effort,
                           const Budget& budget) {
    return OverlapAscent(network, std::move(pools), budget).run(effort, budget);
}

} // namespace trunkline
