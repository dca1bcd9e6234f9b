#include "core/bounds/floor/floor_search.h"

#include "core/bounds/floor/circuits_needed.h"
#include "core/bounds/floor/possible_routes.h"
#include "core/pools/cut_search.h"
#include "core/pools/shortage.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

// None of these numbers bears on the floor's validity. Halving or doubling one moves the floor of a backbone
// network by a few parts in a thousand.

constexpr int solverSteps = 1500; ///< Of the first-order solver, in an ordinary round.

/// Steps of ascent on the chains' weights in a round, at a rate that falls from the first to the last. A new
/// chain first takes some by itself.
constexpr int ascentSteps = 80;
constexpr double firstRate = 0.1;
constexpr double lastRate = 0.01;
constexpr int settlingSteps = 20;

/// In the soft minimum, a route that costs this share more gets 1/e of the flow. Every route starts from at
/// least the second share of its demand.
constexpr double softness = 0.05;
constexpr double routeMixing = 0.01;

/// A chain's multiplier keeps this share from round to round, and starts at the second share of a circuit's
/// cost.
constexpr double multiplierMemory = 0.5;
constexpr double newMultiplier = 0.02;

/// In each scenario and round, a few hundredths of a second for each stage: some ten thousand bonds.
constexpr CutEffort cutEffort{.growing = 30'000'000, .bestFirst = 10'000'000};

/// A round adds up to this many pools for each link. It climbs from the rows of the greatest multipliers, and
/// only a few moves from each, since later rounds go on from the pools that proved useful.
constexpr double poolsPerLink = 0.5;
constexpr int mostSeeds = 100;
constexpr int mostMoves = 5;
constexpr std::int64_t climbingSteps = 100'000'000;

/// A chain takes time in proportion to its circuits, and beyond this many it adds under 1% to its flow.
constexpr double longestChain = 30'000;

double circuitsOf(std::span<const int> links, std::span<const double> capacities) {
    double circuits = 0;
    for (const int link : links)
        circuits += capacities[link];
    return circuits;
}

/// The links of the cuts that, by Erlang's formula, lose more than their demands may. The worst come first.
std::vector<std::vector<int>> shortCuts(const SizingScenario& scenario, std::span<const double> capacities,
                                        const Budget& budget) {
    const RoutedNetwork& routed = scenario.routed;
    CutGraph graph{routed.nodeCount, routed.directed};
    for (int link = 0; link < std::ssize(routed.links); ++link)
        if (scenario.mayUse(link))
            graph.links.push_back(
                {routed.links[link].from, routed.links[link].to, {.circuits = capacities[link]}});
    for (int index = 0; index < std::ssize(routed.demands); ++index) {
        const RoutedDemand& demand = routed.demands[index];
        if (const double flow = flowToCarry(scenario, index); flow > 0)
            graph.demands.push_back(
                {demand.from,
                 demand.to,
                 {.load = demand.circuitLoad(), .allowedLoss = demand.circuitLoad() - flow}});
    }
    const auto excessLoss = [](const CutTotals& cut) {
        constexpr double leftByRounding = 1e-6;
        return cut.load < leftByRounding || cut.allowedLoss <= 0 ? -unbounded
                                                                 : erlangLossScore(cut) / cut.allowedLoss - 1;
    };
    std::vector<std::vector<int>> cuts;
    for (const ScoredCut& cut : searchCuts(graph, excessLoss, cutEffort, budget)) {
        cuts.push_back(linksLeaving(routed, cut.inside));
        std::erase_if(cuts.back(), [&](int link) { return !scenario.mayUse(link); });
    }
    return cuts;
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
        for (Chain& each : chains_)
            if (each.scenario == scenario)
                each.chain.followRoutes();
    }
    return added;
}

bool FloorSearch::requireCaptives(int scenario, const std::vector<int>& links,
                                  std::span<const double> capacities) {
    const auto [entry, isNew] = captiveNeeds_.try_emplace({scenario, links});
    if (isNew) {
        std::vector<CaptiveCalls> captives;
        for (const int index : captivesOfAnyDesign(scenarios_[scenario], links)) {
            const RoutedDemand& demand = scenarios_[scenario].routed.demands[index];
            captives.push_back(
                {demand.load, demand.size, demand.holdingTime, scenarios_[scenario].targets[index]});
        }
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
        for (const std::vector<int>& cut : shortCuts(scenarios_[scenario], capacities, budget_)) {
            if (room == 0 || budget_.exhausted())
                break;
            if (requireCaptives(scenario, cut, capacities)) {
                added = true;
                --room;
            }
        }
    }
    return added;
}

void FloorSearch::addChain(int scenario, const std::vector<int>& links) {
    if (program_.circuitCost(links) == 0)
        return;
    PoolChain chain(scenarios_[scenario], links, program_);
    if (chain.hasUsers() &&
        chain.circuitsFor(program_.flows(scenario)) + program_.stride(links) <= longestChain)
        chains_.push_back({scenario, std::move(chain)});
}

