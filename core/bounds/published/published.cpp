#include "core/bounds/published/published.h"

#include "core/bounds/names.h"
#include "core/link/reservation.h"
#include "core/support/error.h"

#include <algorithm>

namespace trunkline {
namespace {

/// Names count from 1, as the rows of the network's tables do.
std::string numbered(const std::string& prefix, int index) {
    return prefix + std::to_string(index + 1);
}

double loadThrough(const RoutedNetwork& network, int link, bool direct) {
    double load = 0;
    for (const int route : network.links[link].routes)
        load += network.routes[route].direct() == direct ? network.demandOf(route).load : 0;
    return load;
}

/// (8) has two classes on a link. The rest have one for each route, which (9) alone counts as a and b.
std::vector<LinkChain::Class> classesOn(const RoutedNetwork& network, int link, std::string_view method) {
    if (method == boundNames::second)
        return {{"direct", loadThrough(network, link, true), false},
                {"alternative", loadThrough(network, link, false), true}};
    std::vector<LinkChain::Class> classes;
    classes.reserve(network.links[link].routes.size());
    for (const int route : network.links[link].routes)
        classes.push_back({numbered("r", route), network.demandOf(route).load,
                           method == boundNames::third && !network.routes[route].direct()});
    return classes;
}

} // namespace

bool hasPublishedForm(std::string_view method) {
    return method == boundNames::first || method == boundNames::second || method == boundNames::third;
}

void checkPublishedSize(const RoutedNetwork& network, std::string_view method) {
    if (hasPublishedForm(method))
        checkProgramSize("the bound \"" + std::string(method) + '"',
                         NetworkProgram::variableCount(network, method), mostVariablesSolved);
}

Bound solvePublished(const RoutedNetwork& network, std::string_view method, const Budget& budget) {
    const Stopwatch stopwatch;
    NetworkProgram program(network, method, mostVariablesSolved);
    // The duals of an unfinished simplex say little, so a stopped run falls back on max-flow.
    const double maxFlow = NetworkProgram(network, boundNames::maxflow, unbounded).solve(budget).value;
    Bound bound = program.solve(budget);
    const double floor = bound.value - bound.tolerance;
    bound.value = std::min({bound.value, maxFlow, network.offeredReward()});
    bound.tolerance = std::max(0.0, bound.value - floor);
    // GLPK's word is not enough: its duals must prove nearly what its solution earns. They miss by its
    // tolerance on each variable, so the margin is wider than that of a bound in its fast form.
    constexpr double mostDualityGap = 1e-4;
    if (bound.outcome == Outcome::Converged && bound.tolerance > mostDualityGap * bound.value)
        bound.outcome = Outcome::Stalled;
    bound.seconds = stopwatch.seconds();
    return bound;
}

const std::vector<std::string>& NetworkProgram::methods() {
    static const std::vector<std::string> names{boundNames::maxflow, boundNames::first, boundNames::second,
                                                boundNames::kelly,   boundNames::third, boundNames::tied};
    return names;
}

double NetworkProgram::variableCount(const RoutedNetwork& network, std::string_view method) {
    double count = std::ssize(network.routes);
    for (int link = 0; link < std::ssize(network.links) && method != boundNames::maxflow; ++link) {
        const int capacity = network.links[link].capacity;
        if (!network.links[link].routes.empty())
            count += method == boundNames::kelly
                         ? 2.0 * (capacity + 1)
                         : LinkChain::variableCount(capacity, classesOn(network, link, method));
    }
    return count;
}

NetworkProgram::NetworkProgram(const RoutedNetwork& network, std::string_view method, double mostVariables)
    : network_(network), method_(method), chains_(network.links.size()) {
    if (std::ranges::find(methods(), method_) == methods().end())
        throw InputError(
            "the bound \"" + method_ +
            "\" is not one program that can be written out; maxflow, first, second, kelly, third "
            "and tied are");
    checkProgramSize("the bound \"" + method_ + "\"", variableCount(network, method), mostVariables);

    // z_r is column r.
    for (int route = 0; route < std::ssize(network.routes); ++route)
        program_.addVariable(numbered("z_r", route), network.demandOf(route).reward,
                             network.demandOf(route).load);
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        const RoutedDemand& demand = network.demands[index];
        Terms carried;
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            carried.push_back({route, 1});
        if (!carried.empty())
            program_.requireAtMost(numbered("offered_d", index), carried, demand.load);
    }
    for (int link = 0; link < std::ssize(network.links); ++link)
        if (!network.links[link].routes.empty())
            addLink(link);
    if (method_ == boundNames::third || method_ == boundNames::tied)
        tieRoutes();
}

