#include "core/prices/sampled_offers.h"

#include "core/support/random.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace trunkline {
namespace {

/// A cost in each of several states of the network, which the compiler works on at once.
using CostBatch = std::array<float, 16>;
constexpr int statesInABatch = std::tuple_size_v<CostBatch>;

/// Each round draws so many states of the whole network, from which the demands take their batches.
constexpr int batchesInARound = 64;
constexpr int statesInARound = batchesInARound * statesInABatch;

/// The batches that a row is offered in a round: one for each route through it, within these limits. They
/// trade noise in the starting prices against the wait.
constexpr double fewestBatchesForARow = 250;
constexpr double mostBatchesForARow = 1000;

/// Beyond so many times the mean reward of a circuit, a demand gets batches by its reward and not by its
/// load.
constexpr double greatReward = 8;

/// A net reward below this share of the reward counts as fewer calls of that share. So the load that a link
/// expects does not hang on whether a net reward is 0 or nearly 0.
constexpr float leastNetShare = 1.0F / 1024;

CostBatch cheaper(CostBatch one, const CostBatch& other) {
    for (int state = 0; state < statesInABatch; ++state)
        one[state] = other[state] < one[state] ? other[state] : one[state];
    return one;
}

/// Fills `drawn` with evenly spaced quantiles of the row's price, in a random order. A full link costs ∞.
void drawPrices(const LinkSolution& row, std::span<const int> shuffle, Random& random,
                std::span<CostBatch> drawn) {
    const double offset = random.uniform();
    const int stride = 2 * random.below(statesInARound / 2) + 1; // Being odd, it reaches every place.
    const int start = random.below(statesInARound);
    std::size_t n = 0;
    double below = row.occupancy[0];
    for (int quantile = 0; quantile < statesInARound; ++quantile) {
        while (n < row.price.size() && below * statesInARound < quantile + offset)
            below += row.occupancy[++n];
        constexpr double negligible = 1e-20; // Subnormal numbers are slow.
        const int place = shuffle[(start + quantile * stride) % statesInARound];
        drawn[place / statesInABatch][place % statesInABatch] =
            n < row.price.size() ? static_cast<float>(std::max(row.price[n], negligible))
                                 : std::numeric_limits<float>::infinity();
    }
}

/// Works out one demand's net rewards at its links, a batch of states at a time.
class BatchOffers {
public:
    /// `drawn` and `offers` begin at the first row of the demand's kind.
    void add(std::span<const OfferSampler::Crossing> crossings, const RoutedDemand& demand,
             std::span<const CostBatch> drawn, int batch, double load, std::span<OfferBins> offers) {
        CostBatch refusal;
        refusal.fill(static_cast<float>(demand.reward));
        // A price counts as the reward at most, so that it can be taken off a route's cost again.
        const auto priceOf = [&](int link) {
            return cheaper(drawn[link * batchesInARound + batch], refusal);
        };
        costs_.assign(demand.routeCount, {});
        for (const auto& [link, route] : crossings) {
            const CostBatch price = priceOf(link);
            for (int state = 0; state < statesInABatch; ++state)
                costs_[route][state] += price[state];
        }
        rankRoutes(refusal);

        for (auto each = crossings.begin(); each != crossings.end();) {
            const int link = each->link;
            CostBatch through = costs_[each->route];
            CostBatch without = earlier_[each->route];
            int next = each->route;
            for (; each != crossings.end() && each->link == link; ++each, ++next) {
                through = cheaper(through, costs_[each->route]);
                for (; next < each->route; ++next)
                    without = cheaper(without, costs_[next]);
            }
            without = cheaper(without, later_[next]);
            CostBatch net = priceOf(link);
            for (int state = 0; state < statesInABatch; ++state)
                net[state] += without[state] - through[state];
            offer(net, leastNetShare * refusal[0], load / statesInABatch, offers[link]);
        }
    }

private:
    /// The least cost among the routes before each one, and among those from it on.
    void rankRoutes(const CostBatch& refusal) {
        const int count = static_cast<int>(costs_.size());
        earlier_.assign(count + 1, refusal);
        later_.assign(count + 1, refusal);
        for (int route = 0, back = count - 1; back >= 0; ++route, --back) {
            earlier_[route + 1] = cheaper(earlier_[route], costs_[route]);
            later_[back] = cheaper(later_[back + 1], costs_[back]);
        }
    }

