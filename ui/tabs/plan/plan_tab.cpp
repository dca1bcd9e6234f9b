#include "ui/tabs/plan/plan_tab.h"

#include "core/studies/methods.h"
#include "core/studies/planning/capacity/dimensioning.h"
#include "core/support/error.h"
#include "ui/document/designs.h"
#include "ui/document/edits.h"
#include "ui/figures/drawing.h"
#include "ui/tabs/plan/question_list.h"
#include "ui/tabs/plan/result_view.h"
#include "ui/widgets/availability.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/number_box.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QStackedLayout>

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

QPushButton* button(const char* name, const QString& text, const QString& hint) {
    auto* made = new QPushButton(text);
    made->setObjectName(name);
    made->setToolTip(hint);
    return made;
}

/// Under another policy a design may miss its targets, which would look like a fault in the Compare tab.
QString policyReminder(const PlanResult& result, const Settings& settings) {
    if (!result.dimensioning || !result.dimensioning->design)
        return {};
    const PolicyMethod& policy = policyMethod(result.dimensioning->design->confirmation.policy);
    const bool compared = std::ranges::count(chosenMethods(settings).policies, &policy) > 0;
    return compared ? QString()
                    : QObject::tr(
                          " The targets are met under %1: tick it in Settings to see it in the Compare tab.")
                          .arg(qText(policy.label));
}

/// Whether a design and its floor still describe the network once it has the design's capacities. An upgrade
/// counts from the old ones, and routes may change with a link that has no circuits.
bool outlastsApplying(const Dimensioning& dimensioning, const Network& network) {
    return !dimensioning.options.keepInstalled &&
           std::ranges::equal(
               network.links, dimensioning.design->capacities,
               [](const Link& link, int capacity) { return (link.capacity > 0) == (capacity > 0); });
}

} // namespace

PlanTab::PlanTab(Workspace& workspace, QWidget* parent)
    : AnalysisTab(workspace, parent), stack_(new QStackedLayout(this)), questions_(new QuestionList),
      backButton_(
          button("planBack", tr("‹ Questions"), tr("Back to the list. This study keeps its answer."))),
      question_(plainLabel("planQuestion")), runButton_(button("planRun", {}, {})),
      scope_(plainLabel("planScope")), banner_(new Banner), answer_(plainLabel("planAnswer")),
      applyButton_(button("planApply", tr("Apply to the Network"),
                          tr("Set these capacities, as one edit that can be undone."))),
      overlayButton_(button("planOverlay", tr("Show the Changes"),
                            tr("Mark on the canvas how many circuits each link gains or loses."))),
      view_(new PlanResultView) {
    for (PlanStudy* study : makePlanStudies()) {
        pages_.push_back({study});
        questions_->addStudy(*study);
        connect(study, &PlanStudy::inputChanged, this, &PlanTab::run);
    }
    questions_->setObjectName("planQuestions");
    questions_->setFrameShape(QFrame::NoFrame);
    questions_->setCurrentRow(0);
    stack_->addWidget(questions_);
    stack_->addWidget(layOutPage());
    connectParts();
    followDocument();
}

QWidget* PlanTab::layOutPage() {
    QFont bold = font();
    bold.setBold(true);
    question_->setFont(bold);
    scope_->setForegroundRole(QPalette::PlaceholderText);
    overlayButton_->setCheckable(true);

    auto* top = new QHBoxLayout;
    top->addWidget(backButton_);
    top->addWidget(question_, 1);
    top->addWidget(runButton_);
    auto* actions = new QHBoxLayout;
    actions->addWidget(applyButton_);
    actions->addWidget(overlayButton_);
    actions->addStretch();

    auto* body = new QWidget;
    auto* column = new QVBoxLayout(body);
    column->addLayout(top);
    column->addWidget(scope_);
    for (const Page& each : pages_)
        column->addWidget(each.study);
    column->addWidget(banner_);
    column->addWidget(answer_);
    column->addLayout(actions);
    column->addWidget(view_, 1);

    auto* scroller = new QScrollArea; // A long answer must not make the window taller than the screen.
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setWidget(body);
    return scroller;
}

