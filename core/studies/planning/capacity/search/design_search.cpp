#include "core/studies/planning/capacity/search/design_search.h"

#include "core/studies/planning/capacity/capacity_model.h"
#include "core/studies/planning/capacity/search/allocation.h"
#include "core/studies/planning/capacity/search/fixed_routes.h"
#include "core/studies/planning/capacity/search/scenario_trial.h"
#include "core/studies/planning/capacity/search/shadow_model.h"
#include "core/studies/planning/planning_text.h"
#include "core/studies/planning/trial.h"
#include "core/support/error.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <mutex>
#include <numeric>

namespace trunkline {
namespace {

/// Simulate with this share of a full run, then refit the capacities within this reach, in spreads.
struct Round {
    double effort = 1;
    double reach = 0;
};

/// Short runs and long strides come first, while the capacities are far off; the precision grows as the trust
/// region shrinks. A policy joins in where its start is about as far off as the reach.
constexpr std::array rounds{Round{0.05, 0.5}, Round{0.05, 0.5}, Round{0.1, 0.4},
                            Round{0.1, 0.3},  Round{0.25, 0.2}, Round{0.25, 0.1}};
constexpr int firstRoundForPrices = 2;
constexpr int firstRoundForDirect = 5;

/// Refits to the Erlang fixed point, which cost no simulation.
constexpr int startingRefits = 3;

/// Full runs go on until one confirms the targets, and after each that does not, circuits are only added.
constexpr int mostRepairs = 10;

/// Each refit aims at this share of the targets, and each repair at this share of the last aim. Otherwise
/// chance alone would keep one of many demands just outside. A lower share confirms sooner, with more
/// circuits. A policy that is learnt adds noise of its own.
constexpr double plainAim = 0.96;
constexpr double learntAim = 0.92;

/// Once a design is confirmed, cheaper ones are tried within this reach. Each must promise to save this share
/// of the cost for every run that has then gone into trimming. Nothing is lost if one fails, so it aims
/// close.
constexpr double trimReach = 0.15;
constexpr double savingForARun = 0.001;
constexpr int mostTrims = 5;
constexpr double trimAim = 0.97;

/// The shadow models hold further from where they were made. But if so many repairs by them have failed, they
/// have missed the bottleneck, and the runs must show it.
constexpr double shadowReach = 0.5;
constexpr int mostShadowRepairs = 3;

/// Of the progress; confirming takes the rest.
constexpr double startShare = 0.2;

/// Surrogate-based optimisation in a trust region: alternates between simulating capacities and refitting
/// them to a Surrogate of each scenario.
class DesignSearch {
public:
    DesignSearch(const DesignSpace& space, const Budget& budget, const StudyProgress& progress)
        : space_(space), network_(space.problem.network), budget_(budget), progress_(progress),
          aim_(space.followsPrices() ? learntAim : plainAim), trials_(space.scenarios.size()) {}

    /// Brings the capacities close, by models and short runs.
    void approach() {
        const Sketch sketch = sketchOnFixedRoutes(space_, budget_);
        capacities_ = sketch.capacities;
        if (space_.followsPrices())
            startFrom(balanceShadowPrices(space_, sketch.closed, budget_, progress_.part(0, startShare)));
        else
            for (int refit = 0; refit < startingRefits && !budget_.exhausted(); ++refit)
                refitToFixedPoints();
        for (std::size_t round = firstRound();
             round < rounds.size() && simulate(allScenarios(), rounds[round].effort); ++round) {
            requireHope(false);
            refit(allScenarios(), rounds[round].reach, aim_);
        }
    }

    /// In place of `approach`. From then on only the part's scenarios are run.
    void takeUp(const DesignPart& part) {
        if (part.start.empty())
            approach();
        for (int link = 0; link < std::ssize(part.start); ++link)
            capacities_.push_back(space_.capacityFor(link, part.start[link]));
        ownFailures_ = part.failures;
    }

    /// Full runs, and repairs until they all meet the targets. Unset if the budget ends, or once the cost is
    /// too near `toBeat`.
    std::optional<Design> confirm(std::optional<double> toBeat) {
        std::vector<int> pending = allScenarios();
        for (int repair = 0; !toBeat || takeTrim(*toBeat, pending); ++repair) {
            if (!simulate(pending, 1))
                break;
            const std::vector<int> missed = scenariosWhere([&](int index) { return !trials_[index]->met(); });
            if (missed.empty())
                return describe();
            if (!toBeat)
                requireHope(repair == mostRepairs);
            if (repair == mostShadowRepairs)
                shadows_.clear();
            refit(missed, 0, std::pow(toBeat ? trimAim : aim_, repair + 1));
            // A failure that was withstood still is, since the new circuits could be left idle.
            pending = scenariosWhere([&](int index) {
                return !trials_[index]->met() || space_.scenarios[index].failedLinks.empty();
            });
        }
        return std::nullopt;
    }

