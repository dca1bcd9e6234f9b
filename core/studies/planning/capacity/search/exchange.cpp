#include "core/studies/planning/capacity/search/exchange.h"

#include "core/studies/planning/capacity/search/screening.h"
#include "core/studies/planning/trial.h"
#include "core/support/limits.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

// These numbers trade time for cost. None bears on whether a design meets its targets.

/// A step is one module, or as many as make up this share of the link's deviation. A finer one changes the
/// blocking by less than a screen can tell.
constexpr double coarseStep = 0.6;
constexpr double fineStep = 0.25;

/// Another module on a link is tried if it could remove this share of what a drop leaves in excess.
constexpr double leastRelief = 0.4;

/// The screens may take so many full runs' calls, times the root of the number of scenarios, and on a small
/// network so many calls.
constexpr double mostFullRuns = 12;
constexpr double callsForAnyNetwork = 1e8;

/// Plain drops may go on to this multiple of that, so that no design is left with a module to spare.
constexpr double allowanceForDrops = 1.5;

/// Small modules leave the models little to get wrong. There the search starts with this share of that work,
/// and earns the rest by saving the second share of the cost.
constexpr double startingShareOfWork = 0.25;
constexpr double savingForAllWork = 0.02;

/// It ends once full runs have refuted the screens so often.
constexpr int mostRefutations = 6;

using Capacities = std::vector<int>;

class Exchange {
public:
    Exchange(const DesignSpace& space, DesignRuns& runs, ConfirmedDesign start, const Budget& budget,
             const DesignListener& onDesign)
        : space_(space), runs_(runs), best_(std::move(start)), budget_(budget), onDesign_(onDesign),
          screener_(space, runs, budget), groupOf_(space.linkCount()), refusals_(space.linkCount()) {
        const SizingScenario& intact = space.scenarios.front();
        const auto fullRun = static_cast<double>(
            arrivalsToConfirm(intact.routed, space.problem.network.settings, intact.targets));
        mostArrivals_ =
            std::max(callsForAnyNetwork, mostFullRuns * fullRun * std::sqrt(space.scenarios.size()));
        for (const std::vector<int>& group : space.groups)
            for (const int link : group)
                groupOf_[link] = &group;
        for (Screener::Refusal& refusal : refusals_)
            refusal = {.scenario = best_.worstScenario, .relief = std::vector<double>(space.linkCount())};
    }

    ConfirmedDesign run() {
        const Capacities& capacities = best_.design.capacities;
        const std::vector<int> links = droppable(capacities, allLinks());
        if (links.empty())
            return std::move(best_);
        hasLargeModules_ =
            2 * std::ranges::count_if(links,
                                      [&](int link) {
                                          return space_.offers[link].smallestModule() > 1 &&
                                                 space_.hasLargeModules(link, capacities[link]);
                                      }) >
            std::ssize(links);
        screener_.startFrom(best_.design.capacities);
        for (const double step : {coarseStep, fineStep}) {
            step_ = step;
            while (refutations_ < mostRefutations && confirm(walk())) {
            }
        }
        return std::move(best_);
    }

private:
    bool isSpent(double allowance = 1) const {
        const double earned = startingShareOfWork + (1 - leastCost_ / firstCost_) / savingForAllWork;
        return screener_.arrivals() >
                   allowance * mostArrivals_ * (hasLargeModules_ ? 1 : std::min(1.0, earned)) ||
               budget_.exhausted();
    }

    std::vector<int> allLinks() const {
        std::vector<int> links(space_.linkCount());
        std::iota(links.begin(), links.end(), 0);
        return links;
    }

    /// The capacities with one step more or less on the link; the same if it can take none. Links that are
    /// alike and sold by the circuit stay within one of each other. Under `fair` the balance of prices has
    /// left nothing to gain where modules are small.
    Capacities stepped(Capacities capacities, int link, int direction) const {
        const LinkOffer& offer = space_.offers[link];
        const int present = capacities[link];
        const double deviation = space_.deviation(link, present);
        const std::vector<int>& alike = *groupOf_[link];
        const bool isTied = alike.size() > 1 && offer.smallestModule() == 1;
        const bool isCoarse = space_.hasLargeModules(link, present);
        if (offer.smallestModule() == 0 || (!isCoarse && (isTied || space_.policy == policyNames::fair)))
            return capacities;
        if (isTied && std::ranges::any_of(
                          alike, [&](int other) { return direction * (present - capacities[other]) > 0; }))
            return capacities;
        const double circuits = isTied ? 1 : std::max(1.0, std::floor(step_ * deviation));
        capacities[link] =
            direction < 0
                ? std::min(offer.below(present), space_.capacityFor(link, present - circuits))
                : space_.capacityFor(link, std::max<double>(present + circuits, space_.widestCalls[link]));
        return capacities;
    }

    double savingOf(const Capacities& capacities, int link) const {
        const LinkOffer& offer = space_.offers[link];
        return offer.cost(capacities[link]) - offer.cost(stepped(capacities, link, -1)[link]);
    }

    /// Those of the links on which a step down saves anything, the dearest first.
    std::vector<int> droppable(const Capacities& capacities, std::vector<int> links) const {
        std::erase_if(links, [&](int link) { return savingOf(capacities, link) <= 0; });
        std::ranges::stable_sort(links, std::greater(), [&](int link) { return savingOf(capacities, link); });
        return links;
    }

