#include "ui/tabs/compare/price_export.h"

#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/policies/price_table.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/output/result_table.h"

#include <QAction>

namespace trunkline {
namespace {

void exportPrices(const Document& document, Job& job, QWidget& parent) {
    using Prices = std::optional<Table>;
    job.start<Prices>(
        QObject::tr("Working out prices"),
        [network = document.snapshot()](const Worker<Prices>& worker) -> Prices {
            const Budget budget = worker.budget();
            const RoutedNetwork routed = routeNetwork(*network, budget.stop);
            if (!routed.complete)
                return std::nullopt;
            return priceTable(
                *network, makePolicy(routed, policyNames::price, policyOptions(network->settings), budget));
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
    action->setEnabled(!document.network().demands.empty());
    QObject::connect(&document, &Document::changed, action, [&document, action, job](Changes changes) {
        if (outdatesResults(changes))
            job->discard();
        action->setEnabled(!document.network().demands.empty());
    });
    QObject::connect(action, &QAction::triggered, action,
                     [&document, job, &parent] { exportPrices(document, *job, parent); });
    return action;
}

} // namespace trunkline
