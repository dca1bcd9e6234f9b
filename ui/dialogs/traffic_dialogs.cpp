#include "ui/dialogs/traffic_dialogs.h"

#include "core/generate/day.h"
#include "core/model/periods.h"
#include "core/support/error.h"
#include "core/support/text.h"
#include "ui/document/traffic_edits.h"
#include "ui/document/values.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/form_dialog.h"

#include <QComboBox>
#include <QLineEdit>

#include <cmath>

namespace trunkline {
namespace {

QString fieldText(std::optional<double> value) {
    return value ? qText(exactText(*value)) : QString();
}

double numberBetween(const QString& text, double least, double most, bool whole = false) {
    const double value = parseNumber(text, {.whole = whole});
    if (value < least || value > most || (whole && value != std::round(value)))
        throw InputError(std::string("Type a ") + (whole ? "whole " : "") + "number from " +
                         exactText(least) + " to " + exactText(most) + ".");
    return value;
}

/// Beyond this, a factor or a weight is surely a slip.
constexpr double largestFactor = 1e6;

/// `usual` if that is free, or else the stem with the next number.
QString freeName(const std::vector<std::string>& taken, QString usual, const QString& stem) {
    for (std::size_t number = taken.size() + 1; std::ranges::count(taken, usual.toStdString()) > 0; ++number)
        usual = stem + " " + QString::number(number);
    return usual;
}

/// It holds places in the network, so it closes if they move.
FormDialog* formFor(Document& document, const QString& title, QWidget* parent) {
    auto* form = new FormDialog(title, parent);
    QObject::connect(&document, &Document::aboutToRestructure, form, &QDialog::close, Qt::QueuedConnection);
    return form;
}

QComboBox* addChooser(FormDialog& form, const QString& label, const std::vector<std::string>& names) {
    auto* box = new QComboBox;
    box->setObjectName("which");
    for (const std::string& name : names)
        box->addItem(qText(name));
    form.addRow(label, box);
    return box;
}

/// Calls `load` now, and whenever the user picks another.
void followChooser(QComboBox& box, std::optional<int> first, const std::function<void(int)>& load) {
    box.setCurrentIndex(first.value_or(0));
    QObject::connect(&box, &QComboBox::currentIndexChanged, &box, load);
    load(box.currentIndex());
}

class ServiceFields {
public:
    explicit ServiceFields(FormDialog& form)
        : form_(&form), name_(form.addText(QObject::tr("&Name"), "name", {})),
          size_(form.addText(QObject::tr("&Circuits a call"), "size", {}, fieldInfo(Field::Size).meaning)),
          minutes_(form.addText(QObject::tr("&Minutes a call"), "minutes", {},
                                fieldInfo(Field::Duration).meaning)) {}

    void show(const ServiceValues& values) const {
        name_->setText(qText(values.name));
        name_->selectAll();
        size_->setText(fieldText(values.size));
        minutes_->setText(fieldText(values.minutes));
        size_->setPlaceholderText(values.size ? QString() : QObject::tr("mixed"));
        minutes_->setPlaceholderText(values.minutes ? QString() : QObject::tr("mixed"));
    }

