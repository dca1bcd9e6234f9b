#include "core/studies/planning/capacity/search/alike_links.h"

#include "core/support/random.h"

#include <bit>
#include <map>

namespace trunkline {
namespace {

/// A hash of all that is known of a link, a route or a demand. A sum of colours stands for their multiset.
using Colour = std::uint64_t;

Colour blended(Colour colour, Colour other) {
    return Random(colour, other).bits();
}

/// In single precision, so that rounding errors in a file tell nothing apart.
Colour withNumbers(Colour colour, std::initializer_list<double> numbers) {
    for (const double number : numbers)
        colour = blended(colour, std::bit_cast<std::uint32_t>(static_cast<float>(number)));
    return colour;
}

Colour sumOfColours(const std::vector<int>& links, const std::vector<Colour>& colours) {
    Colour sum = 0;
    for (const int link : links)
        sum += colours[link];
    return sum;
}

Colour ownColour(const SizingProblem& problem, int index) {
    const Link& link = problem.network.links[index];
    Colour colour = withNumbers(0, {link.enabled ? 1.0 : 0.0, 1.0 * installedCircuits(problem, index),
                                    1.0 * link.reserve.value_or(-1), link.fixedCost});
    for (const CapacityModule& module : modulesOf(problem, index))
        colour += withNumbers(1, {1.0 * module.circuits, module.cost});
    return colour;
}

/// Adds to each link's colour those of the scenario's routes through it.
void addRouteColours(const SizingScenario& scenario, bool firstChoicesCount,
                     const std::vector<Colour>& colours, std::vector<Colour>& next) {
    const RoutedNetwork& routed = scenario.routed;
    const Colour failure = sumOfColours(scenario.outage.links, colours);
    const auto colourOf = [&](int route) {
        return blended(sumOfColours(routed.routes[route].links, colours),
                       firstChoicesCount && routed.isFirstChoice(route) ? 1 : 0);
    };
    for (std::size_t index = 0; index < routed.demands.size(); ++index) {
        const RoutedDemand& demand = routed.demands[index];
        if (!demand.carriesLoad())
            continue;
        Colour colour =
            withNumbers(failure, {1.0 * scenario.period, demand.load, demand.reward, 1.0 * demand.size,
                                  demand.holdingTime, scenario.targets[index]});
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            colour += colourOf(route);
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            for (const int link : routed.routes[route].links)
                next[link] += blended(colour, colourOf(route));
    }
}

std::vector<std::vector<int>> groupsOfColours(const std::vector<Colour>& colours) {
    std::vector<std::vector<int>> groups;
    std::map<Colour, std::size_t> places;
    for (int link = 0; link < std::ssize(colours); ++link) {
        const auto [place, isNew] = places.try_emplace(colours[link], groups.size());
        if (isNew)
            groups.emplace_back();
        groups[place->second].push_back(link);
    }
    return groups;
}

} // namespace

// Colour refinement (Weisfeiler and Leman): links take on the colours around them until no group splits.
std::vector<std::vector<int>> alikeLinks(const SizingProblem& problem,
                                         std::span<const SizingScenario> scenarios, bool firstChoicesCount) {
    std::vector<Colour> colours(problem.network.links.size());
    for (int link = 0; link < std::ssize(colours); ++link)
        colours[link] = ownColour(problem, link);
    for (std::size_t count = 0;;) {
        std::vector<std::vector<int>> groups = groupsOfColours(colours);
        if (groups.size() <= count || groups.size() == colours.size())
            return groups;
        count = groups.size();
        std::vector<Colour> next = colours;
        for (const SizingScenario& scenario : scenarios)
            addRouteColours(scenario, firstChoicesCount, colours, next);
        colours = std::move(next);
    }
}

} // namespace trunkline
