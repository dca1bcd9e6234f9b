#include "tests/support/calendar_simulator.h"

#include <boost/random/discrete_distribution.hpp>
#include <boost/random/exponential_distribution.hpp>

#include <cmath>
#include <numeric>
#include <queue>

namespace trunkline::testing {
namespace {

struct Departure {
    double time = 0;
    int route = 0;

    bool operator<(const Departure& other) const { return time > other.time; }
};

/// The demands are merged into one Poisson stream, so the heap holds departures alone. Boost draws the demand
/// by the alias method and the times by the ziggurat, both much faster than the standard library does.
class Calendar {
public:
    Calendar(const RoutedNetwork& network, const CalendarRule& rule, std::uint64_t seed)
        : network_(network), rule_(rule),
          meanGap_(1 / network.offeredLoad()), state_{std::vector<int>(network.links.size()),
                                                      std::vector<int>(network.routes.size()),
                                                      std::mt19937_64(seed)} {
        std::vector<double> loads;
        loads.reserve(network.demands.size());
        for (const RoutedDemand& demand : network.demands)
            loads.push_back(demand.load);
        demands_ = boost::random::discrete_distribution<>(loads);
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
                change(departures_.top().route, -1);
                departures_.pop();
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
                held += held_[route];
            result.use.push_back(held / duration / std::max(link.capacity, 1));
        }
        return result;
    }

private:
    void arrive() {
        nextArrival_ = now_ + exponential_(state_.random) * meanGap_;
        const int demand = demands_(state_.random);
        ++arrivals_;
        ++offered_[demand];
        const int route = network_.demands[demand].routeCount > 0 ? rule_(demand, state_) : -1;
        if (route < 0) {
            ++lost_[demand];
            return;
        }
        const double holdingTime = exponential_(state_.random);
        held_[route] += holdingTime;
        departures_.push({now_ + holdingTime, route});
        change(route, 1);
    }

    void change(int route, int calls) {
        for (const int link : network_.routes[route].links)
            state_.busy[link] += calls;
        state_.calls[route] += calls;
        reward_ += calls * network_.demandOf(route).reward;
    }

    const RoutedNetwork& network_;
    const CalendarRule& rule_;
    double meanGap_;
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

} // namespace

CalendarResult simulateWithCalendar(const RoutedNetwork& network, const CalendarRule& rule, double duration,
                                    std::uint64_t seed) {
    constexpr int batches = 121;
    constexpr double studentFactor = 1.98;
    Calendar calendar(network, rule, seed);
    calendar.runFor(10);
    calendar.clearCounts();
    std::vector<double> rewards(batches);
    for (double& reward : rewards)
        reward = calendar.runFor(duration / batches);

    CalendarResult result = calendar.counts(duration);
    const double mean = std::accumulate(rewards.begin(), rewards.end(), 0.0) / batches;
    double squares = 0;
    for (const double reward : rewards)
        squares += (reward - mean) * (reward - mean);
    result.reward = {mean, studentFactor * std::sqrt(squares / (batches - 1) / batches)};
    return result;
}

} // namespace trunkline::testing
