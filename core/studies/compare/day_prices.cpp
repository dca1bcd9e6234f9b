#include "core/studies/compare/day_prices.h"

#include "core/model/periods.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/policies/price_table.h"
#include "core/scenario/scenario.h"
#include "core/support/table_shape.h"

namespace trunkline {

std::optional<Table> dayPriceTable(const Network& network, const Budget& budget) {
    std::vector<Table> tables;
    runScenarios(network, scenariosOf(network), budget, {}, [&](const ScenarioRun& run) {
        if (!budget.exhausted())
            tables.push_back(priceTable(run.network, makePolicy(run.routed, policyNames::price,
                                                                policyOptions(network.settings), budget)));
    });
    if (budget.exhausted())
        return std::nullopt;
    if (network.periods.empty())
        return tables.front();
    Table day = stackedTables(tables, {"period", "Period"}, periodNames(network));
    day.title = tables.front().title;
    return day;
}

} // namespace trunkline