    /// Takes away what the last runs showed to be spare, and confirms the rest if that saves enough.
    std::optional<Design> trim(double cost) {
        refit(allScenarios(), shadows_.empty() ? trimReach : shadowReach, trimAim);
        return confirm(cost);
    }

private:
    /// Whether to spend runs of these scenarios on the present capacities.
    bool takeTrim(double toBeat, const std::vector<int>& scenarios) {
        trimRuns_ += static_cast<double>(scenarios.size());
        return trims_++ < mostTrims && space_.cost(capacities_) < toBeat * (1 - savingForARun * trimRuns_);
    }

    void startFrom(const ShadowBalance& balance) {
        capacities_ = balance.capacities;
        if (space_.policy != policyNames::fair || budget_.exhausted())
            return;
        for (int index = 0; index < std::ssize(trials_); ++index)
            shadows_.emplace_back(space_, balance, index);
        if (const std::vector<int> all = allScenarios(); all.size() > 1)
            calibrateOn(std::ranges::max(all, {}, [&](int index) { return balance.scenarios[index].stake; }));
    }

    /// The real policy differs from that of the shadow runs by much the same factor in every scenario. One
    /// run that finds it is cheaper than a round of all that misses.
    void calibrateOn(int pilot) {
        const double expected = shadows_[pilot].miss();
        if (!simulate({pilot}, 1) || !(expected > 0))
            return;
        for (int index = 0; index < std::ssize(shadows_); ++index)
            shadows_[index].scale(index == pilot ? 1 : shadows_[pilot].miss() / expected);
        refit(allScenarios(), shadowReach, aim_);
    }

    /// The shadow prices leave nothing for short runs of `fair` to improve.
    std::size_t firstRound() const {
        if (space_.policy == policyNames::fair)
            return rounds.size();
        if (space_.policy == policyNames::direct)
            return firstRoundForDirect;
        return space_.followsPrices() ? firstRoundForPrices : 0;
    }

    /// The failure of a link without circuits is none, and is left out.
    template <class Condition>
    std::vector<int> scenariosWhere(const Condition& holds) const {
        std::vector<int> indices;
        for (int index = 0; index < std::ssize(trials_); ++index) {
            const std::vector<int>& failed = space_.scenarios[index].failedLinks;
            const bool matters = failed.empty() ||
                                 std::ranges::any_of(failed, [&](int link) { return capacities_[link] > 0; });
            const bool isOwn =
                failed.empty() || !ownFailures_ || std::ranges::count(*ownFailures_, failed) > 0;
            if (matters && isOwn && holds(index))
                indices.push_back(index);
        }
        return indices;
    }

    std::vector<int> allScenarios() const {
        return scenariosWhere([](int /*index*/) { return true; });
    }

    /// The capacities need not be exactly right, since only a simulation ever confirms them.
    void refitToFixedPoints() {
        for (const int index : allScenarios()) {
            const Scenario& scenario = space_.scenarios[index];
            RoutedNetwork routed = routedAt(space_.problem, scenario, capacities_, budget_.stop);
            if (!routed.complete)
                return;
            trials_[index] = fixedPointTrial(std::move(routed), scenario.targets, budget_);
        }
        refit(allScenarios(), rounds.front().reach, aim_);
    }

    /// False if the budget ends first. Short runs start their policies from those of the round before.
    bool simulate(const std::vector<int>& scenarios, double effort) {
        const auto count = static_cast<int>(scenarios.size());
        const StudyProgress progress =
            progress_.part(startShare, 1).part(shareAfterRounds(round_), shareAfterRounds(round_ + 1));
        const Budget each = budget_.onThreads((budget_.threadCount() + count - 1) / count);
        std::mutex mutex;
        int done = 0;
        parallelFor(count, budget_, [&](int place) {
            const Scenario& scenario = space_.scenarios[scenarios[place]];
            std::optional<ScenarioTrial>& trial = trials_[scenarios[place]];
            const TrialPlan plan{space_.policy, effort, round_,
                                 effort < 1 && trial ? trial->warmStart : nullptr};
            trial =
                tryScenario(routedAt(space_.problem, scenario, capacities_, budget_.stop), scenario.targets,
                            network_.settings, plan, each, count == 1 ? progress : StudyProgress());
            const std::scoped_lock lock(mutex);
            if (count > 1)
                progress(static_cast<double>(++done) / count,
                         "simulating " + std::string(policyMethod(space_.policy).label));
        });
        ++round_;
        if (budget_.exhausted())
            return false;
        for (const int index : shadows_.empty() ? std::vector<int>() : scenarios) {
            shadows_[index].resizeAll(capacities_);
            shadows_[index].observe(trials_[index]->worstMiss());
        }
        return true;
    }

