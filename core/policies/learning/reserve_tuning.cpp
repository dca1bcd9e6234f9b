#include "core/policies/learning/reserve_tuning.h"

#include "core/policies/learning/common_calls.h"
#include "core/policies/rules/automatic_reserves.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace trunkline {
namespace {

using Reserves = std::vector<int>;

/// The length of a run: so many arrivals, or under a large load so many holding times. These lengths trade
/// the last per cent of the loss against a wait of a few seconds.
struct RunLength {
    std::int64_t arrivals = 0;
    double holdingTimes = 0;
};
constexpr RunLength toJudge{800'000, 20};
constexpr RunLength toProbe{120'000, 5};

constexpr unsigned probePairs = 32;
constexpr int mostProbingRounds = 6;
constexpr std::int64_t arrivalsForAllProbes = 60'000'000;

class ReserveSearch {
public:
    ReserveSearch(const RoutedNetwork& network, ReservePolicyMaker make, Reserves reserves,
                  const Budget& budget)
        : network_(network), make_(make), budget_(budget), best_(std::move(reserves)) {
        make(network, best_); // It refuses reserves that do not fit the network.
        for (int index = 0; index < std::ssize(network.links); ++index) {
            const RoutedLink& link = network.links[index];
            if (!link.reserve &&
                !std::ranges::all_of(link.routes, [&](int route) { return network.isFirstChoice(route); }))
                tunable_.push_back(index);
        }
    }

    Reserves run() {
        if (tunable_.empty() || !canSearch(network_))
            return best_;
        adoptBest(rulesOfThumb());
        constexpr int mostShifts = 4;
        int shifts = 0;
        while (shifts < mostShifts && adoptBest({shifted(-1), shifted(1)}))
            ++shifts;
        const auto rounds = std::clamp<std::int64_t>(
            arrivalsForAllProbes / (arrivalsOf(toProbe) * 2 * probePairs), 1, mostProbingRounds);
        for (int round = 0; round < rounds && !budget_.exhausted(); ++round)
            moveEach();
        return best_;
    }

private:
    std::int64_t arrivalsOf(const RunLength& length) const {
        return std::max(length.arrivals,
                        static_cast<std::int64_t>(length.holdingTimes * arrivalsInHoldingTime_));
    }

    double loss(const Reserves& reserves, const RunLength& length, int calls) const {
        if (budget_.exhausted())
            return 0;
        return lossOnCommonCalls(make_(network_, reserves), arrivalsOf(length),
                                 searchRandom(SearchStream::Reserves, calls), budget_);
    }

    /// The best reserves, with `reserve(column, link)` on each tunable link.
    template <class Reserve>
    Reserves with(const Reserve& reserve) const {
        Reserves reserves = best_;
        for (unsigned column = 0; column < tunable_.size(); ++column) {
            const int link = tunable_[column];
            reserves[link] = std::clamp(static_cast<int>(std::lround(reserve(column, link))), 0,
                                        network_.links[link].capacity);
        }
        return reserves;
    }

    /// Sets the candidates and the best so far against the same fresh calls. Says whether one of them won.
    bool adoptBest(const std::vector<Reserves>& candidates) {
        std::vector<Reserves> field{best_};
        for (const Reserves& candidate : candidates)
            if (std::ranges::find(field, candidate) == field.end())
                field.push_back(candidate);
        if (field.size() == 1)
            return false;
        const int calls = callsUsed_++;
        std::vector<double> losses(field.size());
        parallelFor(static_cast<int>(field.size()), budget_,
                    [&](int index) { losses[index] = loss(field[index], toJudge, calls); });
        const auto winner = budget_.exhausted() ? 0 : std::ranges::min_element(losses) - losses.begin();
        best_ = field[winner];
        return winner > 0;
    }

    /// The search is local, so it starts from the best of a wide range: multiples of the automatic reserves,
    /// equal reserves, and multiples of √C.
    std::vector<Reserves> rulesOfThumb() const {
        const Reserves automatic = automaticReserves(network_, Overflow::EveryAlternative, budget_);
        std::vector<Reserves> rules;
        for (const double multiple : {0.0, 0.5, 1.0, 2.0})
            rules.push_back(with([&](unsigned, int link) { return multiple * automatic[link]; }));
        for (const int equal : {1, 2, 4})
            rules.push_back(with([&](unsigned, int) { return equal; }));
        for (const double multiple : {0.15, 0.3, 0.6, 1.2})
            rules.push_back(with(
                [&](unsigned, int link) { return multiple * std::sqrt(network_.links[link].capacity); }));
        return rules;
    }

    /// The link's reserve after a step. The loss is flat around a large reserve, so its steps are larger.
    int moved(int link, int direction) const { return best_[link] + direction * (1 + best_[link] / 4); }

    Reserves shifted(int direction) const {
        return with([&](unsigned, int link) { return moved(link, direction); });
    }

    /// One link's step changes the loss by too little to measure alone. So this uses simultaneous
    /// perturbation: a probe moves every link up or down by a row of a Hadamard matrix, its twin moves them
    /// the other way on the same calls, and every pair counts towards every link's slope.
    void moveEach() {
        const int firstCalls = callsUsed_;
        callsUsed_ += probePairs;
        // The matrix has too few columns for a large network, so the later ones are random.
        const auto direction = [&](unsigned pair, unsigned column) {
            const bool up = column < probePairs ? std::popcount(pair & column) % 2 == 0
                                                : Random(firstCalls + pair, column).chance(0.5);
            return up ? 1 : -1;
        };
        std::vector<double> rises(probePairs);
        parallelFor(probePairs, budget_, [&](int pair) {
            for (const int side : {1, -1}) {
                const auto probe = [&](unsigned column, int link) {
                    return moved(link, side * direction(pair, column));
                };
                rises[pair] += side * loss(with(probe), toProbe, firstCalls + pair);
            }
        });

        double squares = 0;
        for (const double rise : rises)
            squares += rise * rise;
        std::vector<Reserves> candidates;
        for (const double standardErrors : {0.4, 0.8, 1.5}) // Bolder and more cautious moves.
            candidates.push_back(with([&](unsigned column, int link) {
                double slope = 0;
                for (unsigned pair = 0; pair < probePairs; ++pair)
                    slope += direction(pair, column) * rises[pair];
                const bool clear = std::abs(slope) > standardErrors * std::sqrt(squares);
                return clear ? moved(link, slope > 0 ? -1 : 1) : best_[link];
            }));
        adoptBest(candidates);
    }

    const RoutedNetwork& network_;
    ReservePolicyMaker make_;
    const Budget& budget_;
    double arrivalsInHoldingTime_ = Traffic(RouteTable(network_)).load();
    std::vector<int> tunable_;
    Reserves best_;
    int callsUsed_ = 0; ///< The sequences of calls so far. Each comparison has a fresh one.
};

} // namespace

std::vector<int> tuneReserves(const RoutedNetwork& network, ReservePolicyMaker make,
                              std::vector<int> reserves, const Budget& budget) {
    return ReserveSearch(network, make, std::move(reserves), budget).run();
}

} // namespace trunkline
