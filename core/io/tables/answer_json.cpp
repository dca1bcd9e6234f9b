#include "core/io/tables/answer_json.h"

#include "core/studies/compare/breakdown.h"
#include "core/studies/compare/outlook.h"
#include "core/studies/compare/verdict.h"
#include "core/studies/compare/wording.h"

#include <algorithm>

namespace trunkline {

void addAnswerKeys(const Comparison& comparison, Json& object) {
    const SimulationResult* best = comparison.bestPolicy();
    const Bound* bound = comparison.bestBound();
    const Outlook* outlook = comparison.outlook.get();
    const std::optional<Estimate> loss = bestLoss(comparison);
    const std::optional<int> worst = best ? worstDemand(comparison, *best) : std::nullopt;
    Json tied = Json::array();
    for (const SimulationResult& result : comparison.policies)
        if (tiesWithBest(comparison, result))
            tied.append(result.policy);
    Json starved = Json::array();
    for (const int demand : best ? starvedDemands(comparison, *best) : std::vector<int>())
        starved.append(demandLabel(comparison, demand));

    object.add("loss", loss ? Json(loss->mean) : Json())
        .add("least_loss", leastLoss(comparison))
        .add("headroom", headroomOf(comparison))
        .add("worst_demand", worst ? Json(demandLabel(comparison, *worst)) : Json())
        .add("worst_blocking", worst ? Json(best->demands[*worst].blocking.mean) : Json())
        .add("best_policy", best ? Json(best->policy) : Json())
        .add("tied_policies", std::move(tied))
        .add("starved_demands", std::move(starved))
        .add("any_route", bound ? Json(bound->anyRoute) : Json())
        .add("fault", policyAboveBound(comparison) != nullptr ||
                          std::ranges::any_of(comparison.periods, policyAboveBound))
        .add("more_routes_help", outlook && outlook->routes ? Json(outlook->routes->helps()) : Json())
        .add("least_worst_blocking",
             outlook && outlook->fairness ? Json(outlook->fairness->worstBlocking) : Json());
    if (const SimulationResult* plan = planResult(comparison)) {
        const std::optional<int> demand = worstDemand(comparison, *plan);
        object.add("plan_loss", lossAt(comparison, plan->reward).mean)
            .add("plan_saving", planSaving(comparison))
            .add("most_saving", mostSaving(comparison))
            .add("plan_worst_demand", demand ? Json(demandLabel(comparison, *demand)) : Json())
            .add("plan_worst_blocking", demand ? Json(plan->demands[*demand].blocking.mean) : Json());
    }
    if (!comparison.periods.empty()) {
        const std::optional<int> period = worstPeriod(comparison);
        object.add("worst_period", period ? Json(comparison.network->periods[*period].id) : Json());
    }
}

} // namespace trunkline
