#include "core/bounds/cutting_planes/cutting_planes.h"

#include "core/bounds/cutting_planes/even_flows.h"
#include "core/bounds/cutting_planes/incumbent.h"
#include "core/bounds/cutting_planes/tangents.h"
#include "core/bounds/cutting_planes/warm_start.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

// The first-order solver is the quicker to a rough answer on all but the smallest masters, and the simplex
// method the quicker to a sharp one on all but the largest.
constexpr int fewClasses = 100;   ///< By Relaxation::classCount.
constexpr int largeMaster = 4000; ///< By Relaxation::termCount.
constexpr double roughTolerance = 1e-3;

/// In-out separation: the master's optimum jumps about, so tangents are taken this far towards it from the
/// best feasible flows. Nearer to those they are deeper, but less sure to cut the optimum off.
constexpr double stride = 0.45;

/// An audit probes every pooled link, which costs more than the rest of a round.
constexpr int roundsToAnAudit = 3;

/// Steps times terms, about half a second, after which BoundOptions::toleranceOfLoss applies. It then widens
/// with the work, up to this many times.
constexpr double patience = 4e7;
constexpr double mostWidening = 10;

/// Notices when the gap stops shrinking, and gives an approximate solver more steps.
///
/// Many steps are needed for good multipliers, but few for good tangents. So once rounds are long, several
/// short ones come between them.
class Pace {
public:
    explicit Pace(bool exactSolver) : exactSolver_(exactSolver) {}

    void record(double gap) {
        const bool wasShort = isShort();
        ++rounds_;
        if (wasShort)
            return;
        if (gap < gapToBeat_) {
            gapToBeat_ = progress * gap;
            fruitlessRounds_ = 0;
        } else if (++fruitlessRounds_ > 1) {
            steps_ = std::min(steps_ + steps_ / stepsToAddOne, mostSteps);
        }
    }

    int rounds() const { return rounds_; }
    int steps() const { return isShort() ? firstSteps : steps_; }
    bool stalled() const { return fruitlessRounds_ >= mostFruitlessRounds; }

private:
    /// A round is fruitless unless the gap falls to this share of the last fruitful round's.
    static constexpr double progress = 0.8;
    static constexpr int mostFruitlessRounds = 40;

    /// Few steps suffice while the tangents are rough. From the second fruitless round they grow by a third.
    static constexpr int firstSteps = 100;
    static constexpr int stepsToAddOne = 3;
    static constexpr int mostSteps = 20'000;

    static constexpr int stepsOfALongRound = 400;
    static constexpr int roundsToALongOne = 5;

    bool isShort() const {
        return !exactSolver_ && steps_ >= stepsOfALongRound && rounds_ % roundsToALongOne != 0;
    }

    bool exactSolver_;
    double gapToBeat_ = unbounded;
    int fruitlessRounds_ = 0;
    int rounds_ = 0;
    int steps_ = firstSteps;
};

/// Kelley's cutting-plane method, with a certified bound above the optimum and feasible flows below it.
class CuttingPlanes {
public:
    CuttingPlanes(Relaxation& relaxation, const BoundOptions& options, const Budget& budget)
        : relaxation_(relaxation), options_(options), budget_(budget), warmStart_(options.warmStart),
          best_(relaxation, budget) {
        for (const Relaxation::Link& link : relaxation.links)
            multipliers_.classValue.emplace_back(link.classes.size());
        for (const Relaxation::Demand& demand : relaxation.demands)
            offered_ += demand.load * relaxation.flows[demand.flows.front()].reward;
        upper_ = certifiedBound(relaxation, multipliers_, budget);
    }

    SolvedRelaxation solve() {
        const int size = relaxation_.termCount();
        if (relaxation_.classCount() > fewClasses && size <= largeMaster)
            closeGap(firstOrderSolver, std::max(roughTolerance, options_.tolerance));
        if (size <= largeMaster)
            closeGap(simplexSolver, options_.tolerance);
        closeGap(firstOrderSolver, options_.tolerance); // Also the remedy if the simplex method fails.

        Bound bound = current();
        bound.certificate = certificateOf(relaxation_, multipliers_);
        bound.warmStart = warmStart_;
        std::vector<double> flows = best_.flows();
        if (options_.breakTies) {
            EvenFlows even = settleFlows(relaxation_, budget_);
            if (budget_.exhausted()) {
                bound.outcome = budget_.interruption();
            } else {
                if (const std::optional<std::string> notice = unsettledNotice(even))
                    bound.notices.push_back(*notice);
                flows = std::move(even.flows);
            }
        }
        bound.acceptance = relaxation_.acceptances(flows);
        return {std::move(bound), std::move(multipliers_), best_.flows()};
    }

private:
    double allowedGap(double tolerance) const {
        const double widening = work_ < patience ? 0 : std::min(work_ / patience, mostWidening);
        return std::max(tolerance * upper_, widening * options_.toleranceOfLoss * (offered_ - upper_));
    }

