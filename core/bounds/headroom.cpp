#include "core/bounds/headroom.h"

#include "core/bounds/any_route/simple_paths.h"
#include "core/bounds/cluster/cluster_bound.h"
#include "core/bounds/mixed/mixed_bound.h"
#include "core/bounds/names.h"
#include "core/bounds/pools/disjoint_pools.h"
#include "core/bounds/pools/overlap_search.h"
#include "core/bounds/pools/pool_bound.h"
#include "core/support/budget_share.h"

#include <algorithm>
#include <cmath>

// A policy that loses some share at one load can lose the same share at any lower load, by inventing the
// calls that are missing. So one growth at which a bound proves a greater loss settles every growth above it.
namespace trunkline {
namespace {

/// The headroom is shown to two figures, so a search stops within this share of it, or at the finest growth.
constexpr double sharpEnough = 0.004;
constexpr double finestGrowth = 1e-6;

/// A search starts at a usual headroom, and multiplies it until a bound proves the loss.
constexpr double usualGrowth = 0.04;
constexpr double growthFactor = 3;
constexpr double largestGrowth = 1e6;

/// A certificate is the best possible only at the growth that it was made for, and errs by the square of the
/// distance from there. It is made again if it has been carried further than this share.
constexpr double closeToItsOrigin = 0.1;
constexpr int mostCertificates = 4;
constexpr int mostTrials = 10;

/// A relaxation is solved to this share of the loss.
constexpr double toleranceOfLoss = 0.005;

RoutedNetwork grown(RoutedNetwork network, double growth) {
    for (RoutedDemand& demand : network.demands)
        if (demand.carriesLoad() ||
            demand.routeCount == 0) // The classes of a certificate must stay the same.
            demand.load *= 1 + growth;
    return network;
}

/// A reward that no policy exceeds, on the network at any loads.
using RewardCeiling = std::function<double(const RoutedNetwork&)>;

class HeadroomSearch {
public:
    HeadroomSearch(const RoutedNetwork& network, double loss, const Budget& budget)
        : network_(network), loss_(loss), budget_(budget) {}

    const RoutedNetwork& network() const { return network_; }
    double loss() const { return loss_; }
    std::optional<double> proved() const { return proved_; }

    /// Newton's method in effect: a certificate is made at one growth, and carried to where it proves the
    /// loss.
    void followCertificates(const std::function<RewardCeiling(const RoutedNetwork&)>& certify) {
        double growth = proved_.value_or(usualGrowth);
        for (int made = 0; made < mostCertificates && growth < largestGrowth && !budget_.exhausted();) {
            const RewardCeiling ceiling = certify(grown(network_, growth));
            const Trial first = attempt(ceiling, growth);
            if (first.margin > 0 || !proved_)
                findCrossing(ceiling, first,
                             growth * (first.margin > 0 ? 1 - closeToItsOrigin : 1 + 2 * closeToItsOrigin));
            if (proved_ && std::abs(*proved_ - growth) <= closeToItsOrigin * growth)
                return;
            made += proved_ ? 1 : 0;
            growth = proved_.value_or(growthFactor * growth);
        }
    }

    /// For a bound with no certificate to carry, which is solved afresh at each growth.
    void followBound(const RewardCeiling& solve, double valueNow, double guess) {
        findCrossing(solve, trialOf(0, valueNow / network_.offeredReward()), guess);
    }

private:
    struct Trial {
        double growth = 0;
        double margin =
            0; ///< Above 0 where the loss is proved. In roots, in which loss is about linear in growth.
    };

    Trial trialOf(double growth, double earnedShare) const {
        const double leastLoss = 1 - earnedShare;
        return {growth, std::copysign(std::sqrt(std::abs(leastLoss)), leastLoss) - std::sqrt(loss_)};
    }

    Trial attempt(const RewardCeiling& ceiling, double growth) {
        const RoutedNetwork network = grown(network_, growth);
        const Trial trial = trialOf(growth, ceiling(network) / network.offeredReward());
        if (trial.margin > 0)
            proved_ = std::min(growth, proved_.value_or(growth));
        return trial;
    }

    /// The secant method, kept between the highest growth that failed and the lowest that is proved.
    void findCrossing(const RewardCeiling& ceiling, Trial last, double growth) {
        double failed = last.margin > 0 ? 0 : last.growth;
        for (int trials = 0; trials < mostTrials && !budget_.exhausted(); ++trials) {
            const Trial trial = attempt(ceiling, growth);
            failed = trial.margin > 0 ? failed : growth;
            const double slope = (trial.margin - last.margin) / (trial.growth - last.growth);
            const double crossing = slope > 0 ? growth - trial.margin / slope : unbounded;
            last = trial;
            if (!proved_) {
                growth = std::min(crossing * (1 + sharpEnough), growthFactor * growth);
                continue;
            }
            const double step = std::max(sharpEnough * *proved_, finestGrowth);
            if (*proved_ - failed <= step || (trial.margin > 0 && growth - crossing <= step && slope > 0))
                return;
            const bool inside = crossing > failed && crossing < *proved_;
            growth = inside ? std::min(crossing + step / 2, *proved_ - step / 2) : (failed + *proved_) / 2;
        }
    }

