#include "ui/tabs/compare/price_export.h"

#include "core/studies/compare/day_prices.h"
#include "ui/widgets/availability.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/output/result_table.h"

#include <QAction>

namespace trunkline {
namespace {

using Prices = std::optional<Table>;

void exportPrices(const Document& document, Job& job, QWidget& parent) {
    job.start<Prices>(
        QObject::tr("Working out prices"),
        [network = document.studied()](const Worker<Prices>& worker) {
            return dayPriceTable(*network, worker.budget());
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