    bool within(double tolerance) const { return upper_ - best_.reward() <= allowedGap(tolerance); }

    Bound current() const {
        constexpr double rounding = 1e-13;
        return {.value = upper_,
                .tolerance = upper_ - best_.reward() <= rounding * upper_ ? 0 : upper_ - best_.reward(),
                .outcome = solverOutcome(within(options_.tolerance), budget_)};
    }

    void certify(Multipliers multipliers) {
        if (const double bound = certifiedBound(relaxation_, multipliers, budget_); bound < upper_) {
            upper_ = bound;
            multipliers_ = std::move(multipliers);
        }
    }

    /// Starts where an earlier run ended, or else where every call asks for its first choice.
    void seed(Master& master) {
        const bool fits = warmStart_ && warmStart_->acceptance.size() == relaxation_.flows.size();
        std::vector<double> start(relaxation_.flows.size());
        for (std::size_t index = 0; index < start.size(); ++index) {
            const Relaxation::Flow& flow = relaxation_.flows[index];
            start[index] =
                std::min(flow.most, flow.load * (fits ? warmStart_->acceptance[index] : flow.firstChoice));
        }
        std::vector<bool> served(relaxation_.links.size());
        addTangents(master, best_.consider(start), start, start, served);
        master.startFrom(best_.flows());
        if (warmStart_) {
            retakeTangents(master, warmStart_->tangents, budget_);
            for (const TangentPoint& point : warmStart_->tangents)
                best_.wake(point.link);
        }
        best_.audit();
    }

    void cutOff(Master& master) {
        const std::vector<double> outer = master.flows();
        std::vector<double> between(outer.size());
        for (std::size_t flow = 0; flow < outer.size(); ++flow)
            between[flow] = std::lerp(best_.flows()[flow], outer[flow], stride);
        master.priceRoutes();
        master.dropIdleRows();
        std::vector<bool> served(relaxation_.links.size());
        addTangents(master, best_.consider(between), between, outer, served);
        addTangents(master, best_.consider(outer), outer, outer, served);
    }

    void closeGap(std::unique_ptr<MasterSolver> (*makeSolver)(), double tolerance) {
        if (within(tolerance) || budget_.exhausted())
            return;
        Master master(relaxation_, makeSolver());
        seed(master);
        for (Pace pace(master.isExact()); !within(tolerance) && !pace.stalled() && !budget_.exhausted();
             pace.record(upper_ - best_.hopedReward())) {
            if (!master.solve(pace.steps(), budget_))
                break;
            work_ += master.isExact() ? 0 : 1.0 * pace.steps() * relaxation_.termCount();
            const Multipliers multipliers = master.multipliers();
            cutOff(master);
            certify(multipliers);
            if (!master.isExact() || !relaxation_.balances.empty())
                certify(levelled(relaxation_, multipliers, best_.flows()));
            if ((pace.rounds() + 1) % roundsToAnAudit == 0 ||
                upper_ - best_.hopedReward() <= allowedGap(tolerance))
                best_.audit();
            if (options_.onProgress)
                options_.onProgress(current());
        }

        WarmStart next{best_.flows(), master.bindingPoints()};
        for (std::size_t flow = 0; flow < relaxation_.flows.size(); ++flow)
            next.acceptance[flow] /= relaxation_.flows[flow].load;
        warmStart_ = std::make_shared<const WarmStart>(std::move(next));
    }

    Relaxation& relaxation_;
    const BoundOptions& options_;
    const Budget& budget_;
    std::shared_ptr<const WarmStart> warmStart_;

    double offered_ = 0;
    double work_ = 0; ///< Of the first-order solver. The simplex method is given only what it can finish.
    double upper_ = 0;
    Multipliers multipliers_;
    Incumbent best_;
};

} // namespace

SolvedRelaxation solveRelaxation(Relaxation& relaxation, const BoundOptions& options, const Budget& budget) {
    return CuttingPlanes(relaxation, options, budget).solve();
}

} // namespace trunkline
