#include "core/studies/compare/compare.h"

#include "core/policies/catalogue.h"
#include "core/simulation/simulator.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <limits>
#include <mutex>

namespace trunkline {
namespace {

// What a live run spends before it leaves the rest for the user to ask for.
constexpr double liveSecondsForABound = 1;
constexpr double liveSecondsForAPolicy = 1.5;
constexpr double liveSecondsToSharpen = 4;

/// For a default bound that cannot beat one already solved.
constexpr double secondsForALooserBound = 3;

constexpr double unlimited = std::numeric_limits<double>::infinity();

bool wasCutShort(Outcome outcome) {
    return outcome == Outcome::TimeLimit || outcome == Outcome::Cancelled;
}

/// The catalogue's rows for the names, each once, or else its defaults.
template <class Method>
std::vector<const Method*> chosen(const std::optional<std::vector<std::string>>& names,
                                  std::span<const Method> catalogue,
                                  const Method& (*find)(std::string_view)) {
    std::vector<const Method*> methods;
    for (const std::string& name : names.value_or(std::vector<std::string>()))
        if (const Method* method = &find(name); std::ranges::find(methods, method) == methods.end())
            methods.push_back(method);
    for (const Method& method : catalogue)
        if (!names && method.isDefault)
            methods.push_back(&method);
    return methods;
}

/// Runs the bounds in one lane and the policies in another, so that neither waits for the other.
class ComparisonRun {
public:
    ComparisonRun(const Network& network, const CompareOptions& options, const Budget& budget)
        : settings_(network.settings), options_(options), budget_(budget),
          boundMethods_(chosen(settings_.bounds, boundCatalogue(), boundMethod)),
          policyMethods_(chosen(settings_.policies, policyCatalogue(), policyMethod)),
          routed_(std::make_shared<const RoutedNetwork>(routeNetwork(network, budget.stop))),
          bounds_(boundMethods_.size()), results_(policyMethods_.size()),
          done_(boundMethods_.size() + policyMethods_.size()) {}

    Comparison run() {
        // A search for routes that was stopped has left some out, and a bound without them would be too low.
        if (budget_.stop.stop_requested())
            return {.routed = routed_, .outcome = Outcome::Cancelled};

        lanesAtWork_ = std::min(2, budget_.threadCount());
        if (boundMethods_.empty() || policyMethods_.empty())
            lanesAtWork_ = 1;
        parallelFor(2, budget_.onThreads(lanesAtWork_), [&](int lane) {
            lane == 0 ? solveBounds(false) : simulatePolicies();
            lanesAtWork_ = 1;
        });
        solveBounds(true);

        activity_.clear();
        Comparison comparison = snapshot();
        comparison.progress = 1;
        comparison.outcome = budget_.exhausted() ? budget_.interruption() : Outcome::Converged;
        return comparison;
    }

private:
    Budget laneBudget(std::optional<double> seconds = {}) const {
        const Budget share = budget_.onThreads(std::max(1, budget_.threadCount() / lanesAtWork_));
        return seconds ? share.within(*seconds) : share;
    }

    std::optional<double> liveLimit(double seconds) const {
        return options_.live ? std::optional(seconds) : std::nullopt;
    }

    /// Changes the shared state and tells the listener.
    void update(const std::function<void()>& change) {
        const std::scoped_lock lock(mutex_);
        change();
        if (options_.onProgress)
            options_.onProgress(snapshot());
    }

    void defer(std::string_view name) {
        update([&] { deferred_.emplace_back(name); });
    }

    void leaveOut(std::string_view label, bool askedFor, const TooLargeError& error) {
        if (askedFor && !options_.live)
            throw error;
        update([&] { notices_.push_back(std::string(label) + " is left out: " + error.what()); });
    }

    void solveBounds(bool slow) {
        // The ladder is listed loosest first, and the tightest is the one that the answer waits for.
        for (std::size_t index = boundMethods_.size(); index-- > 0;) {
            const BoundMethod& method = *boundMethods_[index];
            if (method.slow != slow)
                continue;
            try {
                if (slow && options_.live)
                    defer(method.name);
                else if (!budget_.exhausted() || !hasBound())
                    solve(index);
            } catch (const TooLargeError& error) {
                leaveOut(method.label, settings_.bounds || settings_.published, error);
            }
        }
    }

