#include "core/studies/planning/capacity/search/descent.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

// These numbers trade time for cost. None bears on whether a design meets its targets.

/// A step must promise to save this share of the cost for each run that it needs, and for each that was spent
/// on steps that failed. A run of fewer calls than the second number counts as a part of one, unless its
/// policy has to be learnt.
constexpr double savingForARun = 0.003;
constexpr double callsInARun = 2e7;

/// A full run of so many calls, or so many where learning takes time too, is preceded by this share of one.
constexpr std::int64_t longRun = 2'000'000;
constexpr std::int64_t longLearntRun = 20'000'000;
constexpr double screeningEffort = 0.05;

/// A link steps down by whole notches, each a module or this share of its spread.
constexpr double notchInSpreads = 0.125;

/// A design is plainly too large if its worst demand loses under this share of its target, and a link if it
/// is full for under the second share of that. Steps are then taken whatever they save.
constexpr double slackDesign = 0.5;
constexpr double slackLink = 0.01;

/// Only a link that is busy for less than this share of its circuits is tried without any.
constexpr double lightUse = 0.5;

using Links = std::vector<int>;

/// In an upgrade the last circuit is a large share of what is bought, and no easier to save for that. So the
/// cost is taken half way, in logarithms, to that of the whole network.
double priceOfARun(const DesignSpace& space, const Design& design) {
    double whole = design.cost;
    for (const LinkOffer& offer : space.offers)
        whole += offer.installed() * offer.rateFor(offer.installed());
    const double length = static_cast<double>(design.confirmation.arrivals) / callsInARun;
    return savingForARun * std::sqrt(design.cost * whole) *
           (space.followsPrices() ? 1 : std::min(1.0, length));
}

class Descent {
public:
    Descent(const DesignSpace& space, DesignRuns& runs, ConfirmedDesign start, const Budget& budget,
            const DesignListener& onDesign)
        : space_(space), runs_(runs), best_(std::move(start)), budget_(budget), onDesign_(onDesign),
          runPrice_(priceOfARun(space, best_.design)) {}

    void run() {
        if (best_.worstMiss < slackDesign)
            shrink(linksWhere([](int /*link*/) { return true; }), Reason::Slack);
        shrink(linksWhere([&](int link) { return best_.linkBlocking[link] < slackLink * strictestTarget(); }),
               Reason::Slack);
        std::vector<Links> groups = space_.groups;
        std::ranges::stable_sort(
            groups, {}, [&](const Links& group) { return space_.cost(lowered(group, 1, Reason::Saving)); });
        for (const Links& group : groups) {
            shrink(group, Reason::Saving);
            lowerSingly(group);
        }
        for (const Links& group : groups)
            close(group);
    }

private:
    enum class Reason { Slack, Saving };
    enum class Verdict { Taken, Missed, NotTried };

    const std::vector<int>& capacities() const { return best_.design.capacities; }

    template <class Condition>
    Links linksWhere(const Condition& holds) const {
        Links links;
        for (const Links& group : space_.groups)
            if (std::ranges::all_of(group, holds))
                links.insert(links.end(), group.begin(), group.end());
        return links;
    }

    double strictestTarget() const { return std::ranges::min(space_.problem.targets); }

    /// A link that only seems slack keeps room for a call: a rare demand leaves it idle, but needs it.
    std::vector<int> lowered(const Links& links, int notches, Reason reason) const {
        std::vector<int> lower = capacities();
        for (const int link : links) {
            const LinkOffer& offer = space_.offers[link];
            const int present = lower[link];
            const double notch = std::max<double>(offer.smallestModule(),
                                                  std::floor(notchInSpreads * space_.spread(link, present)));
            const int least = space_.capacityFor(link, reason == Reason::Slack ? best_.widestCalls[link] : 0);
            const int wanted =
                std::min(offer.below(present), space_.capacityFor(link, present - notches * notch));
            lower[link] = std::min(present, std::max(wanted, least));
        }
        return lower;
    }

