#include "tests/support/calendar_simulator.h"

#include <boost/random/discrete_distribution.hpp>
#include <boost/random/exponential_distribution.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

namespace trunkline::testing {
namespace {

struct Departure {
    double time = 0;
    int route = 0; ///< Or ~demand, for a caller who will then try again.

    bool operator<(const Departure& other) const { return time > other.time; }
};

/// The demands are merged into one Poisson stream, so the heap holds departures alone. Boost draws the demand
/// by the alias method and the times by the ziggurat, both much faster than the standard library does.
class Calendar {
public:
    Calendar(const RoutedNetwork& network, const CalendarRule& rule, std::uint64_t seed,
             const CalendarHabits& habits)
        : network_(network), rule_(rule),
          habits_(habits), state_{std::vector<int>(network.links.size()),
                                  std::vector<int>(network.routes.size()), std::mt19937_64(seed)} {
        std::vector<double> rates;
        rates.reserve(network.demands.size());
        for (const RoutedDemand& demand : network.demands)
            rates.push_back(demand.load / demand.holdingTime);
        demands_ = boost::random::discrete_distribution<>(rates);
        meanGap_ = 1 / std::accumulate(rates.begin(), rates.end(), 0.0);
        clearCounts();
    }

    /// Returns the mean reward over the time.
    double runFor(double duration) {
        const double end = now_ + duration;
        earned_ = 0;
        while (true) {
            const bool departs = !departures_.empty() && departures_.top().time < nextArrival_;
            const double next = std::min(departs ? departures_.top().time : nextArrival_, end);
            earned_ += reward_ * (next - now_);
            now_ = next;
            if (now_ == end)
                return earned_ / duration;
            if (departs) {
                const int route = departures_.top().route;
                departures_.pop();
                route >= 0 ? change(route, -1) : attempt(~route);
            } else {
                arrive();
            }
        }
    }

    void clearCounts() {
        offered_.assign(network_.demands.size(), 0);
        lost_ = offered_;
        held_.assign(network_.routes.size(), 0);
    }

    CalendarResult counts(double duration) const {
        CalendarResult result{.arrivals = arrivals_};
        for (std::size_t demand = 0; demand < offered_.size(); ++demand)
            result.blocking.push_back(lost_[demand] / std::max(offered_[demand], 1.0));
        for (const RoutedLink& link : network_.links) {
            double held = 0;
            for (const int route : link.routes)
                held += held_[route] * network_.demandOf(route).size;
            result.use.push_back(held / duration / std::max(link.capacity, 1));
        }
        return result;
    }

    struct ServiceTotals {
        double offered = 0;
        double lost = 0;
        double held = 0; ///< Σ size × holding time.
    };

    /// Since the counts were cleared.
    ServiceTotals totalsOf(int service) const {
        ServiceTotals totals;
        for (std::size_t index = 0; index < offered_.size(); ++index) {
            const RoutedDemand& demand = network_.demands[index];
            if (demand.service != service)
                continue;
            totals.offered += offered_[index];
            totals.lost += lost_[index];
            for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
                totals.held += held_[route] * demand.size;
        }
        return totals;
    }

private:
    void arrive() {
        nextArrival_ = now_ + exponential_(state_.random) * meanGap_;
        const int demand = demands_(state_.random);
        ++arrivals_;
        ++offered_[demand];
        attempt(demand);
    }

    [[gnu::always_inline]] void attempt(int demand) {
        const RoutedDemand& calls = network_.demands[demand];
        const int route = calls.routeCount > 0 ? rule_(demand, state_) : -1;
        if (route < 0) {
            if (habits_.retryChance > 0 && std::bernoulli_distribution(habits_.retryChance)(state_.random))
                departures_.push(
                    {now_ + habits_.retryDelay * calls.holdingTime * exponential_(state_.random), ~demand});
            else
                ++lost_[demand];
            return;
        }
        const double holdingTime =
            calls.holdingTime *
            (habits_.holdingTime ? habits_.holdingTime(state_.random) : exponential_(state_.random));
        held_[route] += holdingTime;
        departures_.push({now_ + holdingTime, route});
        change(route, 1);
    }

    void change(int route, int calls) {
        const RoutedDemand& demand = network_.demandOf(route);
        const int circuits = calls * demand.size;
        for (const int link : network_.routes[route].links)
            state_.busy[link] += circuits;
        state_.calls[route] += calls;
        reward_ += calls * demand.reward;
    }

    const RoutedNetwork& network_;
    const CalendarRule& rule_;
    const CalendarHabits& habits_;
    double meanGap_ = 0;
    CalendarState state_;
    boost::random::discrete_distribution<> demands_;
    boost::random::exponential_distribution<> exponential_;
    std::priority_queue<Departure> departures_;
    double now_ = 0;
    double nextArrival_ = 0;
    double reward_ = 0;
    double earned_ = 0;
    std::int64_t arrivals_ = 0;
    std::vector<double> offered_;
    std::vector<double> lost_;
    std::vector<double> held_;
};

constexpr int batches = 121;

Estimate batchMeans(const std::vector<double>& values) {
    constexpr double studentFactor = 1.98;
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / batches;
    double squares = 0;
    for (const double value : values)
        squares += (value - mean) * (value - mean);
    return {mean, studentFactor * std::sqrt(squares / (batches - 1) / batches)};
}

} // namespace

CalendarResult simulateWithCalendar(const RoutedNetwork& network, const CalendarRule& rule, double duration,
                                    std::uint64_t seed, const CalendarHabits& habits) {
    Calendar calendar(network, rule, seed, habits);
    calendar.runFor(10 * std::ranges::max(network.demands, {}, &RoutedDemand::holdingTime).holdingTime);
    calendar.clearCounts();
    const int services = std::max(1, static_cast<int>(network.services.size()));
    std::vector<double> rewards(batches);
    std::vector<std::vector<double>> lost(services);
    std::vector<std::vector<double>> held(services);
    std::vector<Calendar::ServiceTotals> before(services);
    for (double& reward : rewards) {
        reward = calendar.runFor(duration / batches);
        for (int service = 0; service < services; ++service) {
            const Calendar::ServiceTotals now = calendar.totalsOf(service);
            lost[service].push_back(now.lost - before[service].lost);
            held[service].push_back((now.held - before[service].held) * batches / duration);
            before[service] = now;
        }
    }

    CalendarResult result = calendar.counts(duration);
    result.reward = batchMeans(rewards);
    for (int service = 0; service < services; ++service) {
        const double offered = std::max(before[service].offered, 1.0) / batches;
        const Estimate calls = batchMeans(lost[service]);
        result.serviceBlocking.push_back({calls.mean / offered, calls.halfWidth / offered});
        result.serviceBandwidth.push_back(batchMeans(held[service]));
    }
    return result;
}

} // namespace trunkline::testing
