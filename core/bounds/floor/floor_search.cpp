#include "core/bounds/floor/floor_search.h"

#include "core/bounds/floor/circuits_needed.h"
#include "core/bounds/floor/possible_routes.h"
#include "core/bounds/floor/short_pools.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

// None of these numbers bears on the floor's validity. Halving or doubling one moves the floor of a backbone
// network by a few parts in a thousand.

constexpr int solverSteps = 1500; ///< Of the first-order solver, in an ordinary round.

/// Steps of ascent on the chains' values in a round, at a rate that falls from the first to the last. A new
/// chain first takes some by itself.
constexpr int ascentSteps = 80;
constexpr double firstRate = 0.1;
constexpr double lastRate = 0.01;
constexpr int settlingSteps = 20;

/// In the soft minimum, a route that costs this share more gets 1/e of the flow. Every route starts from at
/// least the second share of its demand.
constexpr double softness = 0.05;
constexpr double routeMixing = 0.01;

/// A chain's weight keeps this share from round to round, and starts at the second share of a circuit's
/// price.
constexpr double weightMemory = 0.5;
constexpr double newWeight = 0.02;

/// A round adds up to this many pools for each link, from at most this many seeds. Searching from a seed
/// takes time in proportion to links × demands, and large networks get as many as the last number allows.
constexpr double poolsPerLink = 0.5;
constexpr double mostSeeds = 100;
constexpr double mostSeedWork = 5e7;

/// A chain takes time in proportion to its circuits, and beyond this many it adds under 1% to its flow.
constexpr double longestChain = 30'000;

double circuitsOf(std::span<const int> links, std::span<const double> capacities) {
    double circuits = 0;
    for (const int link : links)
        circuits += capacities[link];
    return circuits;
}

/// One chain can follow only calls of one holding time: those with the most load.
void keepOneHoldingTime(std::vector<FloorUser>& users, const RoutedNetwork& routed) {
    std::map<double, double> loadOf;
    for (const FloorUser& user : users)
        loadOf[routed.demands[user.demand].holdingTime] += routed.demands[user.demand].circuitLoad();
    const auto heaviest =
        std::ranges::max_element(loadOf, {}, [](const auto& entry) { return entry.second; });
    std::erase_if(users, [&](const FloorUser& user) {
        return routed.demands[user.demand].holdingTime != heaviest->first;
    });
}

/// Each demand's flow, moved from where the program has it towards its cheaper routes: a soft minimum.
void shiftFlows(const SizingScenario& scenario, std::span<const double> anchor, std::span<const double> costs,
                double typicalCost, std::span<double> flows) {
    for (int index = 0; index < std::ssize(scenario.routed.demands); ++index) {
        const RoutedDemand& demand = scenario.routed.demands[index];
        const double wanted = flowToCarry(scenario, index);
        if (wanted == 0)
            continue;
        const double least = std::ranges::min(costs.subspan(demand.firstRoute, demand.routeCount));
        const double temperature = softness * (least + typicalCost);
        double total = 0;
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            total += flows[route] =
                (anchor[route] + routeMixing * wanted) * std::exp((least - costs[route]) / temperature);
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            flows[route] *= wanted / total;
    }
}

} // namespace

FloorSearch::FloorSearch(const SizingProblem& problem, const Budget& budget)
    : budget_(budget), scenarios_(scenariosOfAnyDesign(problem, budget.stop)), program_(problem, scenarios_) {
}

void FloorSearch::solve(double effort) {
    program_.solve(static_cast<int>(effort * solverSteps), budget_);
}

bool FloorSearch::listRoutes(std::vector<std::vector<Route>> routes) {
    bool added = false;
    for (int scenario = 0; scenario < std::ssize(routes); ++scenario) {
        if (routes[scenario].empty())
            continue;
        added = true;
        program_.renumberRoutes(scenario,
                                addRoutes(scenarios_[scenario].routed, std::move(routes[scenario])));
        for (Pool& pool : pools_)
            if (pool.scenario == scenario)
                pool.chain.followRoutes();
    }
    return added;
}

