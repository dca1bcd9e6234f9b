#include "core/studies/planning/fixed_point.h"

#include "core/link/occupancy_chain.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The iteration ends when no link's chance moves by more than this, a little above a double's rounding
/// error.
constexpr double settledMove = 1e-12;

/// Most networks settle within a few hundred rounds. Near the load at which a second solution appears, the
/// rounds needed grow without limit.
constexpr int mostSubstitutions = 20'000;

/// Long routes make the plain iteration swing, so the step shrinks whenever it turns back on itself, and then
/// recovers slowly. These affect only how many rounds it takes.
constexpr double dampingAfterSwing = 0.7;
constexpr double dampingRecovery = 1.05;
constexpr double leastDampedStep = 0.02;

/// Keeps the thinning of loads from dividing by 0 at a link that passes nothing.
constexpr double leastPassage = 1e-15;

/// Solutions whose blocking differs by less are one, reached from two sides.
constexpr double distinctBlocking = 1e-5;

/// The chances that a link lets a first choice on, and an alternative.
struct Passage {
    double first = 1;
    double alternative = 1;
};

/// A link that is offered `firstLoad` in every state, and `alternativeLoad` while more than `reserve` are
/// free.
Passage passageOf(double firstLoad, double alternativeLoad, int capacity, int reserve) {
    const ReservedAdmission admission =
        OccupancyChain(capacity).admissionWithReserve(firstLoad, alternativeLoad, reserve);
    return {admission.favoured, admission.other};
}

/// Kelly's reduced-load approximation, solved by damped repeated substitution. Each link is offered the load
/// of its routes, thinned by the blocking of their other links. Without reserves, only first choices are
/// tried.
class ReducedLoads {
public:
    ReducedLoads(const RoutedNetwork& network, std::span<const int> reserves, double startingPassage)
        : network_(network), reserves_(reserves),
          passage_(network.links.size(), {startingPassage, startingPassage}) {}

    FixedPoint solve(const Budget& budget) {
        bool converged = false;
        double step = 1;
        std::vector<double> lastMove(passage_.size());
        for (int round = 0; round < mostSubstitutions && !converged && !budget.exhausted(); ++round) {
            offerLoads();
            double largest = 0;
            double agreement = 0;
            for (std::size_t link = 0; link < passage_.size(); ++link) {
                const Passage next =
                    passageOf(firstLoad_[link], alternativeLoad_[link], network_.links[link].capacity,
                              reserves_.empty() ? 0 : reserves_[link]);
                Passage& now = passage_[link];
                const double move = next.first - now.first;
                largest = std::max({largest, std::abs(move), std::abs(next.alternative - now.alternative)});
                agreement += move * lastMove[link];
                lastMove[link] = move;
                now = {now.first + step * move, std::lerp(now.alternative, next.alternative, step)};
            }
            converged = largest < settledMove;
            step = agreement < 0 ? std::max(leastDampedStep, dampingAfterSwing * step)
                                 : std::min(1.0, dampingRecovery * step);
        }
        offerLoads();
        for (const Passage& passage : passage_)
            point_.linkBlocking.push_back(1 - passage.first);
        point_.converged = converged;
        return point_;
    }

private:
    /// Adds to each link of the route the load that the others let through. Returns the chance that all do.
    double offer(const std::vector<int>& links, double load, double Passage::*chance,
                 std::vector<double>& loads) {
        double all = 1;
        for (const int link : links)
            all *= std::max(passage_[link].*chance, leastPassage);
        for (const int link : links)
            loads[link] += load * all / std::max(passage_[link].*chance, leastPassage);
        return all;
    }

    void offerLoads() {
        firstLoad_.assign(passage_.size(), 0);
        alternativeLoad_.assign(passage_.size(), 0);
        point_ = {};
        for (const RoutedDemand& demand : network_.demands) {
            double carried = 0;
            if (demand.routeCount > 0) {
                const std::vector<int>& first = network_.routes[demand.firstRoute].links;
                carried = offer(first, demand.load, &Passage::first, firstLoad_);
                for (int route = demand.firstRoute + 1; route < demand.endRoute() && !reserves_.empty();
                     ++route) {
                    // The call must have been refused by a link that this alternative avoids.
                    const std::vector<int>& links = network_.routes[route].links;
                    double passes = 1;
                    for (const int link : first)
                        passes *= std::ranges::count(links, link) > 0 ? 1 : passage_[link].first;
                    const double overflow = (1 - passes) / (demand.routeCount - 1);
                    carried += overflow *
                               offer(links, demand.load * overflow, &Passage::alternative, alternativeLoad_);
                }
            }
            point_.demandBlocking.push_back(std::max(0.0, 1 - carried));
            point_.blocking += demand.load * point_.demandBlocking.back();
        }
        if (point_.blocking > 0)
            point_.blocking /= network_.offeredLoad();
    }

    const RoutedNetwork& network_;
    std::span<const int> reserves_;
    std::vector<Passage> passage_;
    std::vector<double> firstLoad_;
    std::vector<double> alternativeLoad_;
    FixedPoint point_;
};

} // namespace

FixedPoint directFixedPoint(const RoutedNetwork& network, const Budget& budget) {
    return ReducedLoads(network, {}, 1).solve(budget);
}

std::vector<FixedPoint> darFixedPoints(const RoutedNetwork& network, std::span<const int> reserves,
                                       const Budget& budget) {
    std::vector<FixedPoint> points{ReducedLoads(network, reserves, 1).solve(budget)};
    // Overflow on two links is greatest when each is full half of the time.
    FixedPoint congested = ReducedLoads(network, reserves, 0.5).solve(budget);
    if (std::abs(congested.blocking - points.front().blocking) > distinctBlocking && !budget.exhausted())
        points.push_back(std::move(congested));
    return points;
}

} // namespace trunkline
