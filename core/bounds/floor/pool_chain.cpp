#include "core/bounds/floor/pool_chain.h"

#include "core/bounds/floor/possible_routes.h"
#include "core/pools/shortage.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace trunkline {
namespace {

/// The memories are short, since a round has only tens of steps. A gradient is a difference of shares of
/// calls.
constexpr Adam::Settings adam{.meanMemory = 0.6, .squareMemory = 0.9, .faintGradient = 1e-4};

/// The weights are scaled so that a further circuit earns 1. Any far outside this range would only trouble
/// the linear program. Nor does one scaling change them by more than the last factor.
constexpr double leastWeight = 0.01;
constexpr double greatestWeight = 1e5;
constexpr double mostRescaling = 2;

/// A demand that comes to use the pool by a detour starts at this weight.
constexpr double newcomersWeight = 0.5;

/// Capacities that cannot raise H by more than this share of the circuits are covered by adding it to H.
constexpr double surplusTolerance = 2e-5;

/// The weights change little from step to step, so a few passes of policy iteration keep up with them.
constexpr int passesInAStep = 4;

/// Modules below this share of the calls' standard deviation are treated as if circuits came in any amount.
constexpr double fineModule = 0.25;

double heaviestHoldingTime(const SizingScenario& scenario, std::span<const int> links) {
    std::map<double, double> loadOf{{1, 0}};
    for (const PoolUser& user : usersOf(scenario.routed, links))
        if (const RoutedDemand& demand = scenario.routed.demands[user.demand];
            flowToCarry(scenario, user.demand) > 0)
            loadOf[demand.holdingTime] += demand.circuitLoad();
    return std::ranges::max_element(loadOf, {}, [](const auto& entry) { return entry.second; })->first;
}

} // namespace

PoolChain::PoolChain(const SizingScenario& scenario, std::vector<int> links, const FloorProgram& program)
    : scenario_(scenario), links_(std::move(links)), holdingTime_(heaviestHoldingTime(scenario, links_)),
      installed_(program.installed(links_)), stride_(program.stride(links_)) {
    findUsers(1);
}

void PoolChain::followRoutes() {
    findUsers(newcomersWeight);
}

void PoolChain::findUsers(double firstWeight) {
    const std::vector<int> captives = captivesOfAnyDesign(scenario_, links_);
    auto place = users_.begin();
    for (PoolUser& user : usersOf(scenario_.routed, links_)) {
        const RoutedDemand& demand = scenario_.routed.demands[user.demand];
        if (demand.holdingTime != holdingTime_ || flowToCarry(scenario_, user.demand) == 0)
            continue;
        if (place == users_.end() || place->demand != user.demand) // Users are only ever gained.
            place = users_.insert(place, {{user.demand}, false, firstWeight});
        place->routes = std::move(user.routes);
        place->captive = std::ranges::binary_search(captives, user.demand);
        unit_ = std::gcd(unit_, demand.size);
        ++place;
    }
}

void PoolChain::addCosts(double multiplier, std::span<double> routeCosts) const {
    for (const User& user : users_)
        for (const int route : user.routes)
            routeCosts[route] += multiplier * user.weight;
}

double PoolChain::share(const User& user, std::span<const double> flows) const {
    double flow = 0;
    for (const int route : user.routes)
        flow += flows[route];
    return std::min(flow / scenario_.routed.demands[user.demand].circuitLoad(),
                    1 - scenario_.targets[user.demand]);
}

std::vector<CallClass> PoolChain::offerCalls() {
    std::vector<CallClass> calls;
    calls.reserve(users_.size());
    for (const User& user : users_)
        calls.push_back({scenario_.routed.demands[user.demand].circuitLoad() / unit_, user.weight});
    chain_.offer(calls, std::exchange(rescaling_, 1));
    return calls;
}

double PoolChain::circuitsFor(std::span<const double> flows) const {
    std::vector<ServedCalls> calls;
    calls.reserve(users_.size());
    for (const User& user : users_)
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
        response.slope = chain_.slope();
        return response;
    }
    // A mixture of the two capacities that can be bought on either side.
    const double fewer = installed_ + step * std::floor((circuits - installed_) / step);
    const double mixture = (circuits - fewer) / step;
    const double lower = add(std::floor(fewer / unit_), 1 - mixture);
    response.slope = unit_ * (add(std::floor((fewer + step) / unit_), mixture) - lower) / step;
    return response;
}

void PoolChain::improve(std::span<const double> flows, double rate) {
    if (!circuits_)
        circuits_ = std::max(installed_, circuitsFor(flows));
    const std::vector<CallClass> calls = offerCalls();
    const Response response = respond(*circuits_);
    const double slope = std::max(1 / greatestWeight, response.slope);
    rescaling_ = std::clamp(1 / slope, 1 / mostRescaling, mostRescaling);

    double unearned = -response.gain;
    for (std::size_t index = 0; index < users_.size(); ++index) {
        User& user = users_[index];
        const double wanted = share(user, flows);
        unearned += calls[index].load * user.weight * wanted;
        const double change = std::exp(rate * user.adam.after(wanted - response.shares[index], adam));
        user.weight = std::clamp(user.weight * change * rescaling_, leastWeight, greatestWeight);
    }
    // Newton's step towards the capacity that earns Σ v × flow, kept within their spread.
    const double reach = std::sqrt(unit_ * *circuits_) / 2 + std::max(stride_, unit_);
    circuits_ = std::max(installed_, *circuits_ + std::clamp(unit_ * unearned / slope, -reach, reach));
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
    constexpr double mostCircuits = 1e6; // Weights that would take the walk beyond this are of no use.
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
    for (const User& user : users_) {
        if (user.captive)
            row.need += user.weight * flowToCarry(scenario_, user.demand);
        else
            row.weights.push_back({user.demand, user.weight});
    }
    return row;
}

} // namespace trunkline
