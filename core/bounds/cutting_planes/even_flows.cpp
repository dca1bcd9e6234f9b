#include "core/bounds/cutting_planes/even_flows.h"

#include "core/bounds/cutting_planes/master.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// A round costs in proportion to the relaxation's terms, so a larger one gets fewer rounds, within limits.
/// These trade the time before `dyn` can start against how far the flows settle.
constexpr int termsTimesRounds = 8'000;
constexpr int leastEvenRounds = 30;
constexpr int mostEvenRounds = 80;
constexpr int stepsInAnEvenRound = 200;

/// The flows have settled when none moves by this share of its most: too little to see in a curve.
constexpr double settledMove = 2e-5;

/// The default precision of a simulated reward. A smaller shortfall could not show in one.
constexpr double noticeableShortfall = 1e-3;

/// Flows that are noticeably short go on for up to this many times their rounds.
constexpr int overtime = 4;

} // namespace

EvenFlows settleFlows(const Relaxation& relaxation, const Budget& budget, double spread) {
    Master master(relaxation);
    master.penaliseAlternatives(spread);
    const int rounds =
        std::clamp(termsTimesRounds / (1 + relaxation.termCount()), leastEvenRounds, mostEvenRounds);

    EvenFlows even{std::vector<double>(relaxation.flows.size())};
    for (int round = 0; round < overtime * rounds; ++round) {
        master.solve(stepsInAnEvenRound, budget);
        const std::vector<double> flows = master.flows();
        Inspection inspection = inspect(relaxation, flows, budget);
        if (budget.exhausted())
            break;
        double largestMove = 0;
        for (std::size_t flow = 0; flow < flows.size(); ++flow) {
            const double move =
                std::abs(flows[flow] - even.flows[flow]) + flows[flow] - inspection.feasible[flow];
            largestMove = std::max(largestMove, move / relaxation.flows[flow].most);
        }
        const double asked = relaxation.reward(flows);
        even.shortfall = asked > 0 ? 1 - inspection.reward / asked : 0;
        master.dropIdleRows();
        std::vector<bool> served(relaxation.links.size());
        master.addTangents(inspection, flows, served);
        even.flows = std::move(inspection.feasible);
        if (largestMove < settledMove || (round + 1 >= rounds && even.shortfall < noticeableShortfall))
            break;
    }
    return even;
}

std::optional<std::string> unsettledNotice(const EvenFlows& even) {
    if (even.shortfall < noticeableShortfall)
        return std::nullopt;
    return "The routes' acceptances had not settled when their rounds ran out. They are feasible, but may "
           "earn about " +
           percentText(even.shortfall, 2) + " less than the relaxation's best.";
}

} // namespace trunkline
