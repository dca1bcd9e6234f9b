#include "core/link/reservation.h"

namespace trunkline {

// Split the states at K = C − t. Up to K the chain is Erlang's for both loads, and from K it is that of the
// favoured load alone. Each part is kept as ratios within [0, 1], so nothing overflows.
std::vector<ReservedFlows> flowsByReserve(double favouredLoad, double otherLoad, int capacity) {
    const double load = favouredLoad + otherLoad;
    std::vector<double> top(capacity + 1, 1.0);   // P(n = K | n ≤ K) = E(load, K)
    std::vector<double> below(capacity + 1, 0.0); // Its complement, without the cancellation.
    for (int state = 1; state <= capacity; ++state) {
        const double overflow = load * top[state - 1];
        top[state] = overflow / (state + overflow);
        below[state] = state / (state + overflow);
    }

    std::vector<ReservedFlows> flows;
    flows.reserve(capacity + 1);
    double bottom = 1; // P(n = K | n ≥ K)
    double room = 0;   // P(n < C | n ≥ K)
    for (int state = capacity; state >= 0; --state) {
        const double open = below[state] * bottom / (below[state] * bottom + top[state]); // P(n < K)
        flows.push_back({favouredLoad * (open + (1 - open) * room), otherLoad * open});
        if (state > 0) {
            bottom = favouredLoad > 0 ? state * bottom / (state * bottom + favouredLoad) : 1;
            room = bottom + (1 - bottom) * room;
        }
    }
    return flows;
}

} // namespace trunkline
