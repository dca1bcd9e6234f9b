#include "core/bounds/floor/pool_chain.h"

#include "core/bounds/floor/circuits_needed.h"

#include <algorithm>
#include <cmath>
#include <numeric>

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

/// Capacities that cannot raise H by more than this share of the circuits are covered by adding it to H.
constexpr double surplusTolerance = 2e-5;

/// The share of its calls that the best rule admits, for each value.
std::vector<double> acceptances(const LinkSolution& solution, std::span<const double> values) {
    std::vector<double> below(solution.occupancy.size() + 1);
    std::partial_sum(solution.occupancy.begin(), solution.occupancy.end(), below.begin() + 1);
    std::vector<double> shares;
    shares.reserve(values.size());
    for (const double value : values)
        shares.push_back(below[std::ranges::lower_bound(solution.price, value) - solution.price.begin()]);
    return shares;
}

} // namespace

std::vector<PoolUser> usersOf(const Scenario& scenario, std::span<const int> links) {
    const RoutedNetwork& routed = scenario.routed;
    std::vector<int> routes;
    for (const int link : links)
        routes.insert(routes.end(), routed.links[link].routes.begin(), routed.links[link].routes.end());
    std::ranges::sort(routes);
    routes.erase(std::unique(routes.begin(), routes.end()), routes.end());

    std::vector<PoolUser> users;
    for (const int route : routes) {
        const int demand = routed.routes[route].demand;
        if (flowToCarry(scenario, demand) == 0)
            continue;
        if (users.empty() || users.back().demand != demand)
            users.push_back({demand});
        users.back().routes.push_back(route);
        users.back().captive = std::ssize(users.back().routes) == routed.demands[demand].routeCount;
    }
    return users;
}

PoolChain::PoolChain(const Scenario& scenario, std::vector<int> links, std::vector<PoolUser> users,
                     const FloorProgram& program)
    : scenario_(scenario), links_(std::move(links)), users_(std::move(users)), values_(users_.size(), 1),
      moments_(users_.size()), installed_(program.installed(links_)), stride_(program.stride(links_)) {
    for (const PoolUser& user : users_)
        unit_ = std::gcd(unit_, scenario.routed.demands[user.demand].size);
}

void PoolChain::charge(double weight, std::span<double> routeCosts) const {
    for (std::size_t user = 0; user < users_.size(); ++user)
        for (const int route : users_[user].routes)
            routeCosts[route] += weight * values_[user];
}

double PoolChain::share(const PoolUser& user, std::span<const double> flows) const {
    double flow = 0;
    for (const int route : user.routes)
        flow += flows[route];
    return std::min(flow / scenario_.routed.demands[user.demand].circuitLoad(),
                    1 - scenario_.targets[user.demand]);
}

std::vector<CallClass> PoolChain::classes() const {
    std::vector<CallClass> calls;
    calls.reserve(users_.size());
    for (std::size_t user = 0; user < users_.size(); ++user)
        calls.push_back({scenario_.routed.demands[users_[user].demand].circuitLoad() / unit_, values_[user]});
    return calls;
}

double PoolChain::circuitsFor(std::span<const double> flows) const {
    std::vector<ServedCalls> calls;
    calls.reserve(users_.size());
    for (const PoolUser& user : users_)
        calls.push_back(
            {scenario_.routed.demands[user.demand].circuitLoad() / unit_, 1 - share(user, flows)});
    return unit_ * estimateCircuits(calls);
}

LinkSolution PoolChain::solveAt(std::span<const CallClass> calls, double circuits) {
    // Prices depend mostly on the circuits that are free, so the last ones are lined up at the top.
    const auto capacity = static_cast<std::size_t>(circuits / unit_);
    if (capacity > lastPrices_.size())
        lastPrices_.insert(lastPrices_.begin(), capacity - lastPrices_.size(), 0);
    LinkSolution solution =
        solveLink(calls, static_cast<int>(capacity), std::span(lastPrices_).last(capacity));
    lastPrices_ = solution.price;
    return solution;
}

void PoolChain::improve(std::span<const double> flows, double rate) {
    if (!circuits_)
        circuits_ = std::max(installed_, circuitsFor(flows));

    // The chain is a mixture of the two capacities that can be bought on either side.
    const double step = std::max(stride_, unit_);
    const double fewer = installed_ + step * std::floor((*circuits_ - installed_) / step);
    const double mixture = (*circuits_ - fewer) / step;
    const std::vector<CallClass> calls = classes();
    const LinkSolution lower = solveAt(calls, fewer);
    const LinkSolution upper = solveAt(calls, fewer + step);
    const std::vector<double> lowerShares = acceptances(lower, values_);
    const std::vector<double> upperShares = acceptances(upper, values_);
    const double worth = std::max(unit_ * (upper.gain - lower.gain) / step, 1 / greatestValue);
    const double rescaling = std::clamp(1 / worth, 1 / mostRescaling, mostRescaling);

    double unearned = -std::lerp(lower.gain, upper.gain, mixture);
    for (std::size_t user = 0; user < users_.size(); ++user) {
        const double wanted = share(users_[user], flows);
        unearned += calls[user].load * calls[user].value * wanted;
        const double gradient = wanted - std::lerp(lowerShares[user], upperShares[user], mixture);
        auto& [first, second] = moments_[user];
        first = std::lerp(gradient, first, firstMemory);
        second = std::lerp(gradient * gradient, second, secondMemory);
        const double change = std::exp(rate * first / (std::sqrt(second) + faintGradient));
        values_[user] = std::clamp(values_[user] * change * rescaling, leastValue, greatestValue);
    }
    // Newton's step towards the capacity that earns what the flows are worth, kept within their spread.
    const double reach = std::sqrt(unit_ * *circuits_) / 2 + step;
    circuits_ = std::max(installed_, *circuits_ + std::clamp(unit_ * unearned / worth, -reach, reach));
}

// The gain is not known to be concave in the capacity, so every capacity is accounted for. The gain never
// falls as circuits are added. So its ceiling at C also covers the capacities below, down to where they
// could earn more than the best surplus, and the walk leaps to there.
std::optional<double> PoolChain::greatestSurplus(const Budget& budget) {
    const std::vector<CallClass> calls = classes();
    const auto gainAt = [&](double circuits) {
        return circuits < unit_ ? 0 : unit_ * gainCeiling(calls, solveAt(calls, circuits).price);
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
    constexpr double mostCircuits = 1e8; // Values that would take the walk beyond this are of no use.
    if (offered - surplus > mostCircuits)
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
    if (!surplus)
        return std::nullopt;
    Requirement row{.links = links_, .need = -*surplus};
    for (std::size_t index = 0; index < users_.size(); ++index) {
        const PoolUser& user = users_[index];
        if (user.captive)
            row.need += values_[index] * flowToCarry(scenario_, user.demand);
        else
            for (const int route : user.routes)
                row.flows.push_back({route, values_[index]});
    }
    return row;
}

} // namespace trunkline
