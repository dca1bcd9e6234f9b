#include "core/policies/learning/price_errors.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

namespace trunkline {
namespace {

/// A decision is close if its margin is within this many times the sum of its links' price steps. A narrower
/// band is less biased and noisier; from 0.5 to 1 the results hardly differ, and below 0.5 the backward pass
/// is unstable.
constexpr double closeSteps = 0.9;

/// Amounts are kept discounted to the start of a segment, which ends before the discount can underflow.
constexpr double longestSegment = 200; ///< Holding times.

/// A link at one occupancy n.
struct PriceLevel {
    double price = 0;                                      ///< p(n), and at a full link p(C − 1).
    double cost = std::numeric_limits<double>::infinity(); ///< The same, but infinite at a full link.
    double step = 0; ///< p(n) − p(n − 1): what one call fewer saves the next call.
    double expected =
        0; ///< n p(n − 1) − (n − 1) p(n − 2): the rate of such savings that would bear the prices out.
};

/// By the number of free circuits.
std::vector<PriceLevel> levelsOf(const std::vector<double>& price) {
    const int capacity = static_cast<int>(price.size());
    std::vector<PriceLevel> levels(capacity + 1);
    for (int n = 0; n <= capacity && capacity > 0; ++n) {
        levels[n].price = price[std::min(n, capacity - 1)];
        if (n < capacity)
            levels[n].cost = price[n];
        if (n > 0) {
            levels[n].step = levels[n].price - price[n - 1];
            levels[n].expected = n * price[n - 1] - (n > 1 ? (n - 1) * price[n - 2] : 0);
        }
    }
    std::ranges::reverse(levels);
    return levels;
}

/// Runs forwards, writing down where δ passes between links, and then solves backwards.
class AdjointPass {
public:
    AdjointPass(const NetworkState& state, double load, const LinkPrices& prices,
                std::span<const double> worth)
        : state_(state), routes_(state.routes()), worth_(worth), load_(load),
          greatestWorth_(std::ranges::max(worth)), links_(prices.size()) {
        for (std::size_t link = 0; link < prices.size(); ++link)
            links_[link].levels = levelsOf(prices[link]);
    }

    int decide(int demand) {
        discount_ *= decay_;
        time_ += 1 / load_;
        const RoutedDemand& call = routes_.demand(demand);
        int choice = noRoute;
        double least = worth_[demand];
        quotes_.resize(call.routeCount);
        for (int index = 0; index < call.routeCount; ++index) {
            const double cost = (quotes_[index] = quoteFor(call.firstRoute + index)).cost;
            choice += (call.firstRoute + index - choice) * static_cast<int>(cost < least);
            least = std::min(cost, least);
        }
        errors_.lostCalls += choice == noRoute && call.routeCount > 0 ? 1 : 0;

        for (const int link : linksOf(choice)) {
            settle(link);
            links_[link].chosenBy = time_;
            links_[link].accrued += discount_ * level(link).step;
        }
        // Most options are further from the choice than all their steps could bridge, and need no weighing.
        const double choiceSteps = choice == noRoute ? 0 : quotes_[choice - call.firstRoute].steps;
        for (int index = 0; index < call.routeCount; ++index) {
            const double margin = quotes_[index].cost - least;
            const bool inReach = margin < choiceSteps + quotes_[index].steps || std::isinf(margin);
            if (inReach && call.firstRoute + index != choice)
                weighRival(call.firstRoute + index, margin, least);
        }
        if (choice != noRoute && worth_[demand] - least < choiceSteps)
            rivals_.push_back({.route = noRoute, .margin = worth_[demand] - least});
        creditRivals(choice, choiceSteps);
        return choice;
    }

    void beforeEnd(int route) {
        for (const int link : routes_.links(route))
            settle(link);
    }

    /// The backward pass. Beyond the segment's end the prices are taken to be right.
    void endSegment() {
        std::vector<double> delta(links_.size());
        for (int link = 0; link < std::ssize(links_); ++link) {
            settle(link);
            delta[link] = std::exchange(links_[link].accrued, 0);
            links_[link].settledAt = 1;
        }
        for (auto exchange = exchanges_.rbegin(); exchange != exchanges_.rend(); ++exchange) {
            const std::span<const Hop> hops =
                std::span(hops_).subspan(exchange->firstHop, exchange->hopCount);
            double error = 0;
            for (const Hop& hop : hops)
                error += hop.sign * delta[hop.link];
            // One decision can hardly cost more than a call, and the limit keeps a rare cascade from swamping
            // the rest.
            const double limit = greatestWorth_ * exchange->discount;
            error = std::clamp(error, -limit, limit);
            for (const Hop& hop : hops)
                delta[hop.link] += hop.accruedBefore - hop.sign * hop.share * error;
            if (exchange->decision)
                errors_.decisions[*exchange->decision].error = error / exchange->discount;
        }
        exchanges_.clear();
        hops_.clear();
        discount_ = 1;
    }

    PriceErrors takeErrors() { return std::move(errors_); }

private:
    struct LinkAccount {
        std::vector<PriceLevel> levels;
        double accrued = 0;   ///< What δ has gained since the link's last exchange.
        double settledAt = 1; ///< The discount up to which `expected` has been charged.
        double saving = 0;   ///< For the call in hand, the most that one call fewer would save it on a rival.
        double chosenBy = 0; ///< The time of the last call that took it.
    };

    /// The sums of a route's prices and of their steps.
    struct Quote {
        double cost = 0;
        double steps = 0;
    };

    /// An option that the call in hand might take if a link had one call fewer.
    struct Rival {
        int route = noRoute;
        double margin = 0; ///< Its cost above the choice's. Below 0 if only a full link bars it.
        std::optional<int> fullLink;
    };

