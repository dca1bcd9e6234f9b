#include "core/bounds/floor/pool_chain.h"

#include "core/bounds/floor/circuits_needed.h"
#include "core/bounds/floor/possible_routes.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace trunkline {
namespace {

/// Adam's memories are short, since a round has only tens of steps. A gradient is a difference of shares of
/// calls, and one below the last constant is not worth a whole step.
constexpr double firstMemory = 0.6;
constexpr double secondMemory = 0.9;
constexpr double faintGradient = 1e-4;

/// A circuit is worth 1. Values far outside this range would only trouble the linear program.
constexpr double leastValue = 0.01;
constexpr double greatestValue = 1e5;

/// Nor do the values change by more than this factor when they are scaled to that worth.
constexpr double mostRescaling = 2;

/// A demand that comes to use the pool by a detour starts at this value.
constexpr double newcomersValue = 0.5;

/// Capacities that cannot raise H by more than this share of the circuits are covered by adding it to H.
constexpr double surplusTolerance = 2e-5;

/// The values change little from step to step, so a few passes of policy iteration keep up with them.
constexpr int passesInAStep = 4;

/// Modules below this share of the calls' standard deviation are treated as if circuits came in any amount.
constexpr double fineModule = 0.25;

} // namespace

std::vector<FloorUser> usersOf(const SizingScenario& scenario, std::span<const int> links) {
    const RoutedNetwork& routed = scenario.routed;
    std::vector<FloorUser> users;
    for (const int route : routesThrough(routed, links)) {
        const int demand = routed.routes[route].demand;
        if (flowToCarry(scenario, demand) == 0)
            continue;
        if (users.empty() || users.back().demand != demand)
            users.push_back({demand});
        users.back().routes.push_back(route);
    }
    Bypasses bypasses(routed, links);
    for (FloorUser& user : users) {
        const RoutedDemand& demand = routed.demands[user.demand];
        user.captive = std::ssize(user.routes) == demand.routeCount &&
                       !(scenario.takesAnyPath(user.demand) && bypasses.join(demand.from, demand.to));
    }
    return users;
}

PoolChain::PoolChain(const SizingScenario& scenario, std::vector<int> links, std::vector<FloorUser> users,
                     const FloorProgram& program)
    : scenario_(scenario), links_(std::move(links)), users_(std::move(users)), values_(users_.size(), 1),
      moments_(users_.size()), installed_(program.installed(links_)), stride_(program.stride(links_)) {
    for (const FloorUser& user : users_)
        unit_ = std::gcd(unit_, scenario.routed.demands[user.demand].size);
}

void PoolChain::followRoutes() {
    const std::vector<RoutedDemand>& demands = scenario_.routed.demands;
    const double holdingTime = demands[users_.front().demand].holdingTime;
    std::vector<FloorUser> users = usersOf(scenario_, links_);
    std::erase_if(users,
                  [&](const FloorUser& user) { return demands[user.demand].holdingTime != holdingTime; });
    std::vector<double> values(users.size(), newcomersValue);
    std::vector<Moments> moments(users.size());
    std::size_t old = 0;
    for (std::size_t user = 0; user < users.size(); ++user) {
        unit_ = std::gcd(unit_, demands[users[user].demand].size);
        if (old < users_.size() && users_[old].demand == users[user].demand) {
            values[user] = values_[old];
            moments[user] = moments_[old++];
        }
    }
    users_ = std::move(users);
    values_ = std::move(values);
    moments_ = std::move(moments);
}

void PoolChain::charge(double weight, std::span<double> routeCosts) const {
    for (std::size_t user = 0; user < users_.size(); ++user)
        for (const int route : users_[user].routes)
            routeCosts[route] += weight * values_[user];
}

double PoolChain::share(const FloorUser& user, std::span<const double> flows) const {
    double flow = 0;
    for (const int route : user.routes)
        flow += flows[route];
    return std::min(flow / scenario_.routed.demands[user.demand].circuitLoad(),
                    1 - scenario_.targets[user.demand]);
}

std::vector<CallClass> PoolChain::offerCalls() {
    std::vector<CallClass> calls;
    calls.reserve(users_.size());
    for (std::size_t user = 0; user < users_.size(); ++user)
        calls.push_back({scenario_.routed.demands[users_[user].demand].circuitLoad() / unit_, values_[user]});
    chain_.offer(calls, std::exchange(rescaling_, 1));
    return calls;
}

