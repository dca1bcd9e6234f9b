#include "ui/widgets/output/result_table.h"

#include "core/io/tables/table_file.h"
#include "core/support/error.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/output/file_dialogs.h"

namespace trunkline {

void exportTableAs(const Table& table, QWidget* parent) {
    const QString file =
        askFileToWrite(parent, QObject::tr("Export Table"), QString::fromStdString(table.title),
                       {QObject::tr("Comma-separated values (*.csv)"), QObject::tr("Excel workbook (*.xlsx)"),
                        QObject::tr("LaTeX table (*.tex)")},
                       fileKinds::table);
    if (file.isEmpty())
        return;
    try {
        saveTable(table, file.toStdString());
        confirmExport(parent, file);
    } catch (const InputError& error) {
        showError(parent, QObject::tr("The table was not exported"), error.what());
    }
}

} // namespace trunkline
