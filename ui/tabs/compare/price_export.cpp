#include "ui/tabs/compare/price_export.h"

#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/policies/price_table.h"
#include "ui/widgets/availability.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/output/result_table.h"

#include <QAction>

namespace trunkline {
namespace {

using Prices = std::optional<Table>;

/// Unset if the search for routes was stopped.
Prices pricesOf(const Network& network, const Budget& budget) {
    const RoutedNetwork routed = routeNetwork(network, budget.stop);
    if (!routed.complete)
        return std::nullopt;
    return priceTable(network,
                      makePolicy(routed, policyNames::price, policyOptions(network.settings), budget));
}

/// Each period has prices of its own, so they follow one another, with the period in a last column.
Prices pricesOfDay(const Network& network, const Budget& budget) {
    Table day;
    for (int period = 0; period < std::ssize(network.periods); ++period) {
        Prices prices = pricesOf(inPeriod(network, period), budget);
        if (!prices)
            return std::nullopt;
        day.title = prices->title;
        day.columns = prices->columns;
        for (std::vector<Cell>& row : prices->rows)
            day.rows.emplace_back(std::move(row)).emplace_back(network.periods[period].id);
    }
    day.columns.push_back({"period", "Period"});
    return day;
}

void exportPrices(const Document& document, Job& job, QWidget& parent) {
    job.start<Prices>(
        QObject::tr("Working out prices"),
        [network = document.studied()](const Worker<Prices>& worker) {
            return (network->periods.empty() ? pricesOf : pricesOfDay)(*network, worker.budget());
        },
        [&job, &parent](const std::shared_ptr<const Prices>& prices, bool) {
            if (*prices && !job.wasStopped())
                exportTableAs(**prices, &parent);
        });
}

} // namespace

QAction* priceExportCommand(Workspace& workspace, QWidget& parent) {
    auto* action = new QAction(icon("export"), QObject::tr("Export P&rice Table…"), &parent);
    action->setObjectName("export");
    action->setToolTip(QObject::tr("Write each link's price at each occupancy, to deploy the Price policy"));
    action->setStatusTip(action->toolTip());

    const Document& document = workspace.document();
    auto* job = new Job(workspace.jobs(), action);
    setAvailable(*action,
                 document.network().demands.empty() ? QObject::tr("There is no traffic yet.") : QString());
    QObject::connect(&document, &Document::changed, action, [&document, action, job](Changes changes) {
        if (outdatesResults(changes))
            job->discard();
        setAvailable(*action, document.network().demands.empty() ? QObject::tr("There is no traffic yet.")
                                                                 : QString());
    });
    QObject::connect(action, &QAction::triggered, action,
                     [&document, job, &parent] { exportPrices(document, *job, parent); });
    return action;
}

} // namespace trunkline
