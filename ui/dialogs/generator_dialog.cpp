#include "ui/dialogs/network_dialogs.h"

#include "core/generate/generators.h"
#include "core/support/limits.h"
#include "ui/document/drawing_edits.h"
#include "ui/document/network_summary.h"
#include "ui/figures/drawing.h"
#include "ui/figures/network/network_figure.h"
#include "ui/widgets/availability.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/number_box.h"
#include "ui/widgets/output/figure_view.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace trunkline {
namespace {

/// Makes traffic for `base`, or without one a topology too. What it previews is what OK hands over.
class GeneratorDialog : public QDialog {
public:
    GeneratorDialog(JobRunner& jobs, std::shared_ptr<const Network> base, QWidget* parent,
                    const std::function<void(const Network&)>& take)
        : QDialog(parent), base_(std::move(base)), job_(jobs) {
        setWindowTitle(base_ ? tr("Generate Traffic") : tr("Generate a Network"));
        setAttribute(Qt::WA_DeleteOnClose);
        addFields();
        preview_->setMinimumSize(400, 300);
        preview_->setFocusPolicy(Qt::NoFocus);
        preview_->setVisible(!base_);

        auto* layout = new QGridLayout(this);
        layout->addLayout(form_, 0, 0);
        layout->addWidget(preview_, 0, 1);
        layout->setColumnStretch(1, base_ ? 0 : 1);
        layout->addWidget(summary_, 1, 0, 1, 2);
        layout->addWidget(buttons_, 2, 0, 1, 2);
        connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(this, &QDialog::accepted, this, [this, take] {
            const std::shared_ptr<const Network> network = made_; // Taking it may outlast the dialog.
            take(*network);
        });
        connect(&job_, &Job::failed, summary_, &QLabel::setText);
        generate();
    }

    void accept() override {
        if (!askAboutAmbiguousBoxes(*this))
            QDialog::accept();
    }

private:
    template <class Kind>
    QComboBox* addChoice(const char* name, const QString& label, std::span<const Generator<Kind>> catalogue) {
        auto* box = new QComboBox;
        auto* meaning = new QLabel(qText(catalogue.front().meaning));
        box->setObjectName(name);
        for (const Generator<Kind>& generator : catalogue)
            box->addItem(qText(generator.label));
        meaning->setWordWrap(true);
        meaning->setAlignment(Qt::AlignTop);
        meaning->setForegroundRole(QPalette::PlaceholderText);
        meaning->setFixedSize(20 * fontMetrics().height() - 20, 2 * fontMetrics().lineSpacing() + 4);
        form_->addRow(label, box);
        form_->addRow(meaning);
        connect(box, &QComboBox::currentIndexChanged, this, [this, meaning, catalogue](int row) {
            meaning->setText(qText(catalogue[row].meaning));
            generate();
        });
        return box;
    }

    NumberBox* addNumber(const char* name, const QString& label, double least, double most, double value,
                         int decimals = 0) {
        auto* box = new NumberBox(least, most, value, decimals);
        box->setObjectName(name);
        form_->addRow(label, box);
        connect(box, &NumberBox::valueChanged, this, &GeneratorDialog::generate);
        return box;
    }

    void addFields() {
        constexpr double mostLoad = 1e9;
        constexpr double mostSeed = 1e9;
        const TopologyOptions usual;
        if (!base_) {
            topology_ = addChoice("topology", tr("&Topology"), topologyCatalogue());
            nodes_ = addNumber("nodes", tr("&Nodes"), 2, limits::nodes, usual.nodes);
            columns_ = addNumber("columns", tr("C&olumns"), 0, limits::nodes, usual.columns);
            columns_->setSpecialValueText(tr("as square as can be"));
            hubs_ = addNumber("hubs", tr("&Hubs"), 1, limits::nodes, usual.hubs);
            degree_ = addNumber("degree", tr("&Mean neighbours"), 2, limits::nodes, usual.degree, 1);
            capacity_ = addNumber("capacity", tr("&Capacity of a link"), 1, limits::circuits, usual.capacity);
            shared_ = new QCheckBox(tr("&Both directions share a link"));
            form_->addRow(shared_);
            connect(shared_, &QCheckBox::toggled, this, &GeneratorDialog::generate);
        }
        traffic_ = addChoice("traffic", tr("T&raffic"), trafficCatalogue());
        load_ = addNumber("load", tr("Total &load (erlangs)"), 0, mostLoad, 0, 3);
        load_->setSpecialValueText(tr("90% of capacity"));
        seed_ = addNumber("seed", tr("&Seed"), 0, mostSeed, 1);
    }

