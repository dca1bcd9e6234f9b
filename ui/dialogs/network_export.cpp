#include "ui/dialogs/network_export.h"

#include "core/io/network/export.h"
#include "core/io/text/bytes.h"
#include "core/support/error.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/output/file_dialogs.h"

#include <QObject>

namespace trunkline {

void exportNetworkAs(const Network& network, const QString& suggestedName, QWidget* parent) {
    QStringList filters;
    QStringList endings;
    for (const ExportFormat& format : exportCatalogue()) {
        endings << QString::fromUtf8(format.extension) << QString::fromUtf8(format.name);
        filters
            << QString("%1 (*.%2)").arg(QString::fromUtf8(format.label), QString::fromUtf8(format.extension));
    }
    endings.removeDuplicates();
    const std::string file = askFileToWrite(parent, QObject::tr("Export Network"), suggestedName, filters,
                                            {"an exported network", endings.join(' ').toStdString()})
                                 .toStdString();
    if (file.empty())
        return;
    try {
        const ExportFormat* format = exportFormatOf(file);
        writeFile(file, format->format(network));
        confirmExport(parent, QString::fromStdString(file));
        QStringList caveats;
        for (const std::string& caveat : exportCaveats(network, format->name))
            caveats << QString::fromStdString(caveat);
        if (!caveats.empty())
            showNotices(parent, caveats);
    } catch (const InputError& error) {
        showError(parent, QObject::tr("The network was not exported"), error.what());
    }
}

} // namespace trunkline
