#include "core/bounds/exact/exact.h"

#include "core/bounds/names.h"
#include "core/link/separable.h"
#include "core/routes/in_circuits.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>

namespace trunkline {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// States between two looks at the budget.
constexpr int block = 1 << 15;

/// The relative error of a yield: a few units in a double's last place. It widens the range of the optimum.
constexpr double yieldRounding = 4e-16;

/// A walk is kept to a small part of the cost of a sweep.
constexpr std::size_t leastWalkSteps = 200;
constexpr std::size_t statesToAWalkStep = 32;

/// Successive over-relaxation halves the work. Where it overshoots, the factor moves halfway to the safe one.
constexpr double firstOverRelaxation = 1.35;
constexpr double safeRelaxation = 0.8;

/// A check of the yields is idle unless their range narrows to this share. Every few idle checks count as
/// overshooting, and so does a range this many times the narrowest.
constexpr double narrowingShare = 0.9999;
constexpr int idleChecksToARetreat = 4;
constexpr double divergedWidth = 100;

struct Range {
    double low = infinity;
    double high = -infinity;

    void include(const Range& other) {
        low = std::min(low, other.low);
        high = std::max(high, other.high);
    }
};

/// For any values h, let the yield of a state be
///
///     Σ_d λ_d max(0, max_r w_d τ_d + h(s + r) − h(s)) + Σ_r n_r μ_r (h(s − r) − h(s)).
///
/// Under any policy the changes in h average to 0, so no policy earns more than the greatest yield, and the
/// policy that attains the maxima earns at least the smallest. These are Odoni's bounds. Relative value
/// iteration makes the yields equal.
class DecisionProcess {
public:
    DecisionProcess(const RoutedNetwork& network, const Bundles& bundles) : bundles_(bundles) {
        double arrivalRate = 0;
        double slowestEnd = 1;
        for (const RoutedDemand& demand : network.demands) {
            if (demand.routeCount == 0 || bundles.ofRoute[demand.firstRoute] == Bundles::none)
                continue;
            const auto first = bundles.ofRoute.begin() + demand.firstRoute;
            const double time = bundles.holdingTimes[*first];
            demands_.push_back(
                {demand.load / time, demand.reward * time, {first, first + demand.routeCount}});
            arrivalRate += demand.load / time;
            slowestEnd = std::min(slowestEnd, 1 / time);
        }
        slowest_ = std::max(leastRate, std::min(arrivalRate, slowestEnd));
        for (int bundle = 0; bundle < bundles.count(); ++bundle) {
            firstEndRate_.push_back(static_cast<int>(endRates_.size()));
            for (int calls = 0; calls <= bundles.room(bundle, bundles.capacities); ++calls)
                endRates_.push_back(calls / bundles.holdingTimes[bundle]);
        }
    }

    /// Lists each state's neighbours, and returns the values that separable prices give: exact for a lone
    /// link with one kind of call. Returns none if the budget ends.
    std::vector<double> build(const RoutedNetwork& network, const StateIndex& index, const Budget& budget) {
        std::vector<std::vector<double>> spent;
        for (const LinkSolution& link : separableSolutions(inCircuits(network))) {
            std::vector<double>& sums = spent.emplace_back(link.price.size() + 1);
            std::partial_sum(link.price.begin(), link.price.end(), sums.begin() + 1);
        }
        std::vector<double> values(index.size());
        firstMove_.reserve(2 * values.size() + 1);
        StateCursor cursor(bundles_);
        for (int state = 0; state < index.size(); ++state, cursor.advance()) {
            if (state % block == 0 && budget.exhausted())
                return {};
            for (std::size_t link = 0; link < spent.size(); ++link)
                values[state] -= spent[link][bundles_.capacities[link] - cursor.free()[link]];
            listMoves(cursor, index);
        }
        return values;
    }

    /// One Gauss–Seidel pass, which moves each value `stride` times as far as makes its state yield `gain`.
    void sweep(std::vector<double>& values, double gain, double stride, const Budget& budget) const {
        std::vector<double> rises(bundles_.count(), -infinity);
        for (int state = 0; state < std::ssize(values) && (state % block != 0 || !budget.exhausted());
             ++state) {
            const Yield here = yield(state, values, rises);
            values[state] += stride * (here.value - gain) / here.rate;
        }
    }