    void refit(const std::vector<int>& scenarios, double reach, double aim) {
        if (budget_.exhausted())
            return;
        std::deque<CapacityModel> measured;
        std::vector<Surrogate*> models;
        models.reserve(scenarios.size());
        for (const int index : scenarios) {
            if (shadows_.empty()) {
                const ScenarioTrial& trial = *trials_[index];
                models.push_back(&measured.emplace_back(trial.routed, trial.misses, trial.result.links,
                                                        trial.result.rerouted > 0));
            } else {
                shadows_[index].resizeAll(capacities_);
                models.push_back(&shadows_[index]);
            }
        }
        AllocationGoal goal{space_.offers, space_.groups, capacities_, aim};
        for (const std::vector<int>& group : reach > 0 ? space_.groups : std::vector<std::vector<int>>()) {
            const int link = std::ranges::max(group, {}, [&](int each) { return capacities_[each]; });
            const int capacity = capacities_[link];
            const int reached =
                std::min(space_.capacityFor(link, capacity - reach * space_.spread(link, capacity)),
                         space_.offers[link].below(capacity));
            const int least =
                std::min(capacity, std::max(reached, space_.capacityFor(link, space_.widestCalls[link])));
            for (const int each : group)
                goal.least[each] = least;
        }
        capacities_ = allocateCircuits(models, capacities_, goal, budget_);
    }

    int worstScenario() const {
        return std::ranges::max(allScenarios(), {}, [&](int index) { return trials_[index]->worstMiss(); });
    }

    /// Throws where more circuits have not got a single call of a demand through, or if `givingUp`.
    void requireHope(bool givingUp) const {
        const Scenario& scenario = space_.scenarios[worstScenario()];
        const ScenarioTrial& trial = *trials_[worstScenario()];
        const int demand = trial.worstDemand();
        const double blocking = trial.result.demands[demand].blocking.mean;
        if (!givingUp && (round_ < 2 || blocking < 1))
            return;
        const bool unpaid = network_.demands[demand].reward == 0;
        throw InputError(
            "the target of " + targetText(scenario.targets[demand]) + " cannot be met for " +
            demandName(network_, demand) + scenarioText(network_, scenario.period, scenario.failedLinks) +
            " under " + std::string(policyMethod(space_.policy).label) +
            (blocking > scenario.targets[demand]
                 ? ": it still loses " + percentText(blocking) + " of its calls" +
                       (unpaid ? ", since they earn nothing" : "")
                 : ": " + countText(trial.result.arrivals, "call") + " are too few to confirm it"));
    }

    Design describe() const {
        const Scenario& scenario = space_.scenarios[worstScenario()];
        const ScenarioTrial& trial = *trials_[worstScenario()];
        Design design{.capacities = capacities_,
                      .circuits = std::reduce(capacities_.begin(), capacities_.end(), std::int64_t{0}),
                      .cost = space_.cost(capacities_),
                      .confirmation = trial.result,
                      .worstPeriod = scenario.period,
                      .worstFailure = scenario.failedLinks};
        double worst = 0;
        for (int demand = 0; demand < std::ssize(trial.misses); ++demand) {
            const double share = trial.result.demands[demand].blocking.mean / scenario.targets[demand];
            if (trial.misses[demand] > 0 && share >= worst) {
                worst = share;
                design.worstDemand = demand;
            }
        }
        for (const int index :
             scenariosWhere([&](int each) { return space_.scenarios[each].failedLinks.empty(); })) {
            std::vector<double>& busy = design.busyCircuits.emplace_back();
            for (int link = 0; link < space_.linkCount(); ++link)
                busy.push_back(trials_[index]->result.links[link].use * capacities_[link]);
        }
        return design;
    }

    const DesignSpace& space_;
    const Network& network_;
    const Budget& budget_;
    const StudyProgress& progress_;
    double aim_;
    std::vector<int> capacities_;
    std::vector<std::optional<ScenarioTrial>> trials_;         ///< The latest of each scenario.
    std::vector<ShadowModel> shadows_;                         ///< For each scenario, under `fair`.
    std::optional<std::vector<std::vector<int>>> ownFailures_; ///< Unset for all.
    int round_ = 0;
    int trims_ = 0;
    double trimRuns_ = 0;
};

} // namespace

std::optional<Design> searchForDesign(const DesignSpace& space, const Budget& budget,
                                      const StudyProgress& progress,
                                      const std::function<void(const Design&)>& onDesign) {
    if (budget.exhausted())
        return std::nullopt;
    DesignSearch search(space, budget, progress);
    search.approach();
    std::optional<Design> best;
    for (std::optional<Design> design = search.confirm({}); design; design = search.trim(design->cost)) {
        best = design;
        if (onDesign)
            onDesign(*design);
    }
    return best;
}

std::optional<Design> confirmPart(const DesignSpace& space, const DesignPart& part, const Budget& budget,
                                  const StudyProgress& progress) {
    if (budget.exhausted())
        return std::nullopt;
    DesignSearch search(space, budget, progress);
    search.takeUp(part);
    return search.confirm({});
}

} // namespace trunkline
