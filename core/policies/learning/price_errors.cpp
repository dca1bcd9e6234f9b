// Perturbation analysis, in its adjoint form.
//
// Take one call off a link that has n. A later call that could use the link then pays p(n − 1) in place of
// p(n), or finds room where it had none, and so makes a *saving*. If the prices are right, Howard's equation
// at n less that at n − 1 says that savings come at the rate
//
//     s(n) = n p(n − 1) − (n − 1) p(n − 2).
//
// The missing call would have ended at rate 1. So the error of the link's price at time t is the discounted
// sum of the temporal differences,
//
//     δ(t) = Σ over later arrivals u of e^(t − u) saving(u)  −  ∫ e^(t − u) s(n(u)) du.                  (1)
//
// The missing call may also turn a close decision, which moves a call between links whose prices have errors
// of their own. With σ = +1 on the rival's links and −1 on the choice's, and q the chance of the turn,
//
//     ε = Σ σ δ(after),      δ(before) = δ(after) − σ q ε.                                               (2)
//
// ε is the error of that decision's margin. A forward pass routes the calls and records (1) and (2) on a
// tape. One backward pass then gives every ε.

#include "core/policies/learning/price_errors.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

namespace trunkline {
namespace {

/// A decision is close if its margin is within this many times the sum of its links' price steps. A narrower
/// band is less biased and noisier; from 0.5 to 1 the results hardly differ, and below 0.5 the backward pass
/// is unstable.
constexpr double closeSteps = 0.9;

/// A tape ends after so many holding times, before its discount can underflow.
constexpr double longestTape = 200;

/// The terms of (1) and (2) in order of time. All are discounted to the start of the tape.
class Tape {
public:
    Tape(std::size_t links, double load) : links_(links), decay_(load / (load + 1)) {}

    void nextArrival() { discount_ *= decay_; }

    void addSaving(int link, double saving) { links_[link].sum += discount_ * saving; }

    /// The integral of (1) since the last such call for the link.
    void subtractRate(int link, double rate) {
        links_[link].sum -= rate * (std::exchange(links_[link].integratedTo, discount_) - discount_);
    }

    /// Opens an instance of (2), whose links follow. Its ε goes to the `decision` with that index, if any.
    void addTurn(std::optional<std::size_t> decision) {
        turns_.push_back({hops_.size(), discount_, decision});
    }

    void addToTurn(int link, int sign, double chance) {
        hops_.push_back({link, sign, chance, std::exchange(links_[link].sum, 0)});
    }

    /// Beyond the tape's end the prices are taken to be right. No |ε| exceeds `limit`, which keeps a rare
    /// cascade from swamping the rest.
    void runBackwards(std::span<PriceErrors::Decision> decisions, double limit) const {
        std::vector<double> delta(links_.size());
        std::ranges::transform(links_, delta.begin(), &LinkSum::sum);
        std::span<const Hop> earlier = hops_;
        for (auto turn = turns_.rbegin(); turn != turns_.rend(); ++turn) {
            const std::span<const Hop> hops = earlier.subspan(turn->firstHop);
            earlier = earlier.first(turn->firstHop);
            double error = 0;
            for (const Hop& hop : hops)
                error += hop.sign * delta[hop.link];
            error = std::clamp(error, -limit * turn->discount, limit * turn->discount);
            for (const Hop& hop : hops)
                delta[hop.link] += hop.sumBefore - hop.sign * hop.chance * error;
            if (turn->decision)
                decisions[*turn->decision].error = error / turn->discount;
        }
    }

private:
    struct LinkSum {
        double sum = 0;          ///< Of (1), since the link's last turn.
        double integratedTo = 1; ///< The discount at which the integral stands.
    };

    struct Turn {
        std::size_t firstHop = 0;
        double discount = 0;
        std::optional<std::size_t> decision;
    };

    struct Hop {
        int link = 0;
        int sign = 0;         ///< σ.
        double chance = 0;    ///< q.
        double sumBefore = 0; ///< Of (1), from the link's previous turn to this one.
    };

