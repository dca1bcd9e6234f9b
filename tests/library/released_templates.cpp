// Uses the released templates, which a list of signatures cannot cover.
#include "core/io/json.h"
#include "core/model/generators.h"
#include "core/model/pair_index.h"
#include "core/policies/policy.h"
#include "core/policies/router.h"
#include "core/simulation/simulator.h"

#include <cmath>
#include <iostream>

using namespace trunkline;

namespace {

struct FirstChoiceOnly {
    using FavoursFirstChoice = void;

    int choose(int demand, const NetworkState& state, Random&) const {
        const int route = state.routes().firstChoice(demand);
        return state.hasRoom(route) ? route : noRoute;
    }

    double admission(int route, const NetworkState& state) const { return state.hasRoom(route) ? 1 : 0; }

    double choice(int route, const NetworkState& state) const {
        return choiceAfterOneTry(*this, route, state);
    }
};
static_assert(favoursFirstChoice<FirstChoiceOnly>);
static_assert(std::is_base_of_v<Router, RuleRouter<FirstChoiceOnly>>);

} // namespace

int main() {
    Network network;
    network.nodes = {{"A"}, {"B"}};
    network.links = {{0, 1, 2}};
    network.demands = {{0, 1, 1.0}};
    const RoutedNetwork routed = routeNetwork(network);
    const Estimate blocking = simulate(routed, {"first", makeRouter(routed, FirstChoiceOnly{})}).blocking;
    std::cout << "One erlang on two circuits loses " << blocking.mean << "; Erlang's formula gives 0.2\n";

    const Generator<Topology> mesh{.kind = Topology::Mesh, .name = "mesh", .label = "", .meaning = ""};
    const Json numbers = std::optional(std::vector{1, 2});
    const bool right = std::abs(blocking.mean - 0.2) < 0.005 && mesh.kind == Topology::Mesh &&
                       numbers.items.at(1).text == "2" && PairIndex(network.links, false).find(1, 0) == 0;
    return right ? 0 : 1;
}