bool FloorSearch::requireCaptives(int scenario, const std::vector<int>& links,
                                  std::span<const double> capacities) {
    const auto [entry, isNew] = captiveNeeds_.try_emplace({scenario, links});
    if (isNew) {
        std::vector<CaptiveCalls> captives;
        for (const FloorUser& user : usersOf(scenarios_[scenario], links))
            if (const RoutedDemand& demand = scenarios_[scenario].routed.demands[user.demand]; user.captive)
                captives.push_back({demand.load, demand.size, demand.holdingTime,
                                    scenarios_[scenario].targets[user.demand]});
        entry->second = leastCircuits(captives);
    }
    const double need = entry->second;
    const double stride = program_.stride(links);
    const double installed = program_.installed(links);
    const double buyable = installed + stride * std::ceil((need - installed) / stride);
    // A single link's row is always worth having, for what it tells of modules.
    const bool broken = buyable > circuitsOf(links, capacities) || links.size() == 1;
    if (!broken || need <= std::max(installed, required_[links]))
        return false;
    required_[links] = need;
    program_.add({.links = links, .need = need, .scenario = scenario});
    return true;
}

bool FloorSearch::addCuts() {
    const std::vector<double> capacities = program_.capacities();
    bool added = false;
    for (int scenario = 0; scenario < std::ssize(scenarios_) && !budget_.exhausted(); ++scenario) {
        const RoutedNetwork& routed = scenarios_[scenario].routed;
        for (int link = 0; link < std::ssize(routed.links); ++link)
            if (!routed.links[link].routes.empty())
                added |= requireCaptives(scenario, {link}, capacities);
        auto room = std::ssize(routed.links); // A solution rests on no more rows than there are links.
        for (const ShortPool& cut : shortCuts(scenarios_[scenario], capacities, budget_)) {
            if (room == 0 || budget_.exhausted())
                break;
            if (requireCaptives(scenario, cut.links, capacities)) {
                added = true;
                --room;
            }
        }
    }
    return added;
}

void FloorSearch::addPool(int scenario, const std::vector<int>& links) {
    std::vector<FloorUser> users = usersOf(scenarios_[scenario], links);
    keepOneHoldingTime(users, scenarios_[scenario].routed);
    if (users.empty() || program_.price(links) == 0)
        return;
    PoolChain chain(scenarios_[scenario], links, std::move(users), program_);
    if (chain.circuitsFor(program_.flows(scenario)) + program_.stride(links) <= longestChain)
        pools_.push_back({scenario, std::move(chain)});
}

void FloorSearch::findPools(std::span<const Requirement> active) {
    const std::vector<double> capacities = program_.capacities();
    std::vector<Requirement> seeds(active.begin(), active.end());
    std::ranges::stable_sort(seeds, std::greater(), &Requirement::multiplier);
    std::vector<std::vector<std::vector<int>>> seedsIn(scenarios_.size());
    const auto demands = static_cast<double>(scenarios_.front().routed.demands.size());
    const double seedCount =
        std::min(mostSeeds, mostSeedWork / (static_cast<double>(capacities.size()) * demands + 1));
    int taken = 0;
    for (const Requirement& seed : seeds) {
        auto& own = seedsIn[seed.scenario];
        if (taken < seedCount && std::ranges::find(own, seed.links) == own.end()) {
            own.push_back(seed.links);
            ++taken;
        }
    }
    std::multimap<double, PoolKey, std::greater<>> candidates;
    for (int scenario = 0; scenario < std::ssize(scenarios_); ++scenario)
        for (ShortPool& pool : shortPools(scenarios_[scenario], capacities, program_.flows(scenario),
                                          seedsIn[scenario], budget_))
            candidates.emplace(pool.shortage, PoolKey{scenario, std::move(pool.links)});

    auto room = std::lround(poolsPerLink * static_cast<double>(capacities.size()));
    for (const auto& [shortage, key] : candidates) {
        requireCaptives(key.first, key.second, capacities);
        if (room > 0 && pooled_.insert(key).second) {
            addPool(key.first, key.second);
            --room;
        }
    }
}

