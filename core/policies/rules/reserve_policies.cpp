#include "core/policies/rules/reserve_policies.h"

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

} // namespace

Policy directPolicy(const RoutedNetwork& network) {
    return {.router = makeRouter(network, FirstChoiceOnly()), .routesByPrices = false};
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
