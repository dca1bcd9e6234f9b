#include "core/policies/rules/reserve_policies.h"

#include "core/link/occupancy_chain.h"
#include "core/prices/peaked_link.h"
#include "core/simulation/engine/reserve_lookup.h"
#include "core/simulation/engine/router.h"

#include <algorithm>

namespace trunkline {
namespace {

struct FirstChoiceOnly {
    using FavoursFirstChoice = void;

    static int choose(int demand, const NetworkState& state, Random& /*random*/) {
        const int first = state.routes().demand(demand).firstRoute;
        return state.hasRoom(first) ? first : noRoute;
    }

    static double admission(int route, const NetworkState& state) {
        return state.routes().isFirstChoice(route) && state.hasRoom(route) ? 1 : 0;
    }
};

class TrunkReservation {
public:
    using FavoursFirstChoice = void;

    explicit TrunkReservation(ReserveLookup reserves) : reserves_(std::move(reserves)) {}

    double admission(int route, const NetworkState& state) const {
        return reserves_.admits(route, state) ? 1 : 0;
    }

protected:
    int roomAboveReserves(int route, const NetworkState& state) const { return reserves_.room(route, state); }

    /// The first choice, or else the one alternative whose number `pick` gives.
    template <class Pick>
    int tryOneAlternative(int demand, const NetworkState& state, const Pick& pick) const {
        const RoutedDemand& calls = state.routes().demand(demand);
        if (state.hasRoom(calls.firstRoute))
            return calls.firstRoute;
        if (calls.routeCount == 1)
            return noRoute;
        const int route = calls.firstRoute + 1 + pick(calls.routeCount - 1);
        return roomAboveReserves(route, state) >= calls.size ? route : noRoute;
    }

private:
    ReserveLookup reserves_;
};

struct RandomAlternative : TrunkReservation {
    using TrunkReservation::TrunkReservation;

    int choose(int demand, const NetworkState& state, Random& random) const {
        return tryOneAlternative(demand, state, [&](int count) { return random.below(count); });
    }

    double choice(int route, const NetworkState& state) const {
        return choiceAfterOneTry(*this, route, state);
    }
};

struct StickyAlternative : RandomAlternative {
    using RandomAlternative::RandomAlternative;

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        return tryOneAlternative(demand, state, [&](int /*count*/) { return state.memory(demand); });
    }

    static void afterLoss(int demand, NetworkState& state, Random& random) {
        state.remember(demand, random.below(std::max(1, state.routes().demand(demand).routeCount - 1)));
    }
};

struct LeastBusyAlternative : TrunkReservation {
    using TrunkReservation::TrunkReservation;

    int choose(int demand, const NetworkState& state, Random& /*random*/) const {
        const RoutedDemand& calls = state.routes().demand(demand);
        if (state.hasRoom(calls.firstRoute))
            return calls.firstRoute;
        int best = noRoute;
        int mostRoom = calls.size - 1;
        for (int route = calls.firstRoute + 1; route < calls.endRoute(); ++route) {
            const int room = roomAboveReserves(route, state);
            best = room > mostRoom ? route : best;
            mostRoom = std::max(room, mostRoom);
        }
        return best;
    }
};

int automaticReserve(const RoutedNetwork& network, const RoutedLink& link) {
    CallClass firstChoice{.value = 1};
    std::size_t longest = 2;
    bool sized = false;
    for (const int route : link.routes) {
        sized |= network.demandOf(route).size > 1;
        if (network.isFirstChoice(route))
            firstChoice.load += network.demandOf(route).load;
        else
            longest = std::max(longest, network.routes[route].links.size());
    }
    if (firstChoice.load == 0)
        return 0;
    // The price of a link with a single class is E(v,C)/E(v,n), and stays exact where both underflow.
    const std::vector<double> ratio = sized ? PeakedLink(network, link).displaced
                                            : OccupancyChain(link.capacity).bestRule({&firstChoice, 1}).price;
    int reserve = 1;
    while (reserve < link.capacity && ratio[link.capacity - reserve] > 1.0 / static_cast<double>(longest))
        ++reserve;
    return reserve;
}

} // namespace

std::vector<int> automaticReserves(const RoutedNetwork& network) {
    std::vector<int> reserves;
    reserves.reserve(network.links.size());
    for (const RoutedLink& link : network.links)
        reserves.push_back(automaticReserve(network, link));
    return reserves;
}

std::vector<int> chosenReserves(const RoutedNetwork& network, std::optional<int> common) {
    std::vector<int> reserves =
        common ? std::vector<int>(network.links.size(), *common) : automaticReserves(network);
    for (std::size_t index = 0; index < reserves.size(); ++index) {
        const RoutedLink& link = network.links[index];
        reserves[index] = std::clamp(link.reserve.value_or(reserves[index]), 0, link.capacity);
    }
    return reserves;
}

Policy directPolicy(const RoutedNetwork& network) {
    return {.router = makeRouter(network, FirstChoiceOnly())};
}

Policy darPolicy(const RoutedNetwork& network, const std::vector<int>& reserves) {
    return {.router = makeRouter(network, RandomAlternative({network, reserves})), .reserves = reserves};
}

Policy stickyPolicy(const RoutedNetwork& network, const std::vector<int>& reserves) {
    return {.router = makeRouter(network, StickyAlternative({network, reserves})), .reserves = reserves};
}

Policy lbaPolicy(const RoutedNetwork& network, const std::vector<int>& reserves) {
    return {.router = makeRouter(network, LeastBusyAlternative({network, reserves})), .reserves = reserves};
}

} // namespace trunkline