    bool hasBound() {
        const std::scoped_lock lock(mutex_);
        return std::ranges::any_of(bounds_,
                                   [](const std::optional<Bound>& bound) { return bound.has_value(); });
    }

    void solve(std::size_t index) {
        const BoundMethod& method = *boundMethods_[index];
        const std::string activity = "solving " + std::string(method.label);
        update([&] { activity_ = activity; });

        BoundOptions options{.tolerance = settings_.tolerance, .published = settings_.published};
        if (options_.previous)
            for (const Bound& bound : options_.previous->bounds)
                if (bound.method == method.name)
                    options.warmStart = bound.warmStart;
        double seconds = timeLimit(settings_, method);
        if (options_.live)
            seconds = std::min(seconds, liveSecondsForABound);
        else if (!settings_.bounds && !settings_.timeLimit && !settings_.published && hasBound())
            seconds = secondsForALooserBound;
        const Stopwatch stopwatch;
        double nextReport = 0.05;
        if (options_.onProgress) {
            options.onProgress = [&](const Bound& bound) {
                if (stopwatch.seconds() < nextReport)
                    return;
                nextReport = stopwatch.seconds() + 0.1;
                update([&] {
                    bounds_[index] = bound;
                    activity_ = activity;
                    done_[index] = std::min(1.0, bound.seconds / seconds);
                });
            };
        }

        Bound bound = solveBound(*routed_, method.name, options, laneBudget(seconds));
        if (options_.live && bound.outcome == Outcome::TimeLimit)
            defer(method.name);
        update([&] {
            if (bound.outcome == Outcome::TimeLimit && !options_.live && !settings_.timeLimit)
                notices_.push_back(std::string(method.label) + " stopped after " +
                                   significantText(bound.seconds, 2) +
                                   " s with a valid bound. A longer time limit may lower it, by " +
                                   significantText(bound.tolerance, 2) + " at most.");
            bounds_[index] = std::move(bound);
            done_[index] = 1;
        });
    }

    std::optional<Simulation> prepare(const PolicyMethod& method) {
        update([&] { activity_ = "preparing " + std::string(method.label); });
        try {
            if (!(options_.live && method.slow)) {
                if (method.usesThird && !policyOptions_.third)
                    policyOptions_.third = third_.get();
                const Policy policy = makePolicy(*routed_, method.name, policyOptions_,
                                                 laneBudget(liveLimit(liveSecondsForAPolicy)));
                // A half-made policy would be shown under a name that it has not earned.
                if (!wasCutShort(policy.outcome) &&
                    !(method.usesThird && wasCutShort(policyOptions_.third->outcome)))
                    return Simulation(*routed_, policy, simulationOptions(settings_));
            }
            if (options_.live)
                defer(method.name);
        } catch (const TooLargeError& error) {
            leaveOut(method.label, settings_.policies.has_value(), error);
        }
        return std::nullopt;
    }

    void advance(std::size_t index, Simulation& simulation, const Budget& budget) {
        simulation.advance(budget);
        update([&] {
            if (simulation.result().arrivals > 0 || simulation.finished())
                results_[index] = simulation.result();
            done_[bounds_.size() + index] = simulation.progress();
            activity_ = "simulating " + std::string(policyMethods_[index]->label);
        });
    }