    ServiceValues read(const Network& network) const {
        const auto number = [&](QLineEdit* edit, Field field) {
            const QString text = form_->read(edit);
            return text.isEmpty() && !edit->placeholderText().isEmpty() ? std::nullopt
                                                                        : parseValue(network, field, text);
        };
        ServiceValues values{.size = number(size_, Field::Size),
                             .minutes = number(minutes_, Field::Duration)};
        values.name = form_->read(name_).toStdString();
        return values;
    }

private:
    FormDialog* form_;
    QLineEdit* name_;
    QLineEdit* size_;
    QLineEdit* minutes_;
};

} // namespace

void askForNewService(Document& document, QWidget* parent) {
    constexpr int usualSize = 4;
    std::vector<std::string> taken = document.services().names;
    if (taken.empty())
        taken.push_back(document.serviceName(0));

    FormDialog* form = formFor(document, QObject::tr("Add Service"), parent);
    const ServiceFields fields(*form);
    fields.show({freeName(taken, QObject::tr("video"), QObject::tr("service")).toStdString(), usualSize,
                 valueIn(document, slotOfDemand(document, Field::Duration, 0))});
    QLineEdit* share = form->addText(QObject::tr("&Extra load (%)"), "share", "20");
    QLineEdit* present = taken.back().empty() ? form->addText(QObject::tr("Call the &present traffic"),
                                                              "present", QObject::tr("voice"))
                                              : nullptr;
    form->addNote(
        QObject::tr("Every pair of nodes with traffic gets the service, which adds that much to the "
                    "circuits it asks for. You can then set each pair's own in the tables."));
    form->ask([=, &document] {
        const double extra = numberBetween(form->read(share).remove('%'), 0, largestFactor) / 100;
        const std::string presentName = present ? form->read(present).toStdString() : std::string();
        addService(document, fields.read(document.network()), extra, presentName);
    });
}

void editServices(Document& document, QWidget* parent) {
    const std::vector<std::string>& names = document.services().names;
    FormDialog* form = formFor(document, QObject::tr("Edit Service"), parent);
    QComboBox* which =
        addChooser(*form, QObject::tr("&Service"),
                   names.empty() ? std::vector{QObject::tr("All traffic").toStdString()} : names);
    const ServiceFields fields(*form);
    followChooser(*which, document.service(),
                  [fields, &document](int service) { fields.show(serviceValues(document, service)); });
    form->addNote(
        document.view().unit == TrafficUnit::Erlangs
            ? QObject::tr("A new duration leaves the erlangs as they are.")
            : QObject::tr("A new duration leaves the rate of calls as it is, and so changes the erlangs."));
    if (!names.empty())
        form->addButton(QObject::tr("&Remove Service"), "remove",
                        [which, &document] { removeService(document, which->currentIndex()); });
    form->ask(
        [=, &document] { changeService(document, which->currentIndex(), fields.read(document.network())); });
}

void askForNewPeriod(Document& document, QWidget* parent) {
    const Network& network = document.network();
    const QString source = network.periods.empty() ? QObject::tr("the present traffic")
                           : document.period()     ? qText(network.periods[*document.period()].id)
                                                   : QObject::tr("the day's mean");
    FormDialog* form = formFor(document, QObject::tr("Add Period"), parent);
    QLineEdit* name =
        form->addText(QObject::tr("&Name"), "name",
                      freeName(periodNames(network), QObject::tr("evening"), QObject::tr("period")));
    QLineEdit* weight = form->addText(QObject::tr("&Weight"), "weight", "1");
    QLineEdit* share = form->addText(QObject::tr("&Traffic (%)"), "share", "100");
    QLineEdit* present = network.periods.empty() ? form->addText(QObject::tr("Call the &present period"),
                                                                 "present", QObject::tr("day"))
                                                 : nullptr;
    form->addNote(
        QObject::tr("The weight is the period's part in totals, such as its hours. Its traffic starts "
                    "as that share of %1, and can then be set in the tables.")
            .arg(source));
    form->ask([=, &document] {
        Period period{.weight = numberBetween(form->read(weight), 0, largestFactor)};
        const double factor = numberBetween(form->read(share).remove('%'), 0, largestFactor) / 100;
        const std::string presentName = present ? form->read(present).toStdString() : std::string();
        period.id = form->read(name).toStdString();
        addPeriod(document, period, factor, presentName);
    });
}

void editPeriods(Document& document, QWidget* parent) {
    FormDialog* form = formFor(document, QObject::tr("Edit Period"), parent);
    QComboBox* which = addChooser(*form, QObject::tr("&Period"), periodNames(document.network()));
    QLineEdit* name = form->addText(QObject::tr("&Name"), "name", {});
    QLineEdit* weight = form->addText(QObject::tr("&Weight"), "weight", {});
    followChooser(*which, document.period(), [=, &document](int period) {
        name->setText(qText(document.network().periods[period].id));
        weight->setText(fieldText(document.network().periods[period].weight));
    });
    form->addNote(QObject::tr("The weight is the period's part in totals, such as its hours."));
    form->addButton(QObject::tr("&Remove Period"), "remove",
                    [which, &document] { removePeriod(document, which->currentIndex()); });
    form->ask([=, &document] {
        const double value = numberBetween(form->read(weight), 0, largestFactor);
        changePeriod(document, which->currentIndex(), form->read(name).toStdString(), value);
    });
}

void askForDay(Document& document, QWidget* parent) {
    constexpr double hoursADay = 24;
    constexpr double mostPeriods = 96;
    const DayOptions usual;
    FormDialog* form = formFor(document, QObject::tr("Make a Day by Time Zones"), parent);
    QLineEdit* count = form->addText(QObject::tr("&Periods"), "count", fieldText(usual.periods));
    QLineEdit* across =
        form->addText(QObject::tr("&Hours from west to east"), "across", fieldText(usual.hoursAcross));
    QLineEdit* busy = form->addText(QObject::tr("&Busy hour, local time"), "busy", fieldText(usual.busyHour));
    form->addNote(
        QObject::tr("Each node's time zone follows from how far to the right it is drawn. Each demand's "
                    "present traffic becomes its peak.") +
        (document.network().periods.empty() ? QString() : QObject::tr(" The present periods are replaced.")));
    form->ask([=, &document] {
        DayOptions options;
        options.periods = static_cast<int>(numberBetween(form->read(count), 2, mostPeriods, true));
        options.hoursAcross = numberBetween(form->read(across), 0, hoursADay);
        options.busyHour = numberBetween(form->read(busy), 0, hoursADay);
        replaceNetwork(document, QObject::tr("Make a day"), makeDay(document.network(), options));
    });
}

} // namespace trunkline