double PoolChain::circuitsFor(std::span<const double> flows) const {
    std::vector<ServedCalls> calls;
    calls.reserve(users_.size());
    for (const FloorUser& user : users_)
        calls.push_back(
            {scenario_.routed.demands[user.demand].circuitLoad() / unit_, 1 - share(user, flows)});
    return unit_ * estimateCircuits(calls);
}

PoolChain::Response PoolChain::respond(double circuits) {
    Response response{.shares = std::vector<double>(users_.size())};
    const auto add = [&](double capacity, double weight) {
        const double gain = chain_.solve(capacity, passesInAStep);
        response.gain += weight * gain;
        chain_.addShares(weight, response.shares);
        return gain;
    };
    const double step = std::max(stride_, unit_);
    if (step <= fineModule * std::sqrt(unit_ * circuits)) {
        add(circuits / unit_, 1);
        response.worth = chain_.slope();
        return response;
    }
    // A mixture of the two capacities that can be bought on either side.
    const double fewer = installed_ + step * std::floor((circuits - installed_) / step);
    const double mixture = (circuits - fewer) / step;
    const double lower = add(std::floor(fewer / unit_), 1 - mixture);
    response.worth = unit_ * (add(std::floor((fewer + step) / unit_), mixture) - lower) / step;
    return response;
}

void PoolChain::improve(std::span<const double> flows, double rate) {
    if (!circuits_)
        circuits_ = std::max(installed_, circuitsFor(flows));
    const std::vector<CallClass> calls = offerCalls();
    const Response response = respond(*circuits_);
    const double worth = std::max(1 / greatestValue, response.worth);
    rescaling_ = std::clamp(1 / worth, 1 / mostRescaling, mostRescaling);

    double unearned = -response.gain;
    for (std::size_t user = 0; user < users_.size(); ++user) {
        const double wanted = share(users_[user], flows);
        unearned += calls[user].load * calls[user].value * wanted;
        const double gradient = wanted - response.shares[user];
        auto& [first, second] = moments_[user];
        first = std::lerp(gradient, first, firstMemory);
        second = std::lerp(gradient * gradient, second, secondMemory);
        const double change = std::exp(rate * first / (std::sqrt(second) + faintGradient));
        values_[user] = std::clamp(values_[user] * change * rescaling_, leastValue, greatestValue);
    }
    // Newton's step towards the capacity that earns what the flows are worth, kept within their spread.
    const double reach = std::sqrt(unit_ * *circuits_) / 2 + std::max(stride_, unit_);
    circuits_ = std::max(installed_, *circuits_ + std::clamp(unit_ * unearned / worth, -reach, reach));
}

// The gain is not known to be concave in the capacity, so every capacity is accounted for. The gain never
// falls as circuits are added. So its ceiling at C also covers the capacities below, down to where they
// could earn more than the best surplus, and the walk leaps to there.
std::optional<double> PoolChain::greatestSurplus(const Budget& budget) {
    const std::vector<CallClass> calls = offerCalls();
    const auto gainAt = [&](double circuits) {
        return unit_ * chain_.gainCeiling(static_cast<int>(circuits / unit_));
    };
    const auto buyable = [&](double circuits) {
        return installed_ + stride_ * std::floor((circuits - installed_) / stride_);
    };
    double offered = 0;
    for (const CallClass& each : calls)
        offered += unit_ * each.load * each.value;

    const double tangent = buyable(circuits_.value_or(installed_));
    const double tolerance = surplusTolerance * tangent;
    double surplus = gainAt(tangent) - tangent;
    constexpr double mostCircuits = 1e6; // Values that would take the walk beyond this are of no use.
    if (!(offered - surplus <= mostCircuits))
        return std::nullopt;
    for (double circuits = buyable(offered - surplus); circuits >= installed_;) {
        if (budget.exhausted())
            return std::nullopt;
        const double gain = gainAt(circuits);
        surplus = std::max(surplus, gain - circuits);
        circuits = std::min(circuits - stride_, buyable(gain - surplus - tolerance));
    }
    return surplus + tolerance;
}

std::optional<Requirement> PoolChain::requirement(const Budget& budget) {
    const std::optional<double> surplus = greatestSurplus(budget);
    if (!surplus || !std::isfinite(*surplus))
        return std::nullopt;
    Requirement row{.links = links_, .need = -*surplus};
    for (std::size_t index = 0; index < users_.size(); ++index) {
        const FloorUser& user = users_[index];
        if (user.captive)
            row.need += values_[index] * flowToCarry(scenario_, user.demand);
        else
            row.values.push_back({user.demand, values_[index]});
    }
    return row;
}

} // namespace trunkline