    TopologyOptions topologyOptions() const {
        const auto kind = static_cast<Topology>(topology_->currentIndex());
        form_->setRowVisible(columns_, kind == Topology::Grid);
        form_->setRowVisible(hubs_, kind == Topology::Hub);
        form_->setRowVisible(degree_, kind == Topology::Random);
        return {kind,
                nodes_->wholeValue(),
                capacity_->wholeValue(),
                !shared_->isChecked(),
                columns_->wholeValue(),
                hubs_->wholeValue(),
                degree_->value(),
                seed()};
    }

    std::uint64_t seed() const { return static_cast<std::uint64_t>(seed_->value()); }

    void generate() {
        const TopologyOptions topology = base_ ? TopologyOptions{} : topologyOptions();
        const TrafficOptions traffic{static_cast<TrafficModel>(traffic_->currentIndex()),
                                     load_->value() > 0 ? std::optional(load_->value()) : std::nullopt,
                                     seed()};
        setAvailable(*buttons_->button(QDialogButtonBox::Ok),
                     tr("These values have not given a network yet."));
        preview_->setStale(true);
        job_.start<Network>(
            tr("Generating"),
            [base = base_, topology, traffic](const Worker<Network>&) {
                Network network = base ? *base : generateTopology(topology);
                generateTraffic(network, traffic);
                return network;
            },
            [this](const std::shared_ptr<const Network>& network, bool) { present(network); });
    }

    void present(const std::shared_ptr<const Network>& network) {
        constexpr std::size_t mostPreviewedLinks = 3000;
        made_ = network;
        summary_->setText(networkSummaryText(*network));
        setAvailable(*buttons_->button(QDialogButtonBox::Ok), {});
        if (base_)
            return;
        preview_->setPlaceholder(tr("Too many links to preview."));
        preview_->setFigure(
            network->links.size() <= mostPreviewedLinks
                ? std::make_shared<NetworkFigure>(*network, NetworkMarks{.labels = LinkLabels::None})
                : nullptr);
        preview_->setStale(false);
    }

    std::shared_ptr<const Network> base_;
    std::shared_ptr<const Network> made_;
    Job job_;
    QFormLayout* form_ = new QFormLayout;
    FigureView* preview_ = new FigureView(this);
    QLabel* summary_ = paragraphLabel("summary");
    QDialogButtonBox* buttons_ = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QComboBox* topology_ = nullptr;
    QComboBox* traffic_ = nullptr;
    QCheckBox* shared_ = nullptr;
    NumberBox* nodes_ = nullptr;
    NumberBox* columns_ = nullptr;
    NumberBox* hubs_ = nullptr;
    NumberBox* degree_ = nullptr;
    NumberBox* capacity_ = nullptr;
    NumberBox* load_ = nullptr;
    NumberBox* seed_ = nullptr;
};

} // namespace

void generateNetwork(JobRunner& jobs, QWidget* parent, const std::function<void(const Network&)>& take) {
    (new GeneratorDialog(jobs, nullptr, parent, take))->open();
}

void regenerateTraffic(Workspace& workspace, QWidget* parent) {
    Document& document = workspace.document();
    auto* dialog =
        new GeneratorDialog(workspace.jobs(), document.snapshot(), parent,
                            [&document](const Network& network) { replaceTraffic(document, network); });
    QObject::connect(&document, &Document::aboutToRestructure, dialog, [dialog] {
        if (dialog->isVisible())
            dialog->reject();
    });
    dialog->open();
}

} // namespace trunkline
