#include "core/studies/planning/fixed_point.h"

#include "core/link/kaufman_roberts.h"
#include "core/link/occupancy_chain.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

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

/// A link that is offered the first choices in every state, and the alternatives while they leave `reserve`
/// free. Both lists and the result have an entry for each size.
std::vector<Passage> passagesOf(std::span<const SizedLoad> first, std::span<const SizedLoad> alternative,
                                int capacity, int reserve) {
    if (first.size() == 1 && first[0].size == 1) {
        const ReservedAdmission admission =
            OccupancyChain(capacity).admissionWithReserve(first[0].load, alternative[0].load, reserve);
        return {{admission.favoured, admission.other}};
    }
    const std::vector<double> atMost = reservedOccupancyAtMost(first, alternative, capacity, reserve);
    const auto leaves = [&](int free) { return free > capacity ? 0 : atMost[capacity - free]; };
    std::vector<Passage> passages;
    passages.reserve(first.size());
    for (const SizedLoad& each : first)
        passages.push_back({leaves(each.size), leaves(each.size + std::min(reserve, capacity))});
    return passages;
}

/// Each size once, in rising order and with no load.
std::vector<SizedLoad> sizesIn(const RoutedNetwork& network) {
    std::set<int> sizes;
    for (const RoutedDemand& demand : network.demands)
        sizes.insert(demand.size);
    std::vector<SizedLoad> loads;
    loads.reserve(sizes.size());
    for (const int size : sizes)
        loads.push_back({0, size});
    return loads.empty() ? std::vector<SizedLoad>(1) : loads;
}

/// Kelly's reduced-load approximation, solved by damped repeated substitution. Each link is offered the load
/// of its routes, thinned by the blocking of their other links. Without reserves, only first choices are
/// tried.
class ReducedLoads {
public:
    ReducedLoads(const RoutedNetwork& network, std::span<const int> reserves, double startingPassage)
        : network_(network), reserves_(reserves), sizes_(sizesIn(network)),
          passage_(network.links.size(),
                   std::vector<Passage>(sizes_.size(), {startingPassage, startingPassage})),
          lastMove_(network.links.size(), std::vector<double>(sizes_.size())) {}

    FixedPoint solve(const Budget& budget) {
        bool converged = false;
        double step = 1;
        for (int round = 0; round < mostSubstitutions && !converged && !budget.exhausted(); ++round) {
            offerLoads();
            const Movement movement = movePassages(step);
            converged = movement.largest < settledMove;
            step = movement.agreement < 0 ? std::max(leastDampedStep, dampingAfterSwing * step)
                                          : std::min(1.0, dampingRecovery * step);
        }
        offerLoads();
        for (const std::vector<Passage>& bySize : passage_)
            point_.linkBlocking.push_back(1 - bySize.front().first);
        point_.converged = converged;
        return point_;
    }

private:
    using Loads = std::vector<std::vector<SizedLoad>>; ///< By link, then by size.

    struct Movement {
        double largest = 0;
        double agreement = 0; ///< With the round before: negative if it turned back.
    };

    Movement movePassages(double step) {
        Movement movement;
        for (std::size_t link = 0; link < passage_.size(); ++link) {
            const std::vector<Passage> next =
                passagesOf(firstLoad_[link], alternativeLoad_[link], network_.links[link].capacity,
                           reserves_.empty() ? 0 : reserves_[link]);
            for (std::size_t size = 0; size < next.size(); ++size) {
                Passage& now = passage_[link][size];
                const double move = next[size].first - now.first;
                movement.largest = std::max(
                    {movement.largest, std::abs(move), std::abs(next[size].alternative - now.alternative)});
                movement.agreement += move * std::exchange(lastMove_[link][size], move);
                now = {now.first + step * move, std::lerp(now.alternative, next[size].alternative, step)};
            }
        }
        return movement;
    }

    /// Adds to each link of the route the load that the others let through. Returns the chance that all do.
    /// `size` is a place in `sizes_`.
    double offer(const std::vector<int>& links, std::size_t size, double load, double Passage::*chance,
                 Loads& loads) {
        double all = 1;
        for (const int link : links)
            all *= std::max(passage_[link][size].*chance, leastPassage);
        for (const int link : links)
            loads[link][size].load += load * all / std::max(passage_[link][size].*chance, leastPassage);
        return all;
    }

    /// Returns the share that is carried.
    double offerDemand(const RoutedDemand& demand) {
        const std::size_t size =
            std::ranges::lower_bound(sizes_, demand.size, {}, &SizedLoad::size) - sizes_.begin();
        const std::vector<int>& first = network_.routes[demand.firstRoute].links;
        double carried = offer(first, size, demand.load, &Passage::first, firstLoad_);
        for (int route = demand.firstRoute + 1; route < demand.endRoute() && !reserves_.empty(); ++route) {
            // The call must have been refused by a link that this alternative avoids.
            const std::vector<int>& links = network_.routes[route].links;
            double passes = 1;
            for (const int link : first)
                passes *= std::ranges::count(links, link) > 0 ? 1 : passage_[link][size].first;
            const double overflow = (1 - passes) / (demand.routeCount - 1);
            carried += overflow *
                       offer(links, size, demand.load * overflow, &Passage::alternative, alternativeLoad_);
        }
        return carried;
    }

    void offerLoads() {
        firstLoad_.assign(passage_.size(), sizes_);
        alternativeLoad_.assign(passage_.size(), sizes_);
        point_ = {};
        double calls = 0;
        for (const RoutedDemand& demand : network_.demands) {
            point_.demandBlocking.push_back(demand.routeCount > 0 ? std::max(0.0, 1 - offerDemand(demand))
                                                                  : 1);
            point_.blocking += demand.arrivalRate() * point_.demandBlocking.back();
            calls += demand.arrivalRate();
        }
        if (point_.blocking > 0)
            point_.blocking /= calls;
    }

    const RoutedNetwork& network_;
    std::span<const int> reserves_;
    std::vector<SizedLoad> sizes_;
    std::vector<std::vector<Passage>> passage_; ///< By link, then by size, as is the next.
    std::vector<std::vector<double>> lastMove_;
    Loads firstLoad_;
    Loads alternativeLoad_;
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
