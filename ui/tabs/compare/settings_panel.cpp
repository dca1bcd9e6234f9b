#include "ui/tabs/compare/settings_panel.h"

#include "core/bounds/bound.h"
#include "core/model/validation.h"
#include "core/policies/catalogue.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"
#include "ui/document/edits.h"
#include "ui/document/values.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/checked_edit.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/number_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QFormLayout>
#include <QLabel>
#include <QScrollArea>

#include <cmath>

namespace trunkline {
namespace {

QString shown(std::optional<double> value) {
    return value ? qText(significantText(*value, 12)) : QString();
}

std::optional<double> optionalNumber(const QString& text) {
    return text.trimmed().isEmpty() ? std::nullopt : std::optional(parseNumber(text));
}

std::int64_t wholeNumber(const QString& text, std::int64_t most) {
    const double value = parseNumber(text, {.whole = true});
    if (value < 1 || value > most || value != std::round(value))
        throw InputError("Type a whole number from 1 to " + groupedText(most) + ".");
    return std::llround(value);
}

/// Throws InputError if `write` would make the network invalid.
void checkSetting(Document& document, const std::function<void(Network&)>& write) {
    const Network& network = document.network();
    Network trial = document.properties();
    write(trial);
    if (std::optional<Fault> fault = findFault(trial)) {
        fault->message[0] = std::toupper(fault->message[0]);
        throw InputError(fault->message + ".");
    }
    if (trial.serviceRate < network.serviceRate &&
        offeredLoad(network) * network.serviceRate / trial.serviceRate > limits::magnitude)
        throw InputError("With so small a service rate, the offered load would be too large.");
}

} // namespace

SettingsPanel::SettingsPanel(Document& document, QWidget* parent)
    : QWidget(parent), document_(document), form_(new QFormLayout), explanation_(new QLabel) {
    form_->setContentsMargins(8, 2, 8, 6);
    form_->setVerticalSpacing(3);
    addHeading(tr("Bounds"));
    addMethods(boundCatalogue(), &Settings::bounds);
    addHeading(tr("Policies"));
    addMethods(policyCatalogue(), &Settings::policies);
    addPolicySettings();
    addRouting();
    addAccuracy();

    auto* page = new QWidget;
    page->setLayout(form_);
    auto* scroller = new QScrollArea;
    scroller->setWidget(page);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller->setMinimumWidth(page->minimumSizeHint().width() +
                              style()->pixelMetric(QStyle::PM_ScrollBarExtent));
    setFocusProxy(page->findChild<QCheckBox*>());

    explanation_->setObjectName("explanation");
    explanation_->setText(tr("Point at a setting to read what it does."));
    explanation_->setTextFormat(Qt::PlainText);
    explanation_->setWordWrap(true);
    explanation_->setAlignment(Qt::AlignTop | Qt::AlignLeft);
    explanation_->setMargin(6);
    explanation_->setBackgroundRole(QPalette::Base);
    explanation_->setAutoFillBackground(true);
    explanation_->setFixedHeight(4 * fontMetrics().lineSpacing() + 12);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(scroller);
    layout->addWidget(explanation_);
}

bool SettingsPanel::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Enter || event->type() == QEvent::FocusIn)
        explanation_->setText(static_cast<QWidget*>(watched)->accessibleDescription());
    if (event->type() != QEvent::Wheel)
        return false;
    event->ignore(); // The wheel scrolls the panel, and changes nothing on the way.
    return true;
}

void SettingsPanel::addHeading(const QString& text) {
    auto* heading = new QLabel("<b>" + text + "</b>");
    heading->setContentsMargins(0, 6, 0, 0);
    form_->addRow(heading);
}

template <class Method>
void SettingsPanel::addMethods(std::span<const Method> catalogue,
                               std::optional<std::vector<std::string>> Settings::*chosen) {
    const auto isChosen = [chosen](const Network& network, const Method& method) {
        const auto& names = network.settings.*chosen;
        return names ? std::ranges::count(*names, method.name) > 0 : method.isDefault;
    };
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(0);
    for (const Method& method : catalogue) {
        auto* box = new QCheckBox(qText(method.label));
        box->setObjectName("use-" + qText(method.name));
        explain(box, qText(method.meaning) + (method.slow ? tr(" Slow: it waits for Run.") : QString()));
        grid->addWidget(box, grid->count() / 2, grid->count() % 2);
        follow(
            [box, isChosen, &method](const Network& network) { box->setChecked(isChosen(network, method)); });
        connect(box, &QCheckBox::clicked, this, [=, this, &method](bool ticked) {
            change([&](Network& network) {
                std::vector<std::string> names;
                bool defaults = true;
                for (const Method& other : catalogue) {
                    const bool wanted = &other == &method ? ticked : isChosen(network, other);
                    defaults &= wanted == other.isDefault;
                    if (wanted)
                        names.emplace_back(other.name);
                }
                network.settings.*chosen = defaults ? std::nullopt : std::optional(names);
            });
        });
    }
    form_->addRow(grid);
}

QWidget* SettingsPanel::addTyped(const TypedSetting& setting) {
    auto* edit = new CheckedEdit([this, write = setting.write](const QString& text) {
        checkSetting(document_, [&](Network& trial) { write(trial, text); });
    });
    edit->setObjectName(setting.name);
    follow([edit, setting](const Network& network) {
        edit->showValue(setting.read(network), setting.whenEmpty);
    });
    connect(edit, &CheckedEdit::committed, this, [this, write = setting.write](const QString& text) {
        change([&](Network& network) { write(network, text); });
    });
    form_->addRow(setting.label, edit);
    explain(edit, setting.meaning);
    explain(form_->labelForField(edit), setting.meaning);
    return edit;
}