    Verdict attempt(const std::vector<int>& trial, Reason reason) {
        blamed_.assign(trial.size(), false);
        const double needed =
            reason == Reason::Slack
                ? 0
                : runPrice_ * (wastedRuns_ + static_cast<double>(runs_.scenarios(trial).size()));
        const double cost = space_.cost(trial);
        if (trial == capacities() || cost > best_.design.cost - needed || budget_.exhausted())
            return Verdict::NotTried;
        if (runs_.haveMissed(trial) || !givesEveryDemandARoute(space_, trial, budget_.stop))
            return Verdict::Missed;
        const double before = runs_.effort();
        const std::optional<std::vector<int>> missed = check(trial);
        if (!missed)
            return Verdict::NotTried;
        if (missed->empty()) {
            best_ = runs_.describe(trial);
            onDesign_(best_.design);
            return Verdict::Taken;
        }
        wastedRuns_ += runs_.effort() - before;
        for (const int scenario : *missed)
            blameFirstChoices(runs_.latest(scenario));
        return Verdict::Missed;
    }

    /// Most steps that fail do so by far, which a short run shows.
    std::optional<std::vector<int>> check(const std::vector<int>& trial) {
        const std::vector<int> first{best_.worstScenario};
        if (best_.design.confirmation.arrivals >= (space_.followsPrices() ? longLearntRun : longRun)) {
            if (!runs_.simulate(trial, first, screeningEffort))
                return std::nullopt;
            if (runs_.latest(first[0]).clearlyMissed(space_.scenarios[first[0]].targets))
                return first;
        }
        return runs_.check(trial, first);
    }

    void blameFirstChoices(const ScenarioTrial& trial) {
        for (std::size_t index = 0; index < trial.misses.size(); ++index)
            if (const RoutedDemand& demand = trial.routed.demands[index];
                trial.misses[index] > 1 && demand.routeCount > 0)
                for (const int link : trial.routed.routes[demand.firstRoute].links)
                    blamed_[link] = true;
    }

    /// Exponential search, then bisection. If one notch is too much, the links that were not to blame go on.
    void shrink(Links links, Reason reason) {
        for (bool again = true; again;) {
            int notches = 1;
            Verdict verdict = attempt(lowered(links, notches, reason), reason);
            while (verdict == Verdict::Taken)
                verdict = attempt(lowered(links, notches *= 2, reason), reason);
            while (verdict != Verdict::NotTried && notches > 1)
                verdict = attempt(lowered(links, notches /= 2, reason), reason);
            again = verdict == Verdict::Missed && dropBlamed(links) && best_.worstMiss < slackDesign;
        }
    }

    /// Links that are alike go together. False if none was dropped.
    bool dropBlamed(Links& links) const {
        const Links spared = linksWhere([&](int link) { return !blamed_[link]; });
        return std::erase_if(links, [&](int link) { return std::ranges::count(spared, link) == 0; }) > 0;
    }

    /// Links that are alike stay within one circuit of each other.
    void lowerSingly(const Links& group) {
        const int top =
            capacities()[std::ranges::max(group, {}, [&](int link) { return capacities()[link]; })];
        if (group.size() == 1 || space_.offers[group.front()].below(top) != top - 1)
            return;
        for (const int link : group) {
            std::vector<int> trial = capacities();
            if (trial[link]-- == top && attempt(trial, Reason::Saving) != Verdict::Taken)
                return;
        }
    }

    void close(const Links& group) {
        std::vector<int> trial = capacities();
        for (const int link : group) {
            if (space_.offers[link].installed() > 0 || best_.linkUse[link] >= lightUse)
                return;
            trial[link] = 0;
        }
        attempt(trial, Reason::Saving);
    }

    const DesignSpace& space_;
    DesignRuns& runs_;
    ConfirmedDesign best_;
    const Budget& budget_;
    const DesignListener& onDesign_;
    double runPrice_;
    double wastedRuns_ = 0;
    std::vector<bool>
        blamed_; ///< For each link, whether a demand that missed the last attempt tries it first.
};

} // namespace

void descend(const DesignSpace& space, DesignRuns& runs, ConfirmedDesign start, const Budget& budget,
             const DesignListener& onDesign) {
    Descent(space, runs, std::move(start), budget, onDesign).run();
}

} // namespace trunkline
