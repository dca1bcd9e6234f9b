#include "core/link/kind_chain.h"

#include "core/link/banded_chain.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Policy iteration ends when the ceiling is this near the gain, as a share of the offered reward.
constexpr double closeEnough = 1e-9;
constexpr int mostSteps = 60; // A cold start takes up to about twenty.

/// The relative error of a term of a yield: a few units in a double's last place.
constexpr double yieldRounding = 1e-15;

/// For any values h, with their prices p, let the yield of a state be
///
///     Σ_classes a max(0, u − p(s, k)) + Σ_kinds n_k (multiplier_k + p(s − k, k)).
///
/// Under any rule the changes in h average to 0, so no rule earns more than the greatest yield. The second
/// sum is linear in the calls n, so within a group it is greatest when one kind holds all the circuits.
class GreedyRule {
public:
    GreedyRule(const KindChain& chain, std::span<const KindClass> classes,
               std::span<const double> multipliers)
        : chain_(chain), multipliers_(multipliers.begin(), multipliers.end()),
          moves_(chain.reach(), slowestRate(chain)), reward_(chain.stateCount()),
          admitted_(chain.kindCount(), reward_), calls_(admitted_) {
        multipliers_.resize(chain.kindCount());
        for (int kind = 0; kind < chain.kindCount(); ++kind)
            ranked_.emplace_back(classes, kind);
    }

    /// Takes in each state the choices that attain its yield, and returns the greatest yield.
    double choose(std::span<const double> values) {
        double greatest = -infinity;
        for (int state = 0; state < chain_.stateCount(); ++state) {
            reward_[state] = 0;
            yield_ = 0;
            for (int kind = 0; kind < chain_.kindCount(); ++kind)
                chooseArrivals(values, state, kind);
            for (const std::vector<int>& group : chain_.kindsByGroup())
                chooseDepartures(values, state, group);
            greatest = std::max(greatest, std::isnan(yield_) ? infinity : yield_);
        }
        return greatest;
    }

    /// Replaces the solution's rule with the one last chosen.
    void evaluate(KindSolution& solution) {
        moves_.clear();
        for (int kind = 0; kind < chain_.kindCount(); ++kind) {
            const double rate = 1 / chain_.kind(kind).holdingTime;
            for (int state = 0; state < chain_.stateCount(); ++state) {
                if (admitted_[kind][state] > 0)
                    moves_.addMove(state, chain_.after(state, kind), admitted_[kind][state] * rate);
                if (calls_[kind][state] > 0)
                    moves_.addMove(state, chain_.before(state, kind), calls_[kind][state] * rate);
            }
        }
        moves_.factor();
        BandedChain::Values values = moves_.valuesOf(reward_);
        solution.gain = values.gain;
        solution.values = std::move(values.relative);
        solution.admitted = admitted_;
        evaluatedCalls_ = calls_;
    }

    bool isEvaluated(const KindSolution& solution) const {
        return admitted_ == solution.admitted && calls_ == evaluatedCalls_;
    }

    /// Fills in the steady state of the rule last evaluated.
    void describe(KindSolution& solution) const {
        const auto best = std::ranges::max_element(solution.values) - solution.values.begin();
        solution.chance = moves_.chancesFrom(static_cast<int>(best));
        for (const std::vector<double>& calls : evaluatedCalls_)
            solution.inProgress.push_back(
                std::transform_reduce(calls.begin(), calls.end(), solution.chance.begin(), 0.0));
    }

private:
    static double slowestRate(const KindChain& chain) {
        double longest = 0;
        for (int kind = 0; kind < chain.kindCount(); ++kind)
            longest = std::max(longest, chain.kind(kind).holdingTime);
        return longest > 0 ? 1 / longest : 1;
    }

    void addToYield(double earned, double prices) {
        yield_ += earned + prices + yieldRounding * (std::abs(earned) + std::abs(prices));
    }

    void chooseArrivals(std::span<const double> values, int state, int kind) {
        if (chain_.after(state, kind) == KindStates::none)
            return;
        const double price = chain_.price(values, state, kind);
        const RankedClasses::Admitted& admitted = ranked_[kind].above(price);
        addToYield(admitted.reward, -admitted.load * price);
        admitted_[kind][state] = admitted.load;
        reward_[state] += admitted.reward;
    }

    void chooseDepartures(std::span<const double> values, int state, std::span<const int> group) {
        int holder = KindStates::none;
        double most = -infinity;
        double refund = 0;
        for (const int kind : group) {
            const int previous = chain_.before(state, kind);
            if (previous == KindStates::none)
                continue;
            const double price = chain_.price(values, previous, kind);
            if (const double earned = chain_.calls(state, kind) * (multipliers_[kind] + price);
                !(earned <= most)) {
                holder = kind;
                most = earned;
                refund = price;
            }
        }
        if (holder == KindStates::none)
            return;
        const double calls = chain_.calls(state, holder);
        addToYield(calls * multipliers_[holder], calls * refund);
        for (const int kind : group)
            calls_[kind][state] = kind == holder ? calls : 0;
        reward_[state] += calls * multipliers_[holder];
    }

    const KindChain& chain_;
    std::vector<RankedClasses> ranked_;
    std::vector<double> multipliers_;
    BandedChain moves_;
    std::vector<double> reward_;
    std::vector<std::vector<double>> admitted_; ///< By kind and state, as are the next two.
    std::vector<std::vector<double>> calls_;
    std::vector<std::vector<double>> evaluatedCalls_;
    double yield_ = 0; ///< Of the state in hand.
};

} // namespace

KindSolution KindChain::bestRule(std::span<const KindClass> classes, std::span<const double> startingValues,
                                 std::span<const double> multipliers, const Budget& budget) const {
    double offered = 0;
    for (const KindClass& each : classes)
        offered +=
            each.load * (std::abs(each.value) + (multipliers.empty() ? 0 : std::abs(multipliers[each.kind])));

    KindSolution solution{.values = {startingValues.begin(), startingValues.end()}};
    if (std::ssize(solution.values) != stateCount())
        solution.values.assign(stateCount(), 0);
    GreedyRule rule(*this, classes, multipliers);
    solution.ceiling = rule.choose(solution.values);
    for (int step = 0; step < mostSteps; ++step) {
        rule.evaluate(solution);
        solution.work += work();
        solution.ceiling = std::min(solution.ceiling, rule.choose(solution.values));
        if (solution.ceiling - solution.gain <= closeEnough * offered || rule.isEvaluated(solution) ||
            budget.exhausted())
            break;
    }
    rule.describe(solution);
    return solution;
}

} // namespace trunkline