void FloorSearch::require(int pool) {
    if (std::optional<Requirement> row = pools_[pool].chain.requirement(budget_)) {
        row->scenario = pools_[pool].scenario;
        row->pool = pool;
        program_.add(std::move(*row));
    }
}

// With the multipliers held, the values ascend the dual function, in which each demand takes its cheapest
// route. The rows that result suit one another, which tangents at the program's flows do not.
void FloorSearch::tighten(int scenario, std::span<const Requirement> active) {
    const std::span<const double> anchor = program_.flows(scenario);
    const std::vector<double> capacities = program_.capacities();
    std::vector<double> fixedCosts(anchor.size());
    for (const Requirement& row : active)
        if (row.scenario == scenario && row.pool < 0)
            for (const auto [route, coefficient] : row.flows(scenarios_[scenario].routed))
                fixedCosts[route] += row.multiplier * coefficient;

    std::vector<int> working;
    double typicalCost = 0;
    for (int index = 0; index < std::ssize(pools_); ++index) {
        Pool& pool = pools_[index];
        if (pool.scenario != scenario)
            continue;
        const std::vector<int>& links = pool.chain.links();
        const double least = newWeight * program_.price(links);
        const bool isShort = pool.chain.circuitsFor(anchor) > circuitsOf(links, capacities);
        if (!isShort && pool.weight < least)
            continue;
        for (int step = 0; pool.weight == 0 && step < settlingSteps; ++step)
            pool.chain.improve(anchor, 2 * firstRate);
        pool.weight = std::max(pool.weight, least);
        typicalCost = std::max(typicalCost, pool.weight);
        working.push_back(index);
    }

    std::vector<double> flows(anchor.size());
    for (int step = 0; step < ascentSteps && !working.empty() && !budget_.exhausted(); ++step) {
        std::vector<double> costs = fixedCosts;
        for (const int index : working)
            pools_[index].chain.charge(pools_[index].weight, costs);
        shiftFlows(scenarios_[scenario], anchor, costs, typicalCost, flows);
        const double rate = firstRate * std::pow(lastRate / firstRate, step / (ascentSteps - 1.0));
        for (const int index : working)
            pools_[index].chain.improve(flows, rate);
    }
    for (const int index : working)
        require(index);
}

void FloorSearch::addChains() {
    const std::vector<Requirement> active = program_.requirements();
    for (Pool& pool : pools_)
        pool.weight *= weightMemory;
    for (const Requirement& row : active)
        if (row.pool >= 0)
            pools_[row.pool].weight += (1 - weightMemory) * row.multiplier;

    if (round_++ > 0 && !active.empty())
        findPools(active);
    for (int scenario = 0; scenario < std::ssize(scenarios_) && !budget_.exhausted(); ++scenario) {
        const std::vector<RoutedLink>& links = scenarios_[scenario].routed.links;
        for (int link = 0; link < std::ssize(links); ++link)
            if (!links[link].routes.empty() && pooled_.insert({scenario, {link}}).second)
                addPool(scenario, {link});
        tighten(scenario, active);
    }
}

void FloorSearch::scaleLoads(double factor) {
    const std::vector<Requirement> active = program_.requirements();
    for (SizingScenario& scenario : scenarios_)
        for (RoutedDemand& demand : scenario.routed.demands)
            demand.load *= factor;
    program_.clear();
    captiveNeeds_.clear();
    required_.clear();
    const std::vector<double> none(program_.capacities().size());
    std::set<int> pools;
    for (const Requirement& row : active) {
        if (row.pool >= 0 && pools.insert(row.pool).second)
            require(row.pool);
        requireCaptives(row.scenario, row.links, none);
    }
}

} // namespace trunkline