    void simulatePolicies() {
        // The policies that rest on (9) would otherwise appear well after the rest.
        if (std::ranges::any_of(policyMethods_, &PolicyMethod::usesThird))
            third_ =
                std::async(budget_.threadCount() > 1 ? std::launch::async : std::launch::deferred, [this] {
                    return solveThirdForPolicies(*routed_,
                                                 laneBudget(liveLimit(liveSecondsForAPolicy)).onThreads(1));
                });
        std::vector<std::optional<Simulation>> runs(policyMethods_.size());
        for (const bool waitsForThird : {false, true})
            for (std::size_t index = 0; index < runs.size() && !budget_.exhausted(); ++index)
                if (policyMethods_[index]->usesThird == waitsForThird &&
                    (runs[index] = prepare(*policyMethods_[index])))
                    advance(index, *runs[index], laneBudget(liveLimit(liveSecondsForAPolicy)));

        const Budget sharpening = laneBudget(liveLimit(liveSecondsToSharpen));
        const auto unfinished = [](const std::optional<Simulation>& run) { return run && !run->finished(); };
        while (std::ranges::any_of(runs, unfinished) && !sharpening.exhausted())
            for (std::size_t index = 0; index < runs.size(); ++index)
                if (unfinished(runs[index]))
                    advance(index, *runs[index], sharpening.onThreads(laneBudget().threads));

        for (std::size_t index = 0; index < runs.size(); ++index) {
            if (!unfinished(runs[index]))
                continue;
            update([&] {
                if (results_[index])
                    results_[index]->outcome = sharpening.interruption();
                if (options_.live)
                    deferred_.emplace_back(policyMethods_[index]->name);
            });
        }
    }

    Comparison snapshot() const {
        Comparison comparison{
            .routed = routed_, .notices = routed_->notices, .deferred = deferred_, .activity = activity_};
        comparison.notices.insert(comparison.notices.end(), notices_.begin(), notices_.end());
        for (const std::optional<Bound>& bound : bounds_) {
            if (!bound)
                continue;
            comparison.bounds.push_back(*bound);
            for (const std::string& notice : bound->notices)
                comparison.notices.push_back(std::string(boundMethod(bound->method).label) + ": " + notice);
        }
        for (const std::optional<SimulationResult>& result : results_) {
            if (!result)
                continue;
            comparison.policies.push_back(*result);
            for (const std::string& notice : result->notices)
                comparison.notices.push_back(std::string(policyMethod(result->policy).label) + ": " + notice);
        }
        for (const double share : done_)
            comparison.progress += share / static_cast<double>(done_.size());
        return comparison;
    }

    const Settings& settings_;
    const CompareOptions& options_;
    const Budget& budget_;
    std::vector<const BoundMethod*> boundMethods_;
    std::vector<const PolicyMethod*> policyMethods_;
    std::shared_ptr<const RoutedNetwork> routed_;
    PolicyOptions policyOptions_ = policyOptions(settings_); ///< Only the policies' lane touches it.
    std::atomic<int> lanesAtWork_ = 1;
    std::future<std::shared_ptr<const Bound>> third_; ///< Declared after all that it reads, so it ends first.

    std::mutex mutex_; ///< Guards all that follows.
    std::vector<std::optional<Bound>> bounds_;
    std::vector<std::optional<SimulationResult>> results_;
    std::vector<double> done_; ///< The progress of each bound, then of each policy.
    std::vector<std::string> notices_;
    std::vector<std::string> deferred_;
    std::string activity_;
};

} // namespace

const Bound* Comparison::bestBound() const {
    const auto best = std::ranges::min_element(bounds, {}, &Bound::value);
    return best == bounds.end() ? nullptr : &*best;
}

const SimulationResult* Comparison::bestPolicy() const {
    const auto best = std::ranges::max_element(
        policies, {}, [](const SimulationResult& result) { return result.reward.mean; });
    return best == policies.end() ? nullptr : &*best;
}

std::optional<double> Comparison::gap() const {
    return bestBound() && bestPolicy() ? gapBetween(bestBound()->value, bestPolicy()->reward.mean)
                                       : std::nullopt;
}

double timeLimit(const Settings& settings, const BoundMethod& method) {
    return settings.timeLimit.value_or(settings.published ? unlimited : method.slow ? 60 : 15);
}

std::optional<double> gapBetween(double bound, double reward) {
    if (reward > 0)
        return bound / reward - 1;
    return bound > 0 ? std::nullopt : std::optional(0.0);
}

Comparison compare(const Network& network, const CompareOptions& options, const Budget& budget) {
    return ComparisonRun(network, options, budget).run();
}

} // namespace trunkline