void PlanTab::connectParts() {
    connect(questions_, &QuestionList::chosen, this, &PlanTab::openPage);
    connect(backButton_, &QPushButton::clicked, this, &PlanTab::showQuestions);
    connect(runButton_, &QPushButton::clicked, this, [this] { isRunning(page()) ? job().stop() : run(); });
    connect(applyButton_, &QPushButton::clicked, this, &PlanTab::applyProposal);
    connect(overlayButton_, &QPushButton::clicked, this,
            [this](bool shown) { workspace().setHighlight(shown ? page().result->changes : Highlight()); });
    connect(view_, &PlanResultView::rowPicked, this, &PlanTab::highlightRow);
    connect(&workspace(), &Workspace::highlightChanged, this, [this] {
        const Highlight& shown = workspace().highlight();
        overlayButton_->setChecked(page().result && !shown.empty() &&
                                   shown.caption == page().result->changes.caption);
    });
    connect(&document(), &Document::viewChanged, this, &PlanTab::followDocument);
    connect(&job(), &Job::runningChanged, this, &PlanTab::refreshControls);
    connect(&job(), &Job::failed, this, [this](const QString& message) { fail(*running_, message); });
    connect(&calculation_, &Job::failed, this,
            [this](const QString& message) { fail(pages_.back(), message); });
}

PlanStudy* PlanTab::open(const QString& name) {
    const auto found = std::ranges::find(pages_, name, [](const Page& each) { return each.study->name(); });
    if (found == pages_.end())
        return nullptr;
    openPage(static_cast<int>(found - pages_.begin()));
    return found->study;
}

void PlanTab::openPage(int index) {
    current_ = index;
    questions_->setCurrentRow(index);
    for (const Page& each : pages_)
        each.study->setVisible(&each == &page());
    question_->setText(page().study->question());
    question_->setToolTip(page().study->detail());
    runButton_->setVisible(!page().study->isCalculator());
    stack_->setCurrentIndex(1);
    workspace().setHighlight(page().result && !isStale(page()) ? page().result->changes : Highlight());
    page().study->isCalculator() ? run() : refresh();
}

void PlanTab::showQuestions() {
    stack_->setCurrentWidget(questions_);
    questions_->setFocus();
    workspace().setHighlight({});
}

void PlanTab::followDocument() {
    for (const Page& each : pages_)
        each.study->follow(document());
    refreshControls();
}

void PlanTab::run() {
    if (stack_->currentWidget() == questions_)
        openPage(questions_->currentRow());
    Page& target = page();
    if (askAboutAmbiguousBoxes(*target.study) || !whyNotRun(target).isEmpty())
        return;
    target.error.clear();
    target.applied = false;
    try {
        const PlanStudy::Work work = target.study->work();
        // A calculator must not end a long study that is still running, so it has a job of its own.
        Job& runner = target.study->isCalculator() ? calculation_ : job();
        if (!target.study->isCalculator()) {
            dropUnfinished();
            running_ = &target;
        }
        runner.start<PlanResult>(
            target.study->isCalculator() ? QString() : target.study->name(),
            [work, network = document().studied()](const Worker<PlanResult>& worker) {
                return work(*network, worker);
            },
            [this, &target](const std::shared_ptr<const PlanResult>& result, bool final) {
                receive(target, result, final);
            });
        refresh();
    } catch (const InputError& error) {
        calculation_.discard();
        fail(target, qText(error.what()));
    }
}

void PlanTab::receive(Page& target, const std::shared_ptr<const PlanResult>& result, bool final) {
    target = {target.study, result, document().revision(), document().period(), final};
    if (result->colouring)
        workspace().colourLinks(*result->colouring);
    if (final && result->dimensioning)
        Designs::of(workspace()).dimensioning = result->dimensioning;
    if (final && result->costCurve)
        Designs::of(workspace()).costCurve = result->costCurve;
    if (&target != &page())
        return refreshControls();
    if (final && view_->isVisible() && !target.study->isCalculator())
        workspace().setHighlight(result->changes);
    refresh();
}

void PlanTab::fail(Page& target, const QString& message) {
    target.result.reset();
    target.error = asSentence(message);
    refresh();
}

// A result that says "so far" must not outlast its run.
void PlanTab::dropUnfinished() {
    if (running_ != nullptr && !running_->finished)
        running_->result.reset();
}

bool PlanTab::isRunning(const Page& target) {
    return job().isRunning() && running_ == &target;
}

bool PlanTab::isStale(const Page& target) const {
    return target.result && !target.study->isCalculator() && target.revision != document().revision();
}

QString PlanTab::whyStale(const Page& target) const {
    if (!isStale(target))
        return {};
    if (target.applied)
        return tr("Applied. Undo restores the old capacities.");
    return target.period == document().period() ? tr("The network has changed since this was computed.")
                                                : tr("This was computed for another choice of period.");
}

