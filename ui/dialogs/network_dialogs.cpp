#include "ui/dialogs/network_dialogs.h"

#include "core/generate/generators.h"
#include "core/support/text.h"
#include "ui/document/drawing_edits.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/number_text.h"

#include <QComboBox>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace trunkline {

void scaleAllTraffic(Document& document, QWidget* parent) {
    auto* form = new FormDialog(QObject::tr("Scale Traffic"), parent);
    QLineEdit* factor = form->addText(QObject::tr("&Multiply every rate by"), "factor", "1.1");
    form->addNote(QObject::tr("%1 erlangs are offered now.")
                      .arg(qText(significantText(offeredLoad(document.network())))));
    form->ask([&document, form, factor] {
        Network scaled = document.network();
        scaleTraffic(scaled, parseNumber(form->read(factor)));
        changeDemands(document, QObject::tr("Scale traffic"), allIndices(scaled.demands.size()),
                      [&](Demand& demand, int index) { demand = scaled.demands[index]; });
    });
}

void editProperties(Document& document, QWidget* parent) {
    const Network& network = document.network();
    auto* title = new QLineEdit(QString::fromStdString(network.title));
    auto* description = new QPlainTextEdit(QString::fromStdString(network.description));
    description->setTabChangesFocus(true);
    description->setMinimumSize(380, 160);
    auto* links = new QComboBox;
    links->addItems({QObject::tr("Directed: each way has its own circuits"),
                     QObject::tr("Shared: both ways use the same circuits")});
    links->setCurrentIndex(network.directed ? 0 : 1);

    auto* form = new FormDialog(QObject::tr("Network Properties"), parent);
    form->addRow(QObject::tr("&Title"), title);
    form->addRow(QObject::tr("&Description"), description);
    form->addRow(QObject::tr("&Links"), links);
    form->addNote(QObject::tr(
        "Sharing adds the capacities and rates of the two directions together. Directing halves them."));
    form->ask([&document, &network, title, description, links] {
        const std::string newTitle = title->text().trimmed().toStdString();
        const std::string newDescription = description->toPlainText().toStdString();
        const bool directed = links->currentIndex() == 0;
        if (newTitle == network.title && newDescription == network.description &&
            directed == network.directed)
            return;
        const EditGroup group(document, QObject::tr("Change properties"));
        changeProperties(document, {}, [&](Network& properties) {
            properties.title = newTitle;
            properties.description = newDescription;
        });
        setDirected(document, directed);
    });
}

} // namespace trunkline