    std::vector<LinkSum> links_;
    std::vector<Turn> turns_;
    std::vector<Hop> hops_;
    double decay_; ///< The chance that a call lasts from one arrival to the next.
    double discount_ = 1;
};

/// A link at one occupancy n.
struct PriceLevel {
    double price = 0;                                      ///< p(n), and at a full link p(C − 1).
    double cost = std::numeric_limits<double>::infinity(); ///< The same, but infinite at a full link.
    double step = 0;                                       ///< p(n) − p(n − 1).
    double savingRate = 0;                                 ///< s(n).
};

/// By the number of free circuits.
std::vector<PriceLevel> levelsOf(const std::vector<double>& price) {
    const int capacity = static_cast<int>(price.size());
    std::vector<PriceLevel> levels(capacity + 1);
    for (int n = 0; n <= capacity && capacity > 0; ++n) {
        PriceLevel& level = levels[capacity - n];
        level.price = price[std::min(n, capacity - 1)];
        if (n < capacity)
            level.cost = price[n];
        if (n > 0) {
            level.step = level.price - price[n - 1];
            level.savingRate = n * price[n - 1] - (n > 1 ? (n - 1) * price[n - 2] : 0);
        }
    }
    return levels;
}

/// Routes each call, and writes on the tape what one call fewer on each link would have changed.
class ForwardPass {
public:
    ForwardPass(const NetworkState& state, double load, const LinkPrices& prices,
                std::span<const double> rewards)
        : state_(state), rewards_(rewards), load_(load), tape_(prices.size(), load), savings_(prices.size()),
          chosenAt_(prices.size()) {
        std::ranges::transform(prices, std::back_inserter(levels_), levelsOf);
    }

    int decide(int demand) {
        tape_.nextArrival();
        time_ += 1 / load_;
        choose(demand);
        recordChoice();
        findRivals();
        recordSavingsOfRivals();
        for (const Rival& rival : rivals_)
            rival.fullLink ? recordOpening(rival) : recordIfClose(rival);
        return choice_.route;
    }

    void beforeEnd(int route) {
        for (const int link : linksOf(route))
            integrate(link);
    }

    void endTape() {
        for (int link = 0; link < std::ssize(levels_); ++link)
            integrate(link);
        tape_.runBackwards(errors_.decisions, std::ranges::max(rewards_));
        tape_ = Tape(levels_.size(), load_);
    }

    PriceErrors takeErrors() { return std::move(errors_); }

private:
    /// A route with the sums of its links' costs and steps, or a refusal, which costs the reward.
    struct Option {
        int route = noRoute;
        double cost = 0;
        double steps = 0;
    };

    /// An option that the call might take if one link had a call fewer.
    struct Rival {
        int route = noRoute;
        double margin = 0;
        std::optional<int> fullLink; ///< Set where that alone bars it. The margin is then below 0.
    };

    const PriceLevel& level(int link) const { return levels_[link][state_.free(link)]; }

    std::span<const int> linksOf(int route) const {
        return route == noRoute ? std::span<const int>() : state_.routes().links(route);
    }

    bool isChosen(int link) const { return chosenAt_[link] == time_; }

    /// Must come before the occupancy changes, and before a turn.
    void integrate(int link) { tape_.subtractRate(link, level(link).savingRate); }

    void choose(int demand) {
        const RoutedDemand& calls = state_.routes().demand(demand);
        options_.resize(calls.routeCount + 1);
        options_[0] = {.cost = rewards_[demand]};
        int best = 0;
        double least = rewards_[demand];
        for (int index = 1; index <= calls.routeCount; ++index) {
            Option option{.route = calls.firstRoute + index - 1};
            for (const int link : state_.routes().links(option.route)) {
                option.cost += level(link).cost;
                option.steps += level(link).step;
            }
            best +=
                (index - best) * static_cast<int>(option.cost < least); // A branch would be unpredictable.
            least = std::min(option.cost, least);
            options_[index] = option;
        }
        choice_ = options_[best];
        errors_.lostCalls += best == 0 && calls.routeCount > 0 ? 1 : 0;
    }

    /// On a link of the choice, one call fewer would save the link's step.
    void recordChoice() {
        for (const int link : linksOf(choice_.route)) {
            chosenAt_[link] = time_;
            integrate(link);
            tape_.addSaving(link, level(link).step);
        }
    }

    /// Also finds the saving of each link that the choice does not hold: the most that it would bring a
    /// rival's cost below the choice's.
    void findRivals() {
        rivals_.clear();
        for (const Option& option : options_) {
            const double margin = option.cost - choice_.cost;
            const bool inReach = margin < choice_.steps + option.steps || std::isinf(margin);
            if (inReach && option.route != choice_.route)
                std::isinf(margin) ? addBarredRival(option.route) : addRival(option.route, margin);
        }
    }

