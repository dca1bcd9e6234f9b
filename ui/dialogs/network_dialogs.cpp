#include "ui/dialogs/network_dialogs.h"

#include "core/generate/generators.h"
#include "core/support/error.h"
#include "core/support/text.h"
#include "ui/document/drawing_edits.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/callout.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace trunkline {
namespace {

/// Opens a form above OK and Cancel. It closes on OK if `apply` returns true.
void openForm(QWidget* parent, const QString& title, QFormLayout* form, const std::function<bool()>& apply) {
    auto* dialog = new QDialog(parent);
    dialog->setWindowTitle(title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setLayout(form);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [dialog, apply] {
        if (apply())
            dialog->accept();
    });
    dialog->open();
}

QLabel* noteLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setWordWrap(true);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

} // namespace

void scaleAllTraffic(Document& document, QWidget* parent) {
    auto* factor = new QLineEdit("1.1");
    factor->selectAll();
    auto* form = new QFormLayout;
    form->addRow(QObject::tr("&Multiply every rate by"), factor);
    form->addRow(noteLabel(QObject::tr("%1 erlangs are offered now.")
                               .arg(qText(significantText(offeredLoad(document.network()))))));
    openForm(parent, QObject::tr("Scale Traffic"), form, [&document, factor] {
        Network scaled = document.network();
        try {
            scaleTraffic(scaled, parseNumber(factor->text()));
        } catch (const AmbiguousNumber& number) {
            askWhichNumber(*factor, number);
            return false;
        } catch (const InputError& error) {
            showCallout(*factor, factor->rect(), error.what());
            return false;
        }
        changeDemands(document, QObject::tr("Scale traffic"), allIndices(scaled.demands.size()),
                      [&](Demand& demand, int index) { demand = scaled.demands[index]; });
        return true;
    });
}

void editProperties(Document& document, QWidget* parent) {
    const Network& network = document.network();
    auto* title = new QLineEdit(QString::fromStdString(network.title));
    auto* description = new QPlainTextEdit(QString::fromStdString(network.description));
    description->setTabChangesFocus(true);
    description->setMinimumWidth(380);
    auto* links = new QComboBox;
    links->addItems({QObject::tr("Directed: each way has its own circuits"),
                     QObject::tr("Shared: both ways use the same circuits")});
    links->setCurrentIndex(network.directed ? 0 : 1);

    auto* form = new QFormLayout;
    form->addRow(QObject::tr("&Title"), title);
    form->addRow(QObject::tr("&Description"), description);
    form->addRow(QObject::tr("&Links"), links);
    form->addRow(
        QString(),
        noteLabel(QObject::tr(
            "Sharing adds the capacities and rates of the two directions together. Directing halves them.")));
    openForm(parent, QObject::tr("Network Properties"), form,
             [&document, &network, title, description, links] {
                 const std::string newTitle = title->text().trimmed().toStdString();
                 const std::string newDescription = description->toPlainText().toStdString();
                 const bool directed = links->currentIndex() == 0;
                 if (newTitle == network.title && newDescription == network.description &&
                     directed == network.directed)
                     return true;
                 const EditGroup group(document, QObject::tr("Change properties"));
                 changeProperties(document, {}, [&](Network& properties) {
                     properties.title = newTitle;
                     properties.description = newDescription;
                 });
                 setDirected(document, directed);
                 return true;
             });
}

} // namespace trunkline
