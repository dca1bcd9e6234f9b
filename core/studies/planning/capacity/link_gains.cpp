#include "core/studies/planning/capacity/link_gains.h"

#include "core/link/hayward.h"
#include "core/model/periods.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/prices/price_rows.h"
#include "core/scenario/scenario.h"
#include "core/simulation/observation.h"
#include "core/simulation/simulator.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// Sorts each observed call's net reward on each link into bins, finer towards 0, where light links live.
class RewardSurvey {
public:
    RewardSurvey(const RoutedNetwork& network, const Policy& policy)
        : network_(network), rows_(network),
          prices_(policy.kindPrices ? policy.kindPrices->prices : *policy.prices),
          bins_(network.links.size(), std::vector<Bin>(binCount)), circuits_(network.links.size()) {
        for (const RoutedDemand& demand : network.demands) {
            topReward_ = std::max(topReward_, demand.reward / demand.size);
            std::vector<int>& links = linksOf_.emplace_back();
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
                for (const int link : network.routes[route].links)
                    if (std::ranges::count(links, link) == 0)
                        links.push_back(link);
        }
    }

    void observe(int index, const NetworkState& state) {
        const RoutedDemand& demand = network_.demands[index];
        offers_.clear();
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route) {
            Offer& offer = offers_.emplace_back(Offer{demand.reward, 0, &network_.routes[route].links});
            for (const int link : *offer.links) {
                offer.net -= priceOf(index, link, state);
                offer.fullLinks += state.free(link) < demand.size ? 1 : 0;
            }
        }
        for (const int link : linksOf_[index]) {
            double with = 0;
            double without = 0;
            for (const Offer& offer : offers_) {
                if (std::ranges::count(*offer.links, link) == 0)
                    without = offer.fullLinks == 0 ? std::max(without, offer.net) : without;
                else if (offer.fullLinks == (state.free(link) < demand.size ? 1 : 0))
                    with = std::max(with, offer.net + priceOf(index, link, state));
            }
            if (const double reward = (with - without) / demand.size; reward > 0) {
                Bin& bin = bins_[link][std::min(binCount - 1,
                                                static_cast<int>(binCount * std::sqrt(reward / topReward_)))];
                const double circuitTime = demand.size * demand.holdingTime;
                bin.circuitTime += circuitTime;
                bin.reward += circuitTime * reward;
                circuits_[link].add(demand.holdingTime, demand.size);
            }
        }
    }

    /// `duration` is the time that the observed calls took to arrive.
    std::vector<LinkGains::Offered> offered(double duration) const {
        std::vector<LinkGains::Offered> all(bins_.size());
        for (std::size_t link = 0; link < bins_.size(); ++link) {
            const double unit = all[link].unit = circuits_[link].peakedness();
            for (const Bin& bin : bins_[link])
                if (bin.circuitTime > 0)
                    all[link].classes.push_back(
                        {bin.circuitTime / duration / unit, unit * bin.reward / bin.circuitTime});
        }
        return all;
    }

private:
    /// Calls in one bin are treated as one class at their mean reward. More bins make each link slower to
    /// solve.
    static constexpr int binCount = 256;

    /// Sums over calls, each weighted by its size times its holding time.
    struct Bin {
        double circuitTime = 0;
        double reward = 0; ///< Of one circuit.
    };
    struct Offer {
        double net = 0; ///< The reward less the prices of the links that have room.
        int fullLinks = 0;
        const std::vector<int>* links = nullptr;
    };

    double priceOf(int demand, int link, const NetworkState& state) const {
        const bool fits = state.free(link) >= network_.demands[demand].size;
        return fits ? prices_[rows_.ofDemand(demand, link)][state.occupancy(link)] : 0;
    }

    const RoutedNetwork& network_;
    PriceRows rows_;
    const LinkPrices& prices_;
    std::vector<std::vector<int>> linksOf_; ///< For each demand, the links of all its routes.
    double topReward_ = 0;
    std::vector<std::vector<Bin>> bins_;
    std::vector<OfferedCircuits> circuits_;
    std::vector<Offer> offers_;
};

/// A link that is too small for any call is surveyed with prices from the formula alone, and this share of
/// the calls. There may be many such links.
constexpr double briefShare = 0.25;

Policy pricesFor(const RoutedNetwork& network, const Settings& settings, bool brief, const Budget& budget) {
    PolicyOptions options = policyOptions(settings);
    options.priceEffort = brief ? 0 : options.priceEffort;
    return makePolicy(network, policyNames::price, options, budget);
}

