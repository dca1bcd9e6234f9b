#include "core/studies/planning/capacity/search/descent.h"

#include "core/studies/planning/capacity/search/exchange.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace trunkline {
namespace {

// These numbers trade time for cost. None bears on whether a design meets its targets.

/// A step must promise to save this share of the cost for each run that it needs, and for each that was spent
/// on steps that failed. A run of fewer calls than the second number counts as a part of one, unless its
/// policy has to be learnt.
constexpr double savingForARun = 0.003;
constexpr double callsInARun = 2e7;

/// A link steps down by whole notches, each a module or this share of its deviation.
constexpr double notchInDeviations = 0.125;

/// A design is plainly too large if its worst demand loses under this share of its target, and a link if it
/// is full for under the second share of that. Steps are then taken whatever they save.
constexpr double slackDesign = 0.5;
constexpr double slackLink = 0.01;

using Links = std::vector<int>;

/// In an upgrade the last circuit is a large share of what is bought, and no easier to save for that. So the
/// cost is taken half way, in logarithms, to that of the whole network.
double costOfARun(const DesignSpace& space, const Design& design) {
    const double whole = design.cost + installedCostOf(space.problem);
    const double length = static_cast<double>(design.confirmation.arrivals) / callsInARun;
    return savingForARun * std::sqrt(design.cost * whole) *
           (space.followsPrices() ? 1 : std::min(1.0, length));
}

class Descent {
public:
    Descent(const DesignSpace& space, DesignRuns& runs, ConfirmedDesign start, const Budget& budget,
            const DesignListener& onDesign)
        : space_(space), runs_(runs), best_(std::move(start)), budget_(budget), onDesign_(onDesign),
          runCost_(costOfARun(space, best_.design)) {}

    void run() {
        if (best_.worstMiss < slackDesign)
            shrink(linksWhere([](int /*link*/) { return true; }), Reason::Slack);
        shrink(linksWhere([&](int link) { return best_.linkBlocking[link] < slackLink * strictestTarget(); }),
               Reason::Slack);
        best_ = exchangeModules(space_, runs_, std::move(best_), budget_, onDesign_);
        std::vector<Links> groups = space_.groups;
        std::erase_if(groups, [&](const Links& group) {
            return space_.hasLargeModules(group.front(), capacities()[group.front()]);
        });
        std::ranges::stable_sort(
            groups, {}, [&](const Links& group) { return space_.cost(lowered(group, 1, Reason::Saving)); });
        for (const Links& group : groups)
            shrink(group, Reason::Saving);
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
            const double notch = std::max<double>(
                offer.smallestModule(), std::floor(notchInDeviations * space_.deviation(link, present)));
            const int least = space_.capacityFor(link, reason == Reason::Slack ? best_.widestCalls[link] : 0);
            const int wanted =
                std::min(offer.below(present), space_.capacityFor(link, present - notches * notch));
            lower[link] = std::min(present, std::max(wanted, least));
        }
        return lower;
    }

    Verdict attempt(const std::vector<int>& trial, Reason reason) {
        const double needed =
            reason == Reason::Slack
                ? 0
                : runCost_ * (wastedRuns_ + static_cast<double>(runs_.scenarios(trial).size()));
        const double cost = space_.cost(trial);
        if (trial == capacities() || cost > best_.design.cost - needed || budget_.exhausted())
            return Verdict::NotTried;
        if (runs_.haveMissed(trial) || !givesEveryDemandARoute(space_, trial, budget_.stop))
            return Verdict::Missed;
        const double before = runs_.effort();
        const std::optional<std::vector<int>> missed = runs_.check(trial, std::array{best_.worstScenario});
        if (!missed)
            return Verdict::NotTried;
        if (missed->empty()) {
            best_ = runs_.describe(trial);
            onDesign_(best_.design);
            return Verdict::Taken;
        }
        wastedRuns_ += runs_.effort() - before;
        return Verdict::Missed;
    }

    /// Exponential search, then bisection.
    void shrink(const Links& links, Reason reason) {
        int notches = 1;
        Verdict verdict = attempt(lowered(links, notches, reason), reason);
        while (verdict == Verdict::Taken)
            verdict = attempt(lowered(links, notches *= 2, reason), reason);
        while (verdict != Verdict::NotTried && notches > 1)
            verdict = attempt(lowered(links, notches /= 2, reason), reason);
    }

    const DesignSpace& space_;
    DesignRuns& runs_;
    ConfirmedDesign best_;
    const Budget& budget_;
    const DesignListener& onDesign_;
    double runCost_;
    double wastedRuns_ = 0;
};

} // namespace

void descend(const DesignSpace& space, DesignRuns& runs, ConfirmedDesign start, const Budget& budget,
             const DesignListener& onDesign) {
    Descent(space, runs, std::move(start), budget, onDesign).run();
}

} // namespace trunkline