    /// The reward of the best policy for these values, as the mean yield on a walk from `state`. The error
    /// shrinks with the spread of the yields, so a short walk serves to the last digit.
    double walk(const std::vector<double>& values, int& state, std::mt19937_64& random) const {
        std::vector<double> rises(bundles_.count(), -infinity);
        double earned = 0;
        double time = 0;
        for (std::size_t step = 0; step < leastWalkSteps + values.size() / statesToAWalkStep; ++step) {
            const Yield here = yield(state, values, rises);
            earned += here.value * (slowest_ / here.rate);
            time += slowest_ / here.rate;
            state = follow(state, values, here.rate * static_cast<double>(random() >> 11) * 0x1p-53);
        }
        return earned / time;
    }

    /// The least and the greatest yield. Unset if the budget ends.
    std::optional<Range> yields(const std::vector<double>& values, const Budget& budget) const {
        const int size = static_cast<int>(values.size());
        std::vector<Range> ranges((size + block - 1) / block);
        parallelFor(static_cast<int>(ranges.size()), budget, [&](int part) {
            if (budget.exhausted())
                return;
            std::vector<double> rises(bundles_.count(), -infinity);
            Range range;
            for (int state = part * block; state < std::min(size, (part + 1) * block); ++state) {
                const Yield here = yield(state, values, rises);
                const double rounding =
                    yieldRounding * (std::abs(here.value) + here.rate * std::abs(values[state]));
                range.include(std::isfinite(rounding) ? Range{here.value - rounding, here.value + rounding}
                                                      : Range{-infinity, infinity});
            }
            ranges[part] = range;
        });
        Range all;
        for (const Range& range : ranges) {
            if (!(range.low <= range.high))
                return std::nullopt;
            all.include(range);
        }
        return all;
    }

private:
    static constexpr double leastRate = 1e-300; ///< Something to divide by where no load is offered.

    struct Offer {
        double rate = 0;
        double reward = 0; ///< Of a whole call.
        std::vector<int> bundles;
    };

    struct Move {
        int state = 0;
        int label = 0; ///< The bundle that gains a call, or the place in `endRates_` of the rate of ending.
    };

    struct Yield {
        double value = 0;
        double rate = 0; ///< At which the state is left.
    };

    void listMoves(const StateCursor& cursor, const StateIndex& index) {
        scratch_ = cursor.calls();
        for (const int change : {1, -1}) {
            for (int bundle = 0; bundle < bundles_.count(); ++bundle) {
                const int calls = scratch_[bundle];
                if ((change > 0 ? bundles_.room(bundle, cursor.free()) : calls) == 0)
                    continue;
                scratch_[bundle] += change;
                moves_.push_back({index.find(scratch_), change > 0 ? bundle : firstEndRate_[bundle] + calls});
                scratch_[bundle] = calls;
            }
            firstMove_.push_back(static_cast<int>(moves_.size()));
        }
    }

    std::span<const Move> list(int number) const {
        return {moves_.data() + firstMove_[number], moves_.data() + firstMove_[number + 1]};
    }
    std::span<const Move> arrivals(int state) const { return list(2 * state); }
    std::span<const Move> departures(int state) const { return list(2 * state + 1); }

    /// `rises` is scratch space, all −∞ before and after.
    Yield yield(int state, const std::vector<double>& values, std::vector<double>& rises) const {
        const double here = values[state];
        Yield result;
        for (const Move& arrival : arrivals(state))
            rises[arrival.label] = values[arrival.state] - here;
        for (const Offer& demand : demands_) {
            double best = -demand.reward;
            for (const int bundle : demand.bundles)
                best = std::max(best, rises[bundle]);
            result.value += demand.rate * (demand.reward + best);
            result.rate += demand.rate * static_cast<int>(best > -demand.reward);
        }
        for (const Move& arrival : arrivals(state))
            rises[arrival.label] = -infinity;
        for (const Move& departure : departures(state)) {
            result.value += endRates_[departure.label] * (values[departure.state] - here);
            result.rate += endRates_[departure.label];
        }
        result.rate = std::max(result.rate, slowest_);
        return result;
    }

