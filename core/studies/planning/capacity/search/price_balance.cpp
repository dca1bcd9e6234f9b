#include "core/studies/planning/capacity/search/price_balance.h"

#include "core/policies/learning/priced_run.h"
#include "core/studies/planning/capacity/search/fluid_flows.h"
#include "core/support/limits.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

namespace trunkline {
namespace {

/// So many rounds, in each of which the logarithm of a weight moves by `weightStep` for a blocking of twice
/// its target, and a capacity by `capacityStep` deviations for a price of e times its unit cost.
struct Stage {
    int rounds = 0;
    double weightStep = 0;
    double capacityStep = 0;
};
constexpr Stage approach{25, 0.15, 0.3};
constexpr Stage settling{10, 0.08, 0.2};
constexpr Stage averaging{25, 0.05, 0.12};

/// Blocking falls by a factor e when all links together grow by about this many deviations.
constexpr double commonDeviations = 0.3;

/// A link starts with so many deviations above its fluid load.
constexpr double startingDeviations = 1;

/// No round moves a link as if its price were further than this from its unit cost, in logarithms.
constexpr double greatestImbalance = 1.5;

/// A capacity is rounded down by this many deviations at most, which the other links can make up for.
constexpr double roundingTolerance = 0.08;

/// Links whose modules exceed this many deviations are rounded in so many turns, and the rest adapt in
/// between.
constexpr double lumpyDeviations = 0.5;
constexpr int roundingTurns = 3;

class Balancer {
public:
    Balancer(const DesignSpace& space, const Budget& budget)
        : space_(space), budget_(budget), capacities_(space.linkCount()) {
        const FluidFlows flows = cheapestFlows(space, budget);
        for (const std::vector<int>& links : space.groups) {
            const int link = links.front();
            const double peak = flows.peaks[link];
            Group& group = groups_.emplace_back(Group{.links = links});
            group.settled = space.offers[link].smallestModule() == 0;
            group.least = std::max(space.offers[link].installed(), peak > 0 ? space.widestCalls[link] : 1);
            group.size = group.settled
                             ? 0
                             : std::clamp<double>(peak + startingDeviations * space.deviation(link, peak),
                                                  group.least, limits::circuits);
            share(group);
        }
        for (int scenario = 0; scenario < std::ssize(space.scenarios); ++scenario)
            runs_.emplace_back(pricedRunSetup(space, scenario), flows.prices[scenario]);
    }

    /// Leaves each group at its mean size over the stage if `average` is set, and else at its last.
    void run(const Stage& stage, bool average, const StudyProgress& progress) {
        for (Group& group : groups_)
            group.meanSize = group.meanPrice = 0;
        means_.assign(runs_.size(), {.prices = std::vector<double>(capacities_.size())});
        for (int round = 0; round < stage.rounds && !budget_.exhausted(); ++round) {
            progress(static_cast<double>(round) / stage.rounds, "balancing the links");
            parallelFor(static_cast<int>(runs_.size()), budget_,
                        [&](int run) { runs_[run].advance(capacities_, stage.weightStep, budget_); });
            record(1.0 / stage.rounds);
            move(stage.capacityStep);
        }
        for (Group& group : groups_) {
            group.size = average && !group.settled ? group.meanSize : group.size;
            share(group);
        }
    }

    /// Empties the links whose last circuits do not pay, unless a demand needs them.
    void closeIdleLinks() {
        for (Group& group : groups_) {
            const int link = group.links.front();
            if (group.settled || space_.offers[link].installed() > 0 || group.size > group.least + 0.5 ||
                group.meanPrice >= space_.unitCosts[link])
                continue;
            const double size = std::exchange(group.size, 0);
            share(group);
            group.settled = everyDemandHasARoute(group.links);
            group.size = group.settled ? 0 : size;
            share(group);
        }
    }

    /// Rounds this share of the groups with large modules, those that waste least first (a diving heuristic).
    /// False if there are none left.
    bool roundLumpy(double part) {
        std::vector<Group*> lumpy;
        for (Group& group : groups_)
            if (const int link = group.links.front();
                !group.settled && !isFinelySold(link) &&
                space_.offers[link].smallestModule() > lumpyDeviations * space_.deviation(link, group.size))
                lumpy.push_back(&group);
        std::ranges::stable_sort(lumpy, {},
                                 [&](const Group* group) { return rounded(*group) - group->size; });
        lumpy.resize(static_cast<std::size_t>(std::ceil(part * static_cast<double>(lumpy.size()))));
        for (Group* group : lumpy)
            settle(*group);
        return !lumpy.empty();
    }

    PriceBalance finish() {
        PriceBalance balance{.sizes = std::vector<double>(capacities_.size()), .scenarios = means_};
        for (Group& group : groups_) {
            for (const int link : group.links)
                balance.sizes[link] = group.meanSize;
            if (!group.settled)
                settle(group);
        }
        balance.capacities = capacities_;
        for (PriceBalance::Means& means : balance.scenarios)
            means.miss = means.allowedLoss > 0 ? means.miss / means.allowedLoss : 0;
        return balance;
    }

private:
    /// Links that are alike.
    struct Group {
        std::vector<int> links;
        double size = 0; ///< Of each link, in the mean.
        int least = 0;
        bool settled = false;
        double price = 0;    ///< The mean prices of one of its links in the last round, in all scenarios.
        double meanSize = 0; ///< Both over a stage.
        double meanPrice = 0;
    };