    void addRival(int route, double margin) {
        rivals_.push_back({.route = route, .margin = margin});
        for (const int link : linksOf(route))
            if (!isChosen(link))
                savings_[link] = std::max(savings_[link], level(link).step - margin);
    }

    /// Of the routes that one full link bars, the cheapest is a rival if it would beat the choice.
    void addBarredRival(int route) {
        Rival rival{.route = route, .margin = -choice_.cost};
        for (const int link : linksOf(route)) {
            rival.margin += level(link).price;
            if (state_.free(link) == 0 && std::exchange(rival.fullLink, link))
                return; // One call fewer cannot open two full links.
        }
        if (rival.fullLink && -rival.margin > savings_[*rival.fullLink]) {
            savings_[*rival.fullLink] = -rival.margin;
            std::erase_if(rivals_, [&](const Rival& other) { return other.fullLink == rival.fullLink; });
            rivals_.push_back(rival);
        }
    }

    void recordSavingsOfRivals() {
        for (const Rival& rival : rivals_)
            for (const int link : linksOf(rival.route))
                tape_.addSaving(link, std::exchange(savings_[link], 0));
    }

    /// Calls `visit(link, σ)` for each link that only one of the rival and the choice holds.
    template <class Visit>
    void forEachDifference(const Rival& rival, const Visit& visit) const {
        for (const int link : linksOf(rival.route))
            if (!isChosen(link))
                visit(link, 1);
        for (const int link : linksOf(choice_.route))
            if (std::ranges::count(linksOf(rival.route), link) == 0)
                visit(link, -1);
    }

    /// One call fewer on the full link turns the decision for certain. No price decided, so ε is not kept.
    void recordOpening(const Rival& rival) {
        tape_.addTurn(std::nullopt);
        forEachDifference(rival, [&](int link, int sign) {
            integrate(link);
            tape_.addToTurn(link, sign, link == rival.fullLink ? 1 : 0);
        });
    }

    /// A link turns the decision if its step exceeds the margin. That chance is spread over the band of close
    /// margins, on both sides of 0, so that Σ q < 1 and the backward pass is stable.
    void recordIfClose(const Rival& rival) {
        double steps = choice_.steps; // Of the links that only one of the two holds.
        for (const int link : linksOf(rival.route))
            steps += isChosen(link) ? -level(link).step : level(link).step;
        if (rival.margin >= closeSteps * steps)
            return;
        tape_.addTurn(errors_.decisions.size());
        forEachDifference(rival, [&](int link, int sign) {
            const double share = level(link).step / steps;
            integrate(link);
            tape_.addToTurn(link, sign, share / (2 * closeSteps));
            // The slope is taken at a margin of 0, where scaling all prices changes no choice between routes.
            errors_.terms.push_back(
                {link, state_.occupancy(link), sign * level(link).price - share * rival.margin});
        });
        errors_.decisions.push_back({.endTerm = errors_.terms.size(), .width = steps, .time = time_});
    }

    const NetworkState& state_;
    std::span<const double> rewards_;
    double load_;
    std::vector<std::vector<PriceLevel>> levels_;
    Tape tape_;
    double time_ = 0;
    PriceErrors errors_;

    // For the call in hand.
    std::vector<Option> options_;
    Option choice_;
    std::vector<Rival> rivals_;
    std::vector<double> savings_;  ///< By link.
    std::vector<double> chosenAt_; ///< By link: the time of the last call that took it.
};

} // namespace

PriceErrors measurePriceErrors(CoupledRun& run, const LinkPrices& prices, std::span<const double> rewards,
                               std::int64_t arrivals, const Budget& budget) {
    const double load = run.traffic().load();
    ForwardPass pass(run.state(), load, prices, rewards);
    const auto decide = [&](int demand) { return pass.decide(demand); };
    const auto beforeEnd = [&](int route) { pass.beforeEnd(route); };
    const auto onATape = static_cast<std::int64_t>(std::max(1.0, longestTape / std::log1p(1 / load)));
    for (; arrivals > 0; arrivals -= onATape) {
        for (std::int64_t left = std::min(arrivals, onATape); left > 0; left -= Replication::batch) {
            if (budget.exhausted())
                return {};
            run.run(std::min<std::int64_t>(left, Replication::batch), decide, beforeEnd);
        }
        pass.endTape();
    }
    return pass.takeErrors();
}

} // namespace trunkline