QString PlanTab::whyNotRun(const Page& target) const {
    if (target.study->isCalculator())
        return {};
    if (document().network().links.empty())
        return tr("The network has no links yet. Draw some, or open a file.");
    return document().network().demands.empty() ? tr("The network has no traffic yet. Add a demand.")
                                                : QString();
}

QString PlanTab::scopeText() const {
    const std::vector<Period>& periods = document().network().periods;
    if (periods.size() < 2)
        return {};
    const std::optional<int> period = document().period();
    return period && *period < std::ssize(periods)
               ? tr("For the period %1 alone.").arg(qText(periods[*period].id))
               : tr("For all %1 periods.").arg(periods.size());
}

void PlanTab::refresh() {
    const std::shared_ptr<const PlanResult>& result = page().result;
    answer_->setText(result ? joined(result->findings.sentences) : QString());
    answer_->setEnabled(!isStale(page()));
    view_->setResult(result, isStale(page()));
    refreshControls();
}

void PlanTab::refreshControls() {
    for (int index = 0; index < std::ssize(pages_); ++index) {
        const Page& each = pages_[index];
        const bool answered = each.result && !each.study->isCalculator() && !isStale(each);
        questions_->setState(index, isRunning(each) ? tr("Working") : answered ? tr("Answered") : QString());
    }
    const Page& shown = page();
    scope_->setText(shown.study->isCalculator() ? QString() : scopeText());
    scope_->setVisible(!scope_->text().isEmpty());
    runButton_->setText(isRunning(shown) ? tr("Stop") : tr("Run"));
    setAvailable(*runButton_, whyNotRun(shown));

    const bool proposes = shown.result && !shown.result->proposedCapacities.empty();
    const QString whyNot =
        isRunning(shown) ? tr("Wait for the search, or press Stop to keep the best so far.")
        : isStale(shown) ? whyStale(shown)
        : proposes && shown.result->changes.empty() ? tr("The links have these capacities already.")
                                                    : QString();
    for (QPushButton* each : {applyButton_, overlayButton_}) {
        each->setVisible(proposes);
        setAvailable(*each, whyNot);
    }
    refreshBanner();
}

void PlanTab::refreshBanner() {
    const Page& shown = page();
    const bool running = isRunning(shown);
    if (!shown.error.isEmpty())
        banner_->say(Banner::Tone::Error, shown.error);
    else if (!whyNotRun(shown).isEmpty())
        banner_->say(Banner::Tone::Note, whyNotRun(shown));
    else if (shown.applied)
        banner_->say(Banner::Tone::Note,
                     whyStale(shown) + policyReminder(*shown.result, document().network().settings));
    else if (isStale(shown) && !running)
        banner_->say(Banner::Tone::Warning, whyStale(shown), tr("Run Again"), [this] { run(); });
    else if (!shown.result && !shown.study->isCalculator())
        banner_->say(Banner::Tone::Note, running ? tr("Working. You can look at other tabs meanwhile.")
                                                 : shown.study->detail() + tr(" Press Run, or F5."));
    else
        banner_->say(Banner::Tone::Note, shown.result ? joined(shown.result->notices) : QString());
}

void PlanTab::resultsOutdated(Changes changes) {
    dropUnfinished();
    for (Page& each : pages_) {
        if (each.study->isCalculator())
            continue;
        each.error.clear();
        each.applied = false;
        each.study->follow(document());
        if (changes.testFlag(Change::Replaced))
            each.result.reset();
    }
    refresh();
}

void PlanTab::applyProposal() {
    const std::shared_ptr<const PlanResult> result = page().result;
    const bool reportable =
        result->dimensioning && outlastsApplying(*result->dimensioning, document().network());
    changeLinks(document(), result->proposal, allIndices(result->proposedCapacities.size()),
                [&](Link& link, int index) { link.capacity = result->proposedCapacities[index]; });
    workspace().removeColouring(result->colouring->title);
    if (reportable)
        Designs::of(workspace()).dimensioning = result->dimensioning;
    page().applied = true;
    refreshControls();
}

void PlanTab::highlightRow(int row) {
    const Page& shown = page();
    if (shown.result && shown.revision >= document().structureRevision() && row >= 0 &&
        row < std::ssize(shown.result->rowHighlights))
        workspace().setHighlight(shown.result->rowHighlights[row]);
}

void PlanTab::exportFigure() {
    if (!view_->isVisible() || !view_->exportFigure())
        AnalysisTab::exportFigure();
}

void PlanTab::exportTable() {
    if (!view_->isVisible() || !view_->exportTable())
        AnalysisTab::exportTable();
}

} // namespace trunkline
