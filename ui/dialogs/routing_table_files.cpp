#include "ui/dialogs/routing_table_files.h"

#include "core/io/tables/routing_table_file.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/bytes.h"
#include "core/support/error.h"
#include "ui/document/plan_edits.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/output/file_dialogs.h"

#include <QFileInfo>

namespace trunkline {

void exportRoutingTable(const Document& document, QWidget* parent) {
    const QString file = askFileToWrite(
        parent, QObject::tr("Export Routing Table"), QObject::tr("%1 routing").arg(document.displayName()),
        {QObject::tr("Comma-separated values (*.csv)"), QObject::tr("Excel workbook (*.xlsx)")},
        fileKinds::table);
    if (file.isEmpty())
        return;
    try {
        saveTable(routingTable(document.network()), file.toStdString());
        confirmExport(parent, file);
    } catch (const InputError& error) {
        showError(parent, QObject::tr("The routing table was not exported"), error.what());
    }
}

void importRoutingTable(Document& document, QWidget* parent) {
    const QString file = askFileToOpen(
        parent, QObject::tr("Import Routing Table"),
        {QObject::tr("Spreadsheets and tables (*.csv *.tsv *.txt *.xlsx)"), QObject::tr("All files (*)")});
    if (file.isEmpty())
        return;
    try {
        const QString name = QFileInfo(file).fileName();
        const ImportedPlan imported =
            readRoutingTable(document.network(), readFile(checkedPath(file)), name.toStdString());
        setPlan(document, QObject::tr("Import routing table"), imported.plan);
        confirm(parent, QObject::tr("The plan now routes as %1 says.").arg(name));
        QStringList notices;
        for (const std::string& notice : imported.notices)
            notices << qText(notice);
        if (!notices.isEmpty())
            showNotices(parent, notices);
    } catch (const InputError& error) {
        showError(parent, QObject::tr("The routing table was not imported"), error.what());
    }
}

} // namespace trunkline