std::vector<LinkGains::Offered> surveyLinks(const RoutedNetwork& network, const Settings& settings,
                                            bool brief, const Budget& budget) {
    if (!network.complete)
        return std::vector<LinkGains::Offered>(network.links.size());
    const Policy policy = pricesFor(network, settings, brief, budget);
    RewardSurvey survey(network, policy);
    double rate = 0;
    double longestHold = 0;
    for (const RoutedDemand& demand : network.demands) {
        rate += demand.arrivalRate();
        longestHold = std::max(longestHold, demand.load > 0 ? demand.holdingTime : 0);
    }
    // Long enough for the links to pass through their states many times, within limits that keep it quick.
    constexpr double holdingTimes = 1000;
    constexpr double fewestCalls = 1e6;
    constexpr double mostCalls = 5e6;
    const auto wanted = static_cast<std::int64_t>(
        (brief ? briefShare : 1) * std::clamp(holdingTimes * longestHold * rate, fewestCalls, mostCalls));
    const std::int64_t calls = observeArrivals(
        network, policy, wanted, settings.seed,
        [&](int demand, const NetworkState& state, int /*route*/) { survey.observe(demand, state); }, budget);
    return survey.offered(static_cast<double>(calls) / rate);
}

/// No route uses a link that is too small for any call, so it is lent room for one to see what would come.
/// The other links stay as they are, since under the rule of shortest routes each loan changes the routes.
class NarrowLinks {
public:
    NarrowLinks(const Network& network, const RoutedNetwork& routed, const Budget& budget)
        : network_(network), routed_(routed), budget_(budget),
          smallestCall_(network.demands.empty() ? 1
                                                : std::ranges::min(network.demands, {}, &Demand::size).size) {
    }

    void survey(std::vector<LinkGains::Offered>& offered) {
        std::vector<int> useless;
        for (int link = 0; link < std::ssize(network_.links) && !budget_.exhausted(); ++link)
            if (const Link& own = network_.links[link];
                own.enabled && own.capacity < smallestCall_ && !lend({link}, offered))
                useless.push_back(link);
        if (useless.size() > 1 && lend(useless, offered))
            for (const int link : useless)
                offered[link].needsOthers = true;
    }

private:
    /// False if no route would take any of the links.
    bool lend(const std::vector<int>& links, std::vector<LinkGains::Offered>& offered) {
        Network lent = network_;
        for (const int link : links)
            lent.links[link].capacity = smallestCall_;
        const RoutedNetwork routed = routeNetwork(lent, budget_.stop);
        const auto isUsed = [&](int link) { return !routed.links[link].routes.empty(); };
        if (budget_.exhausted() || std::ranges::none_of(links, isUsed))
            return false;
        const std::vector<LinkGains::Offered> measured =
            surveyLinks(routed, network_.settings, true, budget_);
        const double mostGained = displacesRoutes(routed, links) ? greatestGain(routed) : INFINITY;
        for (const int link : links) {
            offered[link] = measured[link];
            offered[link].displaced = std::max(0.0, measured[link].gainAt(smallestCall_) - mostGained);
        }
        return true;
    }

    bool displacesRoutes(const RoutedNetwork& lent, const std::vector<int>& links) const {
        const auto kept = std::ranges::count_if(lent.routes, [&](const Route& route) {
            return std::ranges::find_first_of(route.links, links) == route.links.end();
        });
        return kept < std::ssize(routed_.routes);
    }

    /// The top of the interval of what the loan adds to the reward.
    double greatestGain(const RoutedNetwork& lent) {
        if (!reward_)
            reward_ = rewardOf(routed_);
        const Estimate after = rewardOf(lent);
        return after.mean - reward_->mean + std::hypot(after.halfWidth, reward_->halfWidth);
    }

    Estimate rewardOf(const RoutedNetwork& routed) const {
        constexpr std::int64_t arrivals = 1'000'000;
        return simulate(routed, pricesFor(routed, network_.settings, true, budget_),
                        {.arrivals = arrivals, .seed = network_.settings.seed}, budget_)
            .reward;
    }

    const Network& network_;
    const RoutedNetwork& routed_;
    const Budget& budget_;
    int smallestCall_;
    std::optional<Estimate> reward_; ///< Of the network as it is.
};

} // namespace

LinkGains::LinkGains(const Network& network, const Budget& budget) {
    runScenarios(network, scenariosOf(network), budget, {}, [&](const ScenarioRun& run) {
        shares_.push_back(periodShare(network, run.period));
        const RoutedNetwork& routed = run.routed;
        offered_.push_back(surveyLinks(routed, network.settings, false, budget));
        NarrowLinks(run.network, routed, budget).survey(offered_.back());
    });
}

double LinkGains::ofAdding(int link, int capacity, int circuits) const {
    double gain = 0;
    for (int period = 0; period < std::ssize(shares_); ++period)
        gain += shares_[period] * ofAddingIn(period, link, capacity, circuits);
    return gain;
}

double LinkGains::ofAddingIn(int period, int link, int capacity, int circuits) const {
    const Offered& offered = offered_[period][link];
    return std::max(0.0, offered.gainAt(capacity + circuits) - offered.gainAt(capacity)) -
           (capacity == 0 ? offered.displaced : 0);
}

double LinkGains::ofOneMoreIn(int period, int link, int capacity) const {
    return offered_[period][link].needsOthers ? 0 : ofAddingIn(period, link, capacity, 1);
}

double LinkGains::Offered::gainAt(int capacity) const {
    return haywardGain(classes, unit, capacity);
}

} // namespace trunkline
