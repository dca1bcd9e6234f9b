#include "ui/tabs/plan/plan_tab.h"

#include "core/support/error.h"
#include "ui/document/edits.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/number_box.h"
#include "ui/widgets/output/figure_view.h"
#include "ui/widgets/output/result_table.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace trunkline {
namespace {

QString joined(const std::vector<std::string>& sentences) {
    QStringList parts;
    for (const std::string& sentence : sentences)
        parts << qText(sentence);
    return parts.join(' ');
}

QLabel* plainLabel(const char* name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

} // namespace

PlanTab::PlanTab(Workspace& workspace, QWidget* parent)
    : AnalysisTab(workspace, parent), chooser_(new QComboBox), runButton_(new QPushButton),
      question_(plainLabel("planQuestion")), banner_(new Banner), answer_(plainLabel("planAnswer")),
      applyButton_(new QPushButton(tr("Apply to the Network"))), figure_(new FigureView),
      table_(new ResultTable) {
    for (PlanStudy* study : makePlanStudies()) {
        pages_.push_back({study});
        chooser_->addItem(study->name());
        connect(study, &PlanStudy::inputChanged, this, &PlanTab::run);
    }
    layOut();
    connect(chooser_, &QComboBox::currentIndexChanged, this, &PlanTab::choose);
    connect(runButton_, &QPushButton::clicked, this,
            [this] { job().isRunning() && running_ == &page() ? job().stop() : run(); });
    connect(applyButton_, &QPushButton::clicked, this, &PlanTab::applyProposal);
    connect(table_, &ResultTable::rowPicked, this, &PlanTab::highlightRow);
    connect(&job(), &Job::runningChanged, this, &PlanTab::refreshBanner);
    connect(&job(), &Job::failed, this, [this](const QString& message) { fail(*running_, message); });
    connect(&calculation_, &Job::failed, this,
            [this](const QString& message) { fail(pages_.back(), message); });
    choose();
}

void PlanTab::layOut() {
    chooser_->setObjectName("planStudy");
    chooser_->setAccessibleName(tr("Study"));
    runButton_->setObjectName("planRun");
    applyButton_->setObjectName("planApply");
    applyButton_->setToolTip(tr("Set these capacities, as one edit that can be undone."));
    QFont large = font();
    large.setPointSizeF(1.1 * large.pointSizeF());
    answer_->setFont(large);
    question_->setForegroundRole(QPalette::PlaceholderText);

    auto* top = new QHBoxLayout;
    top->addWidget(chooser_, 1);
    top->addWidget(runButton_);
    auto* column = new QVBoxLayout(this);
    column->addLayout(top);
    column->addWidget(question_);
    for (const Page& each : pages_)
        column->addWidget(each.study);
    column->addWidget(banner_);
    column->addWidget(answer_);
    column->addWidget(applyButton_, 0, Qt::AlignLeft);
    column->addWidget(figure_, 200);
    column->addWidget(table_, 100);
    column->addStretch(1);
    table_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    table_->setMinimumHeight(4 * fontMetrics().height());
}

PlanTab::Page& PlanTab::page() {
    return pages_[chooser_->currentIndex()];
}

void PlanTab::choose() {
    for (const Page& each : pages_)
        each.study->setVisible(&each == &page());
    question_->setText(page().study->question());
    runButton_->setVisible(!page().study->isCalculator());
    workspace().setHighlight({});
    page().study->isCalculator() ? run() : refresh();
}

void PlanTab::run() {
    Page& target = page();
    if (askAboutAmbiguousBoxes(*target.study))
        return;
    target.error.clear();
    try {
        const PlanStudy::Work work = target.study->work();
        // A calculator must not end a long study that is still running, so it has a job of its own.
        Job& runner = target.study->isCalculator() ? calculation_ : job();
        if (!target.study->isCalculator())
            running_ = &target;
        runner.start<PlanResult>(
            target.study->isCalculator() ? QString() : target.study->name(),
            [work, network = document().snapshot()](const Worker<PlanResult>& worker) {
                return work(*network, worker);
            },
            [this, &target](const std::shared_ptr<const PlanResult>& result, bool /*final*/) {
                receive(target, result);
            });
        refresh();
    } catch (const InputError& error) {
        calculation_.discard();
        fail(target, qText(error.what()));
    }
}

void PlanTab::receive(Page& target, const std::shared_ptr<const PlanResult>& result) {
    target.result = result;
    target.revision = document().revision();
    if (result->colouring)
        workspace().colourLinks(*result->colouring);
    refresh();
}

void PlanTab::fail(Page& target, const QString& message) {
    target.result.reset();
    target.error = asSentence(message);
    refresh();
}

bool PlanTab::isStale(const Page& target) const {
    return target.result && !target.study->isCalculator() && target.revision != document().revision();
}

void PlanTab::refresh() {
    static const PlanResult nothing;
    const PlanResult& result = page().result ? *page().result : nothing;
    const bool stale = isStale(page());
    answer_->setText(joined(result.findings.sentences));
    answer_->setEnabled(!stale);
    applyButton_->setVisible(!result.proposedCapacities.empty());
    applyButton_->setEnabled(!stale);
    figure_->setFigure(result.makeFigure ? result.makeFigure() : nullptr);
    figure_->setVisible(result.makeFigure != nullptr);
    figure_->setStale(stale);
    table_->setTable(result.findings.table);
    table_->setVisible(!result.findings.table.rows.empty());
    table_->setStale(stale);
    refreshBanner();
}

void PlanTab::refreshBanner() {
    const bool running = job().isRunning() && running_ == &page();
    runButton_->setText(running ? tr("Stop") : tr("Run"));
    if (!page().error.isEmpty())
        banner_->say(Banner::Tone::Error, page().error);
    else if (isStale(page()) && !running)
        banner_->say(Banner::Tone::Warning, tr("The network has changed since this was computed."),
                     tr("Run Again"), [this] { run(); });
    else if (!page().result && !page().study->isCalculator())
        banner_->say(Banner::Tone::Note, running ? tr("Working. You can look at other tabs meanwhile.")
                                                 : tr("Press Run, or F5, for the answer."));
    else
        banner_->say(Banner::Tone::Note, page().result ? joined(page().result->notices) : QString());
}

void PlanTab::resultsOutdated(Changes changes) {
    for (Page& each : pages_) {
        if (each.study->isCalculator())
            continue;
        each.error.clear();
        if (changes.testFlag(Change::Replaced))
            each.result.reset();
    }
    refresh();
}

void PlanTab::applyProposal() {
    const std::shared_ptr<const PlanResult> result = page().result;
    changeLinks(document(), result->proposal, allIndices(result->proposedCapacities.size()),
                [&](Link& link, int index) { link.capacity = result->proposedCapacities[index]; });
    workspace().removeColouring(result->colouring->title);
    banner_->say(Banner::Tone::Note, tr("Applied. Undo restores the old capacities."));
}

void PlanTab::highlightRow(int row) {
    const Page& shown = page();
    if (shown.result && shown.revision >= document().structureRevision() && row >= 0 &&
        row < std::ssize(shown.result->rowHighlights))
        workspace().setHighlight(shown.result->rowHighlights[row]);
}

void PlanTab::exportFigure() {
    figure_->figure() ? figure_->exportFigure() : AnalysisTab::exportFigure();
}

void PlanTab::exportTable() {
    page().result ? table_->exportTable() : AnalysisTab::exportTable();
}

} // namespace trunkline