void SettingsPanel::addSwitch(const char* name, const QString& label, const QString& meaning,
                              bool Settings::*flag) {
    auto* box = new QCheckBox(label);
    box->setObjectName(name);
    explain(box, meaning);
    follow([box, flag](const Network& network) { box->setChecked(network.settings.*flag); });
    connect(box, &QCheckBox::clicked, this, [this, flag](bool ticked) {
        change([&](Network& network) { network.settings.*flag = ticked; });
    });
    form_->addRow(box);
}

void SettingsPanel::addPolicySettings() {
    addTyped(
        {"commonReserve", tr("Reserve"),
         tr("Circuits that each link keeps back from rerouted calls, unless it has a reserve of its own."),
         [](const Network& network) { return shown(network.settings.reserve); },
         [](Network& network, const QString& text) {
             network.settings.reserve = parseValue(network, Field::Reserve, text);
         },
         tr("automatic")});
    addSwitch(
        "tuneReserves", tr("Tune reserves by simulation"),
        tr("Search for the reserves with which each policy earns most, so that it is compared at its best."),
        &Settings::tuneReserves);
    addTyped({"dynWeight", tr("DYN weight"),
              tr("How DYN mixes the verdicts of a route's first and second link, from 0 to 1."),
              [](const Network& network) { return shown(network.settings.dynWeight); },
              [](Network& network, const QString& text) { network.settings.dynWeight = parseNumber(text); }});
}

void SettingsPanel::addRouting() {
    addHeading(tr("Calls"));
    auto* rule = new QComboBox;
    rule->setObjectName("routingRule");
    rule->addItems({tr("Two links"), tr("Shortest")});
    explain(rule, tr("The routes of a demand that lists none: the direct link and all two-link paths, or the "
                     "few shortest."));
    connect(rule, &QComboBox::activated, this, [this](int row) {
        change([row](Network& network) { network.routing.kind = static_cast<RoutingRule::Kind>(row); });
    });
    form_->addRow(tr("Routing rule"), rule);
    QWidget* count =
        addTyped({"routeCount", tr("Routes"), tr("How many of the shortest routes each demand may use."),
                  [](const Network& network) { return shown(network.routing.count); },
                  [](Network& network, const QString& text) {
                      network.routing.count = wholeNumber(text, limits::routes);
                  }});
    follow([rule, count](const Network& network) {
        rule->setCurrentIndex(static_cast<int>(network.routing.kind));
        count->setEnabled(network.routing.kind == RoutingRule::Kind::Shortest);
    });
    addTyped({"serviceRate", tr("Service rate μ"),
              tr("A call lasts 1/μ on average, so a demand offers λ/μ erlangs."),
              [](const Network& network) { return shown(network.serviceRate); },
              [](Network& network, const QString& text) { network.serviceRate = parseNumber(text); }});
}

void SettingsPanel::addAccuracy() {
    addHeading(tr("Accuracy"));
    addTyped(
        {"precision", tr("Precision"),
         tr("Simulate until each reward's 95% interval is this share of it, either way: 0.001 is ±0.1%."),
         [](const Network& network) { return shown(network.settings.precision); },
         [](Network& network, const QString& text) { network.settings.precision = parseNumber(text); }});
    addTyped({"arrivals", tr("Arrivals"),
              tr("Simulate this many calls for each policy, whatever precision that gives."),
              [](const Network& network) {
                  return network.settings.arrivals ? QString::number(*network.settings.arrivals) : QString();
              },
              [](Network& network, const QString& text) {
                  network.settings.arrivals = text.trimmed().isEmpty()
                                                  ? std::nullopt
                                                  : std::optional(wholeNumber(text, limits::magnitude));
              },
              tr("by precision")});
    addTyped({"seed", tr("Seed"), tr("Starts the random numbers. The same seed gives the same results."),
              [](const Network& network) { return QString::number(network.settings.seed); },
              [](Network& network, const QString& text) {
                  bool read = false;
                  network.settings.seed = text.toULongLong(&read);
                  if (!read)
                      throw InputError("A seed is a whole number, 0 or more.");
              }});
    addTyped({"tolerance", tr("Tolerance"),
              tr("Stop solving a bound once it can fall by no more than this share."),
              [](const Network& network) { return shown(network.settings.tolerance); },
              [](Network& network, const QString& text) { network.settings.tolerance = parseNumber(text); }});
    addTyped(
        {"timeLimit", tr("Time limit (s)"),
         tr("The most to spend on each bound, and on tightening. A bound that is cut short is still valid."),
         [](const Network& network) { return shown(network.settings.timeLimit); },
         [](Network& network, const QString& text) { network.settings.timeLimit = optionalNumber(text); },
         tr("automatic")});
    addSwitch(
        "published", tr("Solve as published"),
        tr("Solve (6), (8) and (9) exactly as the paper writes them: the same values, far more slowly."),
        &Settings::published);
}

void SettingsPanel::explain(QWidget* widget, const QString& meaning) {
    widget->setAccessibleDescription(meaning);
    widget->setToolTip(plainToolTip(meaning));
    widget->installEventFilter(this);
}

void SettingsPanel::change(const std::function<void(Network&)>& edit) {
    changeProperties(document_, tr("Change settings"), edit);
}

void SettingsPanel::follow(const std::function<void(const Network&)>& show) {
    show(document_.network());
    connect(&document_, &Document::changed, this, [this, show](Changes changes) {
        if (changes.testFlag(Change::Settings))
            show(document_.network());
    });
}

} // namespace trunkline