    /// Steps down on each of the links for as long as the screens pass it, or until all that is left to try
    /// could not bring the cost below `toBeat`. Returns the capacities after each step.
    std::vector<Capacities> dropSpare(Capacities capacities, std::vector<int> links,
                                      std::optional<double> toBeat) {
        std::vector<Capacities> steps;
        while (!isSpent(toBeat ? 1 : allowanceForDrops)) {
            links = droppable(capacities, std::move(links));
            std::vector<Screener::Candidate> candidates;
            double hope = 0;
            for (const int link : links)
                hope += savingOf(capacities, link);
            for (const int link : links) {
                if (toBeat && space_.cost(capacities) - hope >= *toBeat)
                    break;
                candidates.push_back({stepped(capacities, link, -1), refusals_[link].scenario});
                hope -= savingOf(capacities, link);
            }
            const std::vector<Screener::Refusal> refusals = screener_.refusalsUntilOnePasses(candidates);
            for (std::size_t place = 0; place < refusals.size() && !toBeat; ++place)
                refusals_[links[place]] = refusals[place];
            if (refusals.size() == candidates.size())
                break;
            capacities = steps.emplace_back(candidates[refusals.size()].capacities);
            leastCost_ = std::min(leastCost_, space_.cost(capacities));
            links.erase(links.begin(), links.begin() + std::ssize(refusals));
        }
        return steps;
    }

    struct Addition {
        Capacities capacities;
        std::vector<int> relieved; ///< The links on which a step down may then pass.
        double promise = 0;
    };

    /// The most promising first. An empty link changes the routes, so nothing tells whom it would relieve.
    std::vector<Addition> additionsTo(const Capacities& capacities) const {
        const std::vector<int> others = droppable(capacities, allLinks());
        std::vector<Addition> additions;
        for (int link = 0; link < space_.linkCount(); ++link) {
            Addition addition{stepped(capacities, link, +1)};
            if (addition.capacities == capacities)
                continue;
            for (const int other : others) {
                const Screener::Refusal& refusal = refusals_[other];
                if (other == link ||
                    (capacities[link] > 0 && refusal.relief[link] < leastRelief * refusal.excess))
                    continue;
                addition.relieved.push_back(other);
                if (capacities[link] > 0)
                    addition.promise += savingOf(capacities, other) * std::min(1.0, refusal.relief[link]) *
                                        (1 - refusal.excess);
            }
            addition.promise /= std::max(space_.cost(addition.capacities) - space_.cost(capacities), 1e-9);
            additions.push_back(std::move(addition));
        }
        std::ranges::stable_sort(additions, std::greater(), &Addition::promise);
        return additions;
    }

    /// Ever cheaper capacities from the best design on, each of which has passed the screens.
    std::vector<Capacities> walk() {
        std::vector<Capacities> path{best_.design.capacities};
        for (std::size_t before = 0; path.size() > before && !isSpent(allowanceForDrops);) {
            std::ranges::move(dropSpare(path.back(), allLinks(), std::nullopt), std::back_inserter(path));
            before = path.size();
            const double cost = space_.cost(path.back());
            for (const Addition& addition : additionsTo(path.back())) {
                const std::vector<Capacities> steps = dropSpare(addition.capacities, addition.relieved, cost);
                std::ranges::copy_if(steps, std::back_inserter(path),
                                     [&](const Capacities& step) { return space_.cost(step) < cost; });
                if (path.size() > before)
                    break;
            }
        }
        path.erase(path.begin());
        return path;
    }

    /// Tries the end of the path. If that misses, the screens have learnt from it and another walk follows,
    /// unless their work is spent: then it goes back by halves. False if there is nothing left to try.
    bool confirm(const std::vector<Capacities>& path) {
        for (std::size_t length = path.size(); length > 0 && refutations_ < mostRefutations; length /= 2) {
            const Capacities& capacities = path[length - 1];
            const std::optional<std::vector<int>> missed =
                runs_.haveMissed(capacities) ? std::vector{0}
                                             : runs_.check(capacities, std::array{best_.worstScenario});
            if (!missed)
                break;
            screener_.calibrate(capacities);
            if (missed->empty()) {
                best_ = runs_.describe(capacities);
                onDesign_(best_.design);
                screener_.startFrom(capacities);
                return true;
            }
            ++refutations_;
            if (!isSpent())
                return true;
        }
        return false;
    }

    const DesignSpace& space_;
    DesignRuns& runs_;
    ConfirmedDesign best_;
    const Budget& budget_;
    const DesignListener& onDesign_;
    Screener screener_;
    std::vector<const std::vector<int>*> groupOf_;
    std::vector<Screener::Refusal>
        refusals_; ///< For each link, of the last step down that was tried by itself.
    double mostArrivals_ = 0;
    bool hasLargeModules_ = false; ///< On most of the links that could give one up.
    double firstCost_ = best_.design.cost;
    double leastCost_ = firstCost_; ///< That has passed the screens.
    double step_ = coarseStep;      ///< In deviations.
    int refutations_ = 0;
};

} // namespace

ConfirmedDesign exchangeModules(const DesignSpace& space, DesignRuns& runs, ConfirmedDesign start,
                                const Budget& budget, const DesignListener& onDesign) {
    return Exchange(space, runs, std::move(start), budget, onDesign).run();
}

} // namespace trunkline
