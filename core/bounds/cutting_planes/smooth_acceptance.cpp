#include "core/bounds/cutting_planes/smooth_acceptance.h"

#include "core/bounds/cutting_planes/even_flows.h"

#include <cmath>

namespace trunkline {

std::vector<double> smoothAcceptance(const RoutedNetwork& network, const Budget& budget,
                                     std::vector<std::string>& notices) {
    // Enough that the penalty for uneven use outweighs the leaps. The mixture below limits what it costs.
    constexpr double spread = 100;
    const Relaxation relaxation = thirdOrderRelaxation(network);
    const EvenFlows settled = settleFlows(relaxation, budget);
    if (const std::optional<std::string> notice = unsettledNotice(settled); notice && !budget.exhausted())
        notices.push_back(*notice);
    const std::vector<double>& best = settled.flows;
    const std::vector<double> smooth = settleFlows(relaxation, budget, spread).flows;

    // The region is convex, so a mixture of the two is feasible and loses in proportion.
    const double allowed = smoothingAllowance * relaxation.reward(best);
    const double lost = relaxation.reward(best) - relaxation.reward(smooth);
    const double share = lost > allowed ? allowed / lost : 1;

    std::vector<double> mixed(best.size());
    for (std::size_t flow = 0; flow < mixed.size(); ++flow)
        mixed[flow] = std::lerp(best[flow], smooth[flow], share);
    return relaxation.acceptances(mixed);
}

} // namespace trunkline