    struct Hop {
        int link = 0;
        int sign = 0;     ///< +1 on the rival and −1 on the choice.
        double share = 0; ///< The chance that this link's missing call turns the decision.
        double accruedBefore = 0;
    };

    /// A moment at which δ passes between the links of a choice and of its rival.
    struct Exchange {
        std::size_t firstHop = 0;
        std::size_t hopCount = 0;
        double discount = 0;
        std::optional<std::size_t> decision; ///< Unset where a full link, and not a price, decided.
    };

    const PriceLevel& level(int link) const { return links_[link].levels[state_.free(link)]; }

    /// Whether the link is on the route that the call in hand takes.
    bool isChosen(int link) const { return links_[link].chosenBy == time_; }

    Quote quoteFor(int route) const {
        Quote quote;
        for (const int link : routes_.links(route)) {
            quote.cost += level(link).cost;
            quote.steps += level(link).step;
        }
        return quote;
    }

    std::span<const int> linksOf(int route) const {
        return route == noRoute ? std::span<const int>() : routes_.links(route);
    }

    /// Charges the link for the time since it was last settled, during which its occupancy has not changed.
    void settle(int link) {
        LinkAccount& account = links_[link];
        account.accrued -= level(link).expected * (account.settledAt - discount_);
        account.settledAt = discount_;
    }

    void weighRival(int route, double margin, double leastCost) {
        if (std::isfinite(margin)) {
            for (const int link : routes_.links(route))
                if (!isChosen(link))
                    links_[link].saving = std::max(links_[link].saving, level(link).step - margin);
            rivals_.push_back({.route = route, .margin = margin});
            return;
        }
        Rival rival{.route = route, .margin = -leastCost};
        for (const int link : routes_.links(route)) {
            rival.margin += level(link).price;
            if (state_.free(link) == 0 && std::exchange(rival.fullLink, link))
                return; // One call fewer cannot open two full links.
        }
        if (rival.fullLink && -rival.margin > links_[*rival.fullLink].saving) {
            links_[*rival.fullLink].saving = -rival.margin;
            std::erase_if(rivals_, [&](const Rival& other) { return other.fullLink == rival.fullLink; });
            rivals_.push_back(rival);
        }
    }

    void creditRivals(int choice, double choiceSteps) {
        for (const Rival& rival : rivals_)
            for (const int link : linksOf(rival.route))
                links_[link].accrued += discount_ * std::exchange(links_[link].saving, 0);
        for (const Rival& rival : rivals_) {
            double steps = choiceSteps;
            for (const int link : linksOf(rival.route))
                steps += isChosen(link) ? -level(link).step : level(link).step;
            if (rival.fullLink || (steps > 0 && rival.margin < closeSteps * steps))
                noteExchange(choice, rival, steps);
        }
        rivals_.clear();
    }

    /// `steps` is the sum of the price steps of the links that only one of the two options holds.
    void noteExchange(int choice, const Rival& rival, double steps) {
        Exchange exchange{.firstHop = hops_.size(), .discount = discount_};
        const auto addHop = [&](int link, int sign) {
            settle(link);
            // A link turns the decision if its step exceeds the margin. That chance is spread over the band,
            // and over both its sides, so that the shares add up to less than 1 and the backward pass is
            // stable.
            const double part = rival.fullLink ? 0 : level(link).step / steps;
            const double share = link == rival.fullLink ? 1 : part / (2 * closeSteps);
            hops_.push_back({link, sign, share, std::exchange(links_[link].accrued, 0)});
            // The prices are moved to where the margin is 0. Scaling them all then changes no choice between
            // routes.
            if (!rival.fullLink)
                errors_.terms.push_back(
                    {link, state_.occupancy(link), sign * level(link).price - part * rival.margin});
        };
        const std::span<const int> rivalLinks = linksOf(rival.route);
        for (const int link : rivalLinks)
            if (!isChosen(link))
                addHop(link, 1);
        for (const int link : linksOf(choice))
            if (std::ranges::find(rivalLinks, link) == rivalLinks.end())
                addHop(link, -1);
        exchange.hopCount = hops_.size() - exchange.firstHop;
        if (!rival.fullLink) {
            exchange.decision = errors_.decisions.size();
            errors_.decisions.push_back({.endTerm = errors_.terms.size(), .width = steps, .time = time_});
        }
        exchanges_.push_back(exchange);
    }

    const NetworkState& state_;
    const RouteTable& routes_;
    std::span<const double> worth_;
    double load_;
    double decay_ = load_ / (load_ + 1); ///< The chance that a call lasts from one arrival to the next.
    double greatestWorth_;
    double discount_ = 1;
    double time_ = 0;
    std::vector<LinkAccount> links_;
    std::vector<Quote> quotes_;
    std::vector<Rival> rivals_;
    std::vector<Hop> hops_;
    std::vector<Exchange> exchanges_;
    PriceErrors errors_;
};

} // namespace

PriceErrors measurePriceErrors(CoupledRun& run, double load, const LinkPrices& prices,
                               std::span<const double> worth, std::int64_t arrivals, const Budget& budget) {
    AdjointPass pass(run.state(), load, prices, worth);
    const auto segment = static_cast<std::int64_t>(std::max(1.0, longestSegment / std::log1p(1 / load)));
    for (; arrivals > 0; arrivals -= segment) {
        for (std::int64_t left = std::min(arrivals, segment); left > 0; left -= Replication::batch) {
            if (budget.exhausted())
                return {};
            run.run(
                std::min<std::int64_t>(left, Replication::batch),
                [&](int demand) { return pass.decide(demand); }, [&](int route) { pass.beforeEnd(route); });
        }
        pass.endSegment();
    }
    return pass.takeErrors();
}

} // namespace trunkline
