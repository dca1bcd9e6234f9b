#include "core/policies/learning/reserve_tuning.h"

#include "core/simulation/simulator.h"
#include "core/support/random.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace trunkline {
namespace {

constexpr std::int64_t arrivalsToJudge = 2'000'000;
constexpr std::int64_t arrivalsToProbe = 150'000;
constexpr int probes = 64;

/// Above this load the warm-ups of the probes would take minutes.
constexpr double mostLoadToProbe = 3000;

class ReserveSearch {
public:
    ReserveSearch(const RoutedNetwork& network, ReservePolicyMaker make, std::vector<int> reserves,
                  const Budget& budget)
        : network_(network), make_(make), budget_(budget), best_(std::move(reserves)) {
        for (int index = 0; index < std::ssize(network.links); ++index) {
            const RoutedLink& link = network.links[index];
            if (!link.reserve &&
                !std::ranges::all_of(link.routes, [&](int route) { return network.isFirstChoice(route); }))
                tunable_.push_back(index);
        }
    }

    std::vector<int> run() {
        if (tunable_.empty())
            return best_;
        bestReward_ = reward(best_, arrivalsToJudge, random_.bits(), budget_);
        shiftAll();
        for (int round = 0; round < 3 && network_.offeredLoad() <= mostLoadToProbe; ++round) {
            moveEach(-1);
            moveEach(1);
        }
        return best_;
    }

private:
    double reward(const std::vector<int>& reserves, std::int64_t arrivals, std::uint64_t seed,
                  const Budget& budget) const {
        if (budget.exhausted())
            return 0;
        return simulate(network_, make_(network_, reserves), {.arrivals = arrivals, .seed = seed}, budget)
            .reward.mean;
    }

    bool adoptIfBetter(const std::vector<int>& reserves) {
        if (reserves == best_)
            return false;
        const double earned = reward(reserves, arrivalsToJudge, random_.bits(), budget_);
        if (budget_.exhausted() || earned <= bestReward_)
            return false;
        best_ = reserves;
        bestReward_ = earned;
        return true;
    }

    /// The link's reserve after some steps. The reward is flat around a large reserve, so its steps are
    /// larger.
    int moved(int link, int steps) const {
        return std::clamp(best_[link] + steps * (1 + best_[link] / 5), 0, network_.links[link].capacity);
    }

    void shiftAll() {
        for (const int direction : {-1, 1}) {
            std::vector<int> reserves = best_;
            for (int tries = 0; tries < 12; ++tries) {
                for (const int link : tunable_)
                    reserves[link] = moved(link, direction);
                if (!adoptIfBetter(reserves))
                    break;
            }
        }
    }

    /// One link's step changes the reward by too little to measure alone. So each probe moves half of the
    /// links, by the rows of a Hadamard matrix, and every probe counts towards every link's effect.
    void moveEach(int direction) {
        const std::uint64_t seed = random_.bits();
        // The matrix has too few columns for a large network, so the later ones are random.
        const auto isMoved = [&](unsigned probe, unsigned column) {
            if (column + 1 < probes)
                return std::popcount(probe & (column + 1)) % 2 == 1;
            return Random(seed + column, probe / 2).chance(0.5) == (probe % 2 == 0);
        };
        std::vector<double> rewards(probes);
        parallelFor(probes, budget_, [&](int probe) {
            std::vector<int> reserves = best_;
            for (unsigned column = 0; column < tunable_.size(); ++column)
                reserves[tunable_[column]] = moved(tunable_[column], isMoved(probe, column) ? direction : 0);
            rewards[probe] = reward(reserves, arrivalsToProbe, seed + probe, budget_.onThreads(1));
        });

        std::vector<int> reserves = best_;
        for (unsigned column = 0; column < tunable_.size(); ++column) {
            double effect = 0;
            for (int probe = 0; probe < probes; ++probe)
                effect += isMoved(probe, column) ? rewards[probe] : -rewards[probe];
            reserves[tunable_[column]] = moved(tunable_[column], effect > 0 ? direction : 0);
        }
        adoptIfBetter(reserves);
    }

    const RoutedNetwork& network_;
    ReservePolicyMaker make_;
    const Budget& budget_;
    std::vector<int> tunable_;
    std::vector<int> best_;
    double bestReward_ = 0;
    Random random_{0, Random::privateStream};
};

} // namespace

std::vector<int> tuneReserves(const RoutedNetwork& network, ReservePolicyMaker make,
                              std::vector<int> reserves, const Budget& budget) {
    return ReserveSearch(network, make, std::move(reserves), budget).run();
}

} // namespace trunkline