Bound NetworkProgram::solve(const Budget& budget) {
    Bound bound = program_.solve(budget);
    bound.method = method_;
    for (int route = 0; bound.outcome == Outcome::Converged && route < std::ssize(network_.routes); ++route) {
        const double load = network_.demandOf(route).load;
        const int link = network_.routes[route].links.front();
        const std::vector<int>& routes = network_.links[link].routes;
        const double share = method_ == boundNames::third
                                 ? program_.value(chain(link).acceptance(
                                       std::ranges::lower_bound(routes, route) - routes.begin()))
                                 : program_.value(route) / load;
        bound.acceptance.push_back(load > 0 ? std::clamp(share, 0.0, 1.0) : 0);
    }
    return bound;
}

Terms NetworkProgram::flowThrough(int link, bool direct) const {
    Terms flow;
    for (const int route : network_.links[link].routes)
        if (network_.routes[route].direct() == direct)
            flow.push_back({route, 1});
    return flow;
}

void NetworkProgram::addLink(int link) {
    const std::string name = numbered("l", link);
    const int capacity = network_.links[link].capacity;
    const Terms direct = flowThrough(link, true);
    const Terms alternative = flowThrough(link, false);
    if (method_ == boundNames::maxflow)
        return program_.requireAtMost("capacity_" + name, direct + alternative, capacity);
    if (method_ == boundNames::kelly)
        return addFrontier(link);

    const LinkChain& added =
        chains_[link].emplace(program_, name, capacity, classesOn(network_, link, method_));
    program_.requireAtMost("capacity_" + name, added.meanDirect() + added.meanAlternative(), capacity);
    if (method_ == boundNames::first) {
        program_.requireEqual("flow_" + name, direct + alternative - added.meanDirect(), 0);
    } else if (method_ != boundNames::tied) {
        // The paper puts Σ a y(a, b) wherever the direct z stands; this row says the same.
        program_.requireEqual("direct_" + name, direct - added.meanDirect(), 0);
        program_.requireEqual("alternative_" + name, alternative - added.meanAlternative(), 0);
    }
}

// Kelly's form: the two flows lie under a mixture of the trunk-reservation rules.
void NetworkProgram::addFrontier(int link) {
    const std::string name = numbered("l", link);
    Terms direct = flowThrough(link, true);
    Terms alternative = flowThrough(link, false);
    Terms weights;
    for (const bool directFirst : {true, false}) {
        const std::string rule = (directFirst ? "direct_first_" : "alternative_first_") + name + "_t";
        const std::vector<ReservedFlows> corners =
            flowsByReserve(loadThrough(network_, link, directFirst),
                           loadThrough(network_, link, !directFirst), network_.links[link].capacity);
        for (int reserve = 0; reserve < std::ssize(corners); ++reserve) {
            const int weight = program_.addVariable(rule + std::to_string(reserve), 0, 1);
            weights.push_back({weight, 1});
            (directFirst ? direct : alternative).push_back({weight, -corners[reserve].favoured});
            (directFirst ? alternative : direct).push_back({weight, -corners[reserve].other});
        }
    }
    program_.requireAtMost("direct_" + name, direct, 0);
    program_.requireAtMost("alternative_" + name, alternative, 0);
    program_.requireEqual("total_" + name, weights, 1);
}

void NetworkProgram::tieRoutes() {
    std::vector<Terms> previous(network_.routes.size());
    for (int link = 0; link < std::ssize(network_.links); ++link) {
        const std::vector<int>& routes = network_.links[link].routes;
        const bool severalDirect = flowThrough(link, true).size() > 1;
        for (int index = 0; index < std::ssize(routes); ++index) {
            const int route = routes[index];
            const std::string name = numbered("r", route) + numbered("_l", link);
            // z_r = a_r p_r. In (9) it follows for a link's only direct route from that link's balance.
            if (method_ == boundNames::tied || (severalDirect && network_.routes[route].direct()))
                program_.requireEqual(
                    "tie_" + name,
                    Terms{{route, 1}} - chain(link).acceptance(index, network_.demandOf(route).load), 0);
            // (11): a route has one probability of acceptance on all its links.
            Terms here = chain(link).acceptance(index);
            if (method_ == boundNames::third && !previous[route].empty())
                program_.requireEqual("same_" + name, previous[route] - here, 0);
            previous[route] = std::move(here);
        }
    }
}

} // namespace trunkline