    bool isFinelySold(int link) const {
        const std::vector<CapacityModule>& modules = space_.offers[link].modules();
        return modules.size() == 1 && modules.front().circuits == 1;
    }

    /// Whole capacities, within one circuit of each other, whose mean is nearest to the group's size.
    void share(const Group& group) {
        const auto count = static_cast<double>(group.links.size());
        for (std::size_t place = 0; place < group.links.size(); ++place)
            capacities_[group.links[place]] =
                static_cast<int>(group.size + (static_cast<double>(place) + 0.5) / count);
    }

    /// Adds the last round to the stage's means, in which it has this weight.
    void record(double weight) {
        for (Group& group : groups_) {
            const auto count = static_cast<double>(group.links.size());
            group.price = 0;
            for (const int link : group.links) {
                group.meanSize += weight * capacities_[link] / count;
                for (const PricedRun& run : runs_)
                    group.price += run.meanPrice(link) / count;
            }
            group.meanPrice += weight * group.price;
        }
        for (std::size_t scenario = 0; scenario < runs_.size(); ++scenario) {
            PriceBalance::Means& means = means_[scenario];
            means.allowedLoss += weight * runs_[scenario].loss().allowed;
            means.miss += weight * runs_[scenario].loss().lost;
            for (int link = 0; link < space_.linkCount(); ++link)
                means.prices[link] += weight * runs_[scenario].meanPrice(link);
        }
    }

    /// The logarithm of the group's price over its unit cost.
    double imbalanceOf(const Group& group) const {
        const double ratio = group.price / space_.unitCosts[group.links.front()];
        return ratio > 0 ? std::clamp(std::log(ratio), -greatestImbalance, greatestImbalance)
                         : -greatestImbalance;
    }

    /// By what share the losses exceed the targets, over all scenarios and by the demands' weights.
    double commonExcess() const {
        double excess = 0;
        double allowed = 0;
        for (const PricedRun& run : runs_) {
            excess += run.loss().excess;
            allowed += run.loss().allowed;
        }
        return allowed > 0 ? excess / allowed : 0;
    }

    /// If the links followed the weights and the weights the losses, the two would swing about each other. So
    /// the imbalance that all links have in common only changes the unit of the prices, and the losses
    /// themselves say how far all links grow together.
    void move(double step) {
        std::vector<Group*> moving;
        double sum = 0;
        double weights = 0;
        for (Group& group : groups_) {
            if (group.settled || (group.size <= group.least && imbalanceOf(group) <= 0))
                continue;
            const int link = group.links.front();
            const double weight = static_cast<double>(group.links.size()) * space_.unitCosts[link] *
                                  space_.deviation(link, group.size);
            sum += weight * imbalanceOf(group);
            weights += weight;
            moving.push_back(&group);
        }
        if (moving.empty())
            return;
        const double common = sum / weights;
        const double growth = commonDeviations * commonExcess();
        for (Group* group : moving) {
            const double change = step * (imbalanceOf(*group) - common + growth);
            group->size =
                std::clamp<double>(group->size + change * space_.deviation(group->links.front(), group->size),
                                   group->least, limits::circuits);
            share(*group);
        }
        for (PricedRun& run : runs_)
            run.rescale(std::exp(-common));
    }

    int rounded(const Group& group) const {
        const int link = group.links.front();
        const double tolerance = std::min(roundingTolerance * space_.deviation(link, group.size),
                                          space_.offers[link].smallestModule() / 2.0);
        return space_.capacityFor(link, std::max<double>(group.size - tolerance, group.least));
    }

    void settle(Group& group) {
        if (group.links.size() == 1 || !isFinelySold(group.links.front()))
            group.size = rounded(group);
        group.settled = true;
        share(group);
    }

    bool everyDemandHasARoute(const std::vector<int>& emptied) const {
        for (const SizingScenario& scenario : space_.scenarios)
            for (const int link : emptied)
                for (const int route : scenario.routed.links[link].routes)
                    if (!hasARoute(scenario.routed, scenario.routed.demandOf(route)))
                        return false;
        return true;
    }

    bool hasARoute(const RoutedNetwork& routed, const RoutedDemand& demand) const {
        const auto fits = [&](int link) { return capacities_[link] >= demand.size; };
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            if (std::ranges::all_of(routed.routes[route].links, fits))
                return true;
        return !demand.carriesLoad();
    }

    const DesignSpace& space_;
    const Budget& budget_;
    std::vector<Group> groups_;
    std::vector<int> capacities_;
    std::deque<PricedRun> runs_;
    std::vector<PriceBalance::Means> means_;
};

} // namespace

PriceBalance balancePrices(const DesignSpace& space, const Budget& budget, const StudyProgress& progress) {
    constexpr double part = 0.25;
    Balancer sizing(space, budget);
    sizing.run(approach, false, progress.part(0, part));
    sizing.run(settling, false, progress.part(part, 2 * part));
    sizing.closeIdleLinks();
    sizing.run(averaging, true, progress.part(2 * part, 3 * part));
    for (int turns = roundingTurns; turns > 0 && sizing.roundLumpy(1.0 / turns); --turns) {
        const StudyProgress turn =
            progress.part(1 - part * turns / roundingTurns, 1 - part * (turns - 1) / roundingTurns);
        sizing.run(settling, false, turn.part(0, 0.5));
        sizing.run(settling, true, turn.part(0.5, 1));
    }
    return sizing.finish();
}

} // namespace trunkline