void FloorSearch::findPools(std::span<const Requirement> active) {
    const std::vector<double> capacities = program_.capacities();
    std::vector<Requirement> seeds(active.begin(), active.end());
    std::ranges::stable_sort(seeds, std::greater(), &Requirement::multiplier);
    SearchWork work(climbingSteps, budget_);
    std::map<int, PoolSearch> searches; // By scenario.
    std::set<PoolKey> climbed;
    std::set<std::pair<double, PoolKey>, std::greater<>> candidates;
    for (const Requirement& seed : seeds) {
        if (std::ssize(climbed) == mostSeeds || !climbed.insert({seed.scenario, seed.links}).second)
            continue;
        const SizingScenario& scenario = scenarios_[seed.scenario];
        PoolSearch& search =
            searches
                .try_emplace(seed.scenario, scenario.routed, program_.flows(seed.scenario),
                             shortageScore(scenario.routed, capacities, scenario.targets), work)
                .first->second;
        for (auto& [shortage, links] : search.climb(seed.links, mostMoves))
            candidates.insert({shortage, {seed.scenario, std::move(links)}});
    }

    auto room = std::lround(poolsPerLink * static_cast<double>(capacities.size()));
    for (const auto& [shortage, key] : candidates) {
        requireCaptives(key.first, key.second, capacities);
        if (room > 0 && chained_.insert(key).second) {
            addChain(key.first, key.second);
            --room;
        }
    }
}

void FloorSearch::require(int chain) {
    if (std::optional<Requirement> row = chains_[chain].chain.requirement(budget_)) {
        row->scenario = chains_[chain].scenario;
        row->chain = chain;
        program_.add(std::move(*row));
    }
}

// With the multipliers held, the weights ascend the dual function, in which each demand takes its cheapest
// route. The rows that result suit one another, which tangents at the program's flows do not.
void FloorSearch::tighten(int scenario, std::span<const Requirement> active) {
    const std::span<const double> anchor = program_.flows(scenario);
    const std::vector<double> capacities = program_.capacities();
    std::vector<double> fixedCosts(anchor.size());
    for (const Requirement& row : active)
        if (row.scenario == scenario && row.chain < 0)
            for (const auto [route, coefficient] : row.flows(scenarios_[scenario].routed))
                fixedCosts[route] += row.multiplier * coefficient;

    std::vector<int> working;
    double typicalCost = 0;
    for (int index = 0; index < std::ssize(chains_); ++index) {
        Chain& each = chains_[index];
        if (each.scenario != scenario)
            continue;
        const std::vector<int>& links = each.chain.links();
        const double least = newMultiplier * program_.circuitCost(links);
        const bool isShort = each.chain.circuitsFor(anchor) > circuitsOf(links, capacities);
        if (!isShort && each.multiplier < least)
            continue;
        for (int step = 0; each.multiplier == 0 && step < settlingSteps; ++step)
            each.chain.improve(anchor, 2 * firstRate);
        each.multiplier = std::max(each.multiplier, least);
        typicalCost = std::max(typicalCost, each.multiplier);
        working.push_back(index);
    }

    std::vector<double> flows(anchor.size());
    for (int step = 0; step < ascentSteps && !working.empty() && !budget_.exhausted(); ++step) {
        std::vector<double> costs = fixedCosts;
        for (const int index : working)
            chains_[index].chain.addCosts(chains_[index].multiplier, costs);
        shiftFlows(scenarios_[scenario], anchor, costs, typicalCost, flows);
        const double rate = firstRate * std::pow(lastRate / firstRate, step / (ascentSteps - 1.0));
        for (const int index : working)
            chains_[index].chain.improve(flows, rate);
    }
    for (const int index : working)
        require(index);
}

void FloorSearch::addChains() {
    const std::vector<Requirement> active = program_.requirements();
    for (Chain& each : chains_)
        each.multiplier *= multiplierMemory;
    for (const Requirement& row : active)
        if (row.chain >= 0)
            chains_[row.chain].multiplier += (1 - multiplierMemory) * row.multiplier;

    if (round_++ > 0 && !active.empty())
        findPools(active);
    for (int scenario = 0; scenario < std::ssize(scenarios_) && !budget_.exhausted(); ++scenario) {
        const std::vector<RoutedLink>& links = scenarios_[scenario].routed.links;
        for (int link = 0; link < std::ssize(links); ++link)
            if (!links[link].routes.empty() && chained_.insert({scenario, {link}}).second)
                addChain(scenario, {link});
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
    std::set<int> chains;
    for (const Requirement& row : active) {
        if (row.chain >= 0 && chains.insert(row.chain).second)
            require(row.chain);
        requireCaptives(row.scenario, row.links, none);
    }
}

} // namespace trunkline
