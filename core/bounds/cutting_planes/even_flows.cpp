#include "core/bounds/cutting_planes/even_flows.h"

#include "core/bounds/cutting_planes/tangents.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

std::vector<double> evenFlows(const Relaxation& relaxation, const Budget& budget, double spread) {
    Master master(relaxation, firstOrderSolver());
    master.penaliseAlternatives(spread);
    // A small relaxation settles fully; a larger one gets about the same time, for as long as that is enough.
    const int rounds = std::clamp(8'000 / (1 + relaxation.termCount()), 30, 80);

    std::vector<double> even(relaxation.flows.size());
    for (int round = 0; round < rounds; ++round) {
        master.solve(200, budget);
        const std::vector<double> flows = master.flows();
        Inspection inspection = inspect(relaxation, flows, budget);
        if (budget.exhausted())
            break;
        double unsettled = 0;
        for (std::size_t flow = 0; flow < flows.size(); ++flow)
            unsettled = std::max(
                unsettled, (std::abs(flows[flow] - even[flow]) + flows[flow] - inspection.feasible[flow]) /
                               relaxation.flows[flow].most);
        master.dropIdleRows();
        std::vector<bool> served(relaxation.links.size());
        addTangents(master, inspection, flows, flows, served);
        even = std::move(inspection.feasible);
        if (unsettled < 2e-5)
            break;
    }
    return even;
}

} // namespace trunkline