    /// The state after the event that lies at `point` when the events' rates are laid end to end.
    int follow(int state, const std::vector<double>& values, double point) const {
        for (const Move& departure : departures(state)) {
            point -= endRates_[departure.label];
            if (point < 0)
                return departure.state;
        }
        for (const Offer& demand : demands_) {
            int next = state;
            double best = values[state] - demand.reward;
            for (const Move& arrival : arrivals(state)) {
                if (values[arrival.state] > best && std::ranges::count(demand.bundles, arrival.label) > 0) {
                    next = arrival.state;
                    best = values[next];
                }
            }
            point -= next == state ? 0 : demand.rate;
            if (point < 0)
                return next;
        }
        return state;
    }

    const Bundles& bundles_;
    std::vector<Offer> demands_;
    std::vector<double> endRates_;  ///< n μ, for each bundle and each number of its calls.
    std::vector<int> firstEndRate_; ///< For each bundle.
    double slowest_ = 0;            ///< Stands in for the rate of an empty network that admits nothing.
    std::vector<Move> moves_;       ///< For each state, its arrivals and then its departures.
    std::vector<int> firstMove_{0}; ///< Two entries for each state.
    std::vector<int> scratch_;
};

/// Sweeps until the yields agree to the tolerance, keeping the best values and the best bound on the way.
Outcome iterate(const DecisionProcess& process, std::vector<double> values, ExactSolution& solution,
                const BoundOptions& options, const Budget& budget) {
    constexpr int sweepsToACheck = 8;
    constexpr int mostIdleChecks = 40;
    double stride = firstOverRelaxation;
    std::mt19937_64 random(1);
    int walker = 0;
    Range known{0, solution.bound.value};
    double narrowest = infinity;
    for (int idleChecks = 0; idleChecks < mostIdleChecks; ++idleChecks) {
        const std::optional<Range> yields = process.yields(values, budget);
        if (!yields)
            return budget.interruption();
        known = {std::max(known.low, yields->low), std::min(known.high, yields->high)};
        solution.bound.value = known.high;
        solution.bound.tolerance = std::max(0.0, known.high - known.low);

        const double width = yields->high - yields->low;
        const bool diverging = width > divergedWidth * narrowest;
        if (width < narrowest) {
            idleChecks = width < narrowingShare * narrowest ? 0 : idleChecks;
            narrowest = width;
            solution.values = values;
        } else if (diverging || (idleChecks + 1) % idleChecksToARetreat == 0) {
            stride = std::midpoint(stride, safeRelaxation);
        }
        if (narrowest <= options.tolerance * known.high)
            return Outcome::Converged;
        if (options.onProgress)
            options.onProgress(solution.bound);
        if (diverging)
            values = solution.values;
        for (int pass = 0; pass < sweepsToACheck && !budget.exhausted(); ++pass) {
            const double gain = process.walk(values, walker, random);
            process.sweep(values, std::max(known.low, std::min(gain, known.high)), stride, budget);
        }
    }
    return Outcome::Stalled;
}

} // namespace

void checkExactSize(const RoutedNetwork& network) {
    [[maybe_unused]] const StateIndex states{Bundles(network)};
}

ExactSolution solveExactly(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    const Stopwatch stopwatch;
    const Bundles bundles(network);
    ExactSolution solution{bundles, StateIndex(bundles)};
    Bound& bound = solution.bound;
    bound = {
        .method = boundNames::exact, .value = network.offeredReward(), .tolerance = network.offeredReward()};
    DecisionProcess process(network, bundles);
    std::vector<double> values = process.build(network, solution.index, budget);
    bound.outcome = values.empty() ? budget.interruption()
                                   : iterate(process, std::move(values), solution, options, budget);
    bound.seconds = stopwatch.seconds();
    return solution;
}

Bound exactBound(const RoutedNetwork& network, const BoundOptions& options, const Budget& budget) {
    return solveExactly(network, options, budget).bound;
}

} // namespace trunkline