    const RoutedNetwork& network_;
    double loss_;
    const Budget& budget_;
    std::optional<double> proved_;
};

/// Follows the overlap bound and the relaxation with pools. Whichever goes second needs one solve at most to
/// find that it can add nothing.
class PoolCertificates {
public:
    PoolCertificates(HeadroomSearch& search, const PoolBoundEffort& effort, const Budget& budget)
        : search_(search), effort_(effort), budget_(budget) {
        effort_.relaxation.tolerance = toleranceOfLoss * search.loss();
    }

    void follow() {
        const bool overlapFirst = overlapCouldProve();
        if (overlapFirst)
            search_.followCertificates(std::bind_front(&PoolCertificates::byOverlap, this));
        search_.followCertificates(std::bind_front(&PoolCertificates::byRelaxation, this));
        if (!overlapFirst && overlapCouldProve())
            search_.followCertificates(std::bind_front(&PoolCertificates::byOverlap, this));
    }

private:
    bool overlapCouldProve() {
        const RoutedNetwork network = grown(search_.network(), search_.proved().value_or(usualGrowth));
        return !budget_.exhausted() &&
               mostThatOverlapProves(network, poolsFor(network)) > search_.loss() * network.offeredReward();
    }

    /// The same pools are the tightest at any load nearby.
    const std::vector<Pool>& poolsFor(const RoutedNetwork& network) {
        constexpr double nearby = 0.06;
        if (std::abs(network.offeredLoad() - poolsLoad_) > nearby * poolsLoad_) {
            poolsLoad_ = network.offeredLoad();
            pools_ = tightestPools(network, effort_.pools, budget_);
        }
        return pools_;
    }

    RewardCeiling byOverlap(const RoutedNetwork& network) {
        return [this,
                certificate = solveOverlap(network, poolsFor(network), effort_.overlap, budget_).certificate](
                   const RoutedNetwork& loaded) {
            return loaded.offeredReward() -
                   OverlapChecker(loaded, certificate.pools, budget_).lostReward(certificate);
        };
    }

    RewardCeiling byRelaxation(const RoutedNetwork& network) {
        PoolEffort effort = effort_.relaxation;
        const double target = (1 - search_.loss()) * network.offeredReward();
        if (search_.proved())
            effort.toBeat = effort.searches > 0 ? withinReachOfUsers(network, target) : target;
        return [certificate = solvePools(network, poolsFor(network), effort, budget_).certificate](
                   const RoutedNetwork& loaded) { return certifiedReward(loaded, certificate); };
    }

    HeadroomSearch& search_;
    PoolBoundEffort effort_;
    const Budget& budget_;
    std::vector<Pool> pools_;
    double poolsLoad_ = 0;
};

/// Solves a method of the catalogue at each growth, in a part of the time that is left.
RewardCeiling solverFor(std::string_view method, BoundOptions options, const Budget& budget) {
    constexpr double partOfTheTime = 0.4;
    return [method, options = std::move(options), &budget](const RoutedNetwork& network) mutable {
        const Bound bound = solveBound(network, method, options, shareOfTime(budget, partOfTheTime));
        options.warmStart = bound.warmStart;
        return bound.value;
    };
}

} // namespace

std::optional<Headroom> findHeadroom(const RoutedNetwork& network, const Bound& best, double loss,
                                     const BoundOptions& options, const Budget& budget) {
    const double offered = network.offeredReward();
    if (!network.complete || !(offered > 0) || !(loss < 1))
        return std::nullopt;
    const double gap = best.value / offered - (1 - loss);
    if (gap <= 0)
        return Headroom{};

    HeadroomSearch search(network, loss, budget);
    const BoundMethod& method = boundMethod(best.method);
    const BoundOptions again{.tolerance = std::max(options.tolerance, 4 * toleranceOfLoss * gap),
                             .anyRoute = options.anyRoute,
                             .toleranceOfLoss = options.toleranceOfLoss};
    if (options.anyRoute &&
        !listsEveryPath(network)) { // A pool's captives might escape it by an unlisted path.
        search.followBound(solverFor(method.slow ? boundNames::pooled : method.name, again, budget),
                           best.value, usualGrowth);
    } else if (isMixed(network)) { // The bounds on pools are proved for one kind of call only.
        search.followCertificates(
            [&](const RoutedNetwork& loaded) { return mixedRewardCeiling(loaded, budget); });
        if (method.slow)
            search.followBound(solverFor(method.name, again, budget), best.value,
                               search.proved().value_or(usualGrowth) / 2);
    } else if (isVast(network)) {
        search.followCertificates([&](const RoutedNetwork& loaded) -> RewardCeiling {
            return std::bind_front(&DisjointPools::rewardCeiling, DisjointPools(loaded, budget));
        });
    } else {
        PoolCertificates(search, quickPoolEffort(network), budget).follow();
        if (method.slow)
            PoolCertificates(search, thoroughPoolEffort(network), budget).follow();
        // On a small network a slow method can know more than the pools do. Its share of their gap is a guess
        // at its share of their headroom.
        if (method.slow && search.proved() && (method.name == boundNames::exact || hasSmallLinks(network))) {
            const double poolsGap = poolBound(network, again.tolerance, budget).value / offered - (1 - loss);
            if (gap < (1 - closeToItsOrigin) * poolsGap)
                search.followBound(solverFor(method.name, again, budget), best.value,
                                   *search.proved() * std::min(1.0, (1 + closeToItsOrigin) * gap / poolsGap));
        }
    }
    if (!search.proved())
        return std::nullopt;
    return Headroom{*search.proved(), budget.exhausted() ? budget.interruption() : Outcome::Converged};
}

} // namespace trunkline