    static void offer(const CostBatch& net, float least, double load, OfferBins& bins) {
        // Sorting out first, with no branch, is quicker than guessing which of them count.
        CostBatch large;
        int count = 0;
        float small = 0;
        for (const float each : net) {
            large[count] = each;
            count += static_cast<int>(each >= least);
            small += std::max(each, 0.0F) * static_cast<float>(each < least);
        }
        for (int index = 0; index < count; ++index)
            bins.add(large[index], load);
        if (small > 0)
            bins.add(least, load * small / least);
    }

    std::vector<CostBatch> costs_;
    std::vector<CostBatch> earlier_;
    std::vector<CostBatch> later_;
};

} // namespace

OfferSampler::OfferSampler(const RoutedNetwork& network, const PriceRows& rows, double effort)
    : network_(network), rows_(rows), none_(noOffers(network, rows)), firstCrossing_{0},
      shuffle_(statesInARound) {
    double crossingLoad = 0;
    double crossingReward = 0;
    for (const RoutedDemand& demand : network.demands) {
        for (int route = 0; route < demand.routeCount; ++route)
            for (const int link : network.routes[demand.firstRoute + route].links)
                crossings_.push_back({link, route});
        const std::span<Crossing> own = std::span(crossings_).subspan(firstCrossing_.back());
        std::ranges::sort(own, {}, [](const Crossing& each) { return std::pair(each.link, each.route); });
        crossingLoad += demand.circuitLoad() * static_cast<double>(own.size());
        crossingReward += demand.load * demand.reward * static_cast<double>(own.size());
        firstCrossing_.push_back(crossings_.size());
    }
    const double batches =
        effort * std::clamp(static_cast<double>(crossings_.size()), fewestBatchesForARow * rows.count(),
                            mostBatchesForARow * rows.count());
    for (const RoutedDemand& demand : network.demands) {
        const double reward = demand.carriesLoad() ? demand.load * demand.reward : 0;
        const double share =
            reward > 0 ? std::max(demand.circuitLoad() / crossingLoad, reward / crossingReward / greatReward)
                       : 0;
        batches_.push_back(std::min<double>(batches * share, batchesInARound));
    }

    std::iota(shuffle_.begin(), shuffle_.end(), 0);
    Random random(0);
    for (int place = statesInARound - 1; place > 0; --place)
        std::swap(shuffle_[place], shuffle_[random.below(place + 1)]);
}

LinkOffers OfferSampler::offers(std::span<const LinkSolution> solutions, int round,
                                const Budget& budget) const {
    std::vector<CostBatch> drawn(solutions.size() * batchesInARound);
    Random forStates(round, Random::privateStream);
    for (std::size_t row = 0; row < solutions.size(); ++row)
        drawPrices(solutions[row], shuffle_, forStates,
                   std::span(drawn).subspan(row * batchesInARound, batchesInARound));

    const auto offer = [&](int first, int step, LinkOffers& offers) {
        Random random(round, Random::privateStream + 1 + first);
        BatchOffers batches;
        double due = random.uniform(); // Systematic sampling: what one demand leaves over goes to the next.
        int batch = random.below(batchesInARound);
        for (int index = first; index < std::ssize(network_.demands); index += step) {
            const RoutedDemand& demand = network_.demands[index];
            const double share = batches_[index];
            due += share;
            const int count = static_cast<int>(due);
            due -= count;
            if (count > 0 && budget.exhausted())
                return;
            const std::size_t firstRow = rows_.ofDemand(index, 0);
            for (int done = 0; done < count; ++done)
                batches.add(
                    std::span(crossings_).first(firstCrossing_[index + 1]).subspan(firstCrossing_[index]),
                    demand, std::span(drawn).subspan(firstRow * batchesInARound), ++batch % batchesInARound,
                    demand.load / (share < 1 ? share : count), std::span(offers).subspan(firstRow));
        }
    };
    // The parts follow from the number of routes alone, and not from that of the threads, so sums repeat.
    constexpr int mostParts = 8;
    constexpr int routesInAPart = 250;
    const int parts = std::clamp(static_cast<int>(network_.routes.size()) / routesInAPart, 1, mostParts);
    std::vector offers(parts, none_);
    parallelFor(parts, budget, [&](int part) { offer(part, parts, offers[part]); });
    for (int part = 1; part < parts; ++part)
        for (int row = 0; row < rows_.count(); ++row)
            offers[0][row].add(offers[part][row]);
    return std::move(offers[0]);
}

} // namespace trunkline
