#include "ui/tabs/plan/plan_tab.h"

#include "core/support/error.h"
#include "ui/document/plan_edits.h"
#include "ui/document/plan_status.h"
#include "ui/document/study_answers.h"
#include "ui/figures/charts/findings_figures.h"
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

} // namespace

PlanTab::PlanTab(Workspace& workspace, QWidget* parent)
    : AnalysisTab(workspace, parent), stack_(new QStackedLayout(this)), questions_(new QuestionList),
      backButton_(
          button("planBack", tr("‹ Questions"), tr("Back to the list. This study keeps its answer."))),
      question_(plainLabel("planQuestion")), runButton_(button("planRun", {}, {})),
      scope_(plainLabel("planScope")), banner_(new Banner), answer_(plainLabel("planAnswer")),
      applyButton_(button("planApply", {}, {})),
      overlayButton_(button("planOverlay", tr("Show the Changes"),
                            tr("Mark on the canvas how many circuits each link gains or loses."))),
      view_(new PlanResultView) {
    for (const Study& study : studyCatalogue())
        addPage(study);
    addPage(erlangCalculator());
    connect(pages_.back().form, &StudyForm::changed, this, &PlanTab::run);
    questions_->setObjectName("planQuestions");
    questions_->setFrameShape(QFrame::NoFrame);
    questions_->setCurrentRow(0);
    stack_->addWidget(questions_);
    stack_->addWidget(layOutPage());
    connectParts();
    refreshControls();
}

void PlanTab::addPage(const Study& study) {
    pages_.push_back({new StudyForm(study, document())});
    questions_->addStudy(study);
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
        column->addWidget(each.form);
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
    connect(runButton_, &QPushButton::clicked, this,
            [this] { isRunning(page()) ? jobOf(page()).stop() : run(); });
    connect(applyButton_, &QPushButton::clicked, this, &PlanTab::apply);
    connect(overlayButton_, &QPushButton::clicked, this,
            [this](bool shown) { workspace().setHighlight(shown ? page().changes : Highlight()); });
    connect(view_, &PlanResultView::rowPicked, this, &PlanTab::highlightRow);
    connect(&workspace(), &Workspace::highlightChanged, this, [this] {
        const Highlight& shown = workspace().highlight();
        overlayButton_->setChecked(page().result && !shown.empty() &&
                                   shown.caption == page().changes.caption);
    });
    connect(&document(), &Document::viewChanged, this, &PlanTab::followDocument);
    connect(&job(), &Job::runningChanged, this, &PlanTab::refreshControls);
    connect(&job(), &Job::failed, this, [this](const QString& message) { fail(*running_, message); });
    connect(&check_, &Job::runningChanged, this, [this](bool running) {
        const Page& check = checkPage();
        PlanStatus::of(workspace()).setChecking(running && check.values == check.form->usualValues());
        refreshControls();
    });
    connect(&check_, &Job::failed, this, [this](const QString& message) { fail(checkPage(), message); });
    connect(&calculation_, &Job::failed, this,
            [this](const QString& message) { fail(pages_.back(), message); });
}

StudyForm* PlanTab::open(std::string_view name) {
    const auto found =
        std::ranges::find(pages_, name, [](const Page& each) { return each.form->study().name; });
    if (found == pages_.end())
        return nullptr;
    openPage(static_cast<int>(found - pages_.begin()));
    return found->form;
}

void PlanTab::checkPlan() {
    open("check")->reset();
    const PlanStatus& status = PlanStatus::of(workspace());
    const bool isShown = page().result && page().result == status.findings() && !isStale(page());
    if (status.state() != PlanStatus::State::Checking && !isShown)
        run();
}

PlanTab::Page& PlanTab::checkPage() {
    return *std::ranges::find_if(pages_, &Page::isCheck);
}

/// Neither the calculator nor a check may end a long study that is still running.
Job& PlanTab::jobOf(const Page& target) {
    return target.isCalculator() ? calculation_ : target.isCheck() ? check_ : job();
}

void PlanTab::openPage(int index) {
    current_ = index;
    page().form->followDocument();
    questions_->setCurrentRow(index);
    for (const Page& each : pages_)
        each.form->setVisible(&each == &page());
    question_->setText(qText(page().form->study().question));
    question_->setToolTip(qText(page().form->study().meaning));
    runButton_->setVisible(!page().isCalculator());
    stack_->setCurrentIndex(1);
    workspace().setHighlight(page().result && !isStale(page()) ? page().changes : Highlight());
    page().isCalculator() ? run() : refresh();
}

void PlanTab::showQuestions() {
    stack_->setCurrentWidget(questions_);
    questions_->setFocus();
    workspace().setHighlight({});
}

void PlanTab::followDocument() {
    page().form->followDocument(); // The others catch up as they are opened.
    refreshControls();
}

void PlanTab::run() {
    if (stack_->currentWidget() == questions_)
        openPage(questions_->currentRow());
    Page& target = page();
    if (askAboutAmbiguousBoxes(*target.form) || !whyNotRun(target).isEmpty())
        return;
    target.error.clear();
    target.applied = false;
    try {
        const Study& study = target.form->study();
        target.values = target.form->values();
        target.studied = target.isCheck() ? document().snapshot() : document().studied();
        Job& runner = jobOf(target);
        if (target.isCheck()) {
            check_.discard();
        } else if (!target.isCalculator()) {
            dropUnfinished();
            running_ = &target;
        }
        runner.start<Findings>(
            target.isCalculator() ? QString() : qText(study.heading),
            [&study, values = target.values, network = target.studied](const Worker<Findings>& worker) {
                const StudyProgress progress{std::bind_front(&Reporter::progress, &worker),
                                             std::bind_front(&Worker<Findings>::publish, &worker)};
                return study.run({*network, values, worker.budget(), progress});
            },
            [this, &target](const std::shared_ptr<const Findings>& result, bool final) {
                receive(target, result, final);
            });
        refresh();
    } catch (const InputError& error) {
        calculation_.discard();
        fail(target, qText(error.what()));
    }
}

void PlanTab::receive(Page& target, const std::shared_ptr<const Findings>& result, bool final) {
    target = {.form = target.form,
              .values = target.values,
              .studied = target.studied,
              .result = result,
              .changes = proposedChanges(document().network(), *result),
              .revision = document().revision(),
              .period = document().period(),
              .finished = final};
    target.altersNetwork =
        result->proposal &&
        result->proposal->appliedTo(document().network(), studiedPeriod()) != document().network();
    if (final && target.isCheck() && !result->proposal)
        PlanStatus::of(workspace()).record(result);
    if (result->linkValues)
        workspace().colourLinks({qText(result->linkValues->title), result->linkValues->values});
    const bool suitsReport = !target.isCalculator() && !(target.isCheck() && document().period());
    if (final && suitsReport && (result->proposal || !jobOf(target).wasStopped()))
        StudyAnswers::of(workspace()).byStudy[target.form->study().name] = {target.values, result};
    if (&target != &page())
        return refreshControls();
    if (final && view_->isVisible() && !target.isCalculator())
        workspace().setHighlight(target.changes);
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
    return target.isCheck() ? check_.isRunning() : job().isRunning() && running_ == &target;
}

bool PlanTab::isStale(const Page& target) const {
    return target.result && !target.isCalculator() && target.revision != document().revision();
}

QString PlanTab::whyStale(const Page& target) const {
    if (!isStale(target))
        return {};
    if (target.applied)
        return !target.result->proposal->plan ? tr("Applied. Undo restores the old capacities.")
               : target.changes.empty()       ? tr("The network has this plan now. Undo takes it back.")
                                              : tr("Applied, with its plan. Undo takes back both.");
    return target.isCheck() || target.period == document().period()
               ? tr("The network has changed since this was computed.")
               : tr("This was computed for another choice of period.");
}

QString PlanTab::whyNotRun(const Page& target) const {
    if (target.isCalculator())
        return {};
    if (document().network().links.empty())
        return tr("The network has no links yet. Draw some, or open a file.");
    if (target.isCheck() && !document().network().plan)
        return tr("The network has no plan yet. Adopt a policy, or apply a design.");
    return document().network().demands.empty() ? tr("The network has no traffic yet. Add a demand.")
                                                : QString();
}

QString PlanTab::scopeText() const {
    const std::vector<Period>& periods = document().network().periods;
    if (periods.size() < 2 || pages_[current_].isCheck())
        return {};
    const std::optional<int> period = document().period();
    return period && *period < std::ssize(periods)
               ? tr("For the period %1 alone.").arg(qText(periods[*period].id))
               : tr("For all %1 periods.").arg(periods.size());
}

void PlanTab::refresh() {
    const std::shared_ptr<const Findings>& result = page().result;
    answer_->setText(result ? joined(result->sentences) : QString());
    answer_->setEnabled(!isStale(page()));
    view_->setResult(result, isStale(page()));
    refreshControls();
}

void PlanTab::refreshControls() {
    for (int index = 0; index < std::ssize(pages_); ++index) {
        const Page& each = pages_[index];
        const bool answered = each.result && !each.isCalculator() && !isStale(each);
        questions_->setState(index, isRunning(each) ? tr("Working") : answered ? tr("Answered") : QString());
        questions_->setRowHidden(index, each.isCheck() && !document().network().plan);
    }
    const Page& shown = page();
    scope_->setText(shown.isCalculator() ? QString() : scopeText());
    scope_->setVisible(!scope_->text().isEmpty());
    runButton_->setText(isRunning(shown) ? tr("Stop") : tr("Run"));
    setAvailable(*runButton_, whyNotRun(shown));
    refreshProposal();
    refreshBanner();
}

void PlanTab::refreshProposal() {
    const Page& shown = page();
    const bool proposes = shown.result && shown.result->proposal;
    applyButton_->setVisible(proposes);
    overlayButton_->setVisible(proposes && !shown.changes.empty());
    if (!proposes)
        return;
    const bool hasPlan = static_cast<bool>(shown.result->proposal->plan);
    const auto [text, hint] =
        !hasPlan          ? std::pair(tr("Appl&y to the Network"), tr("Set these capacities"))
        : shown.isCheck() ? std::pair(tr("Keep These Targets"), tr("Make these the plan's targets"))
        : shown.changes.empty()
            ? std::pair(tr("Adopt as the Plan"), tr("Keep this routing and its targets as the plan"))
            : std::pair(tr("Appl&y to the Network"),
                        tr("Set these capacities, and keep their routing as the plan"));
    applyButton_->setText(text);
    setAvailable(*applyButton_, {});
    applyButton_->setToolTip(tr("%1, as one edit that can be undone.").arg(hint));
    const QString whyNot = isRunning(shown)
                               ? tr("Wait for the search, or press Stop to keep the best so far.")
                           : isStale(shown)      ? whyStale(shown)
                           : shown.altersNetwork ? QString()
                           : hasPlan             ? tr("The network has this plan already.")
                                                 : tr("The links have these capacities already.");
    for (QPushButton* each : {applyButton_, overlayButton_})
        setAvailable(*each, whyNot);
}

void PlanTab::refreshBanner() {
    const Page& shown = page();
    const bool running = isRunning(shown);
    if (!shown.error.isEmpty())
        banner_->say(Banner::Tone::Error, shown.error);
    else if (!whyNotRun(shown).isEmpty())
        banner_->say(Banner::Tone::Note, whyNotRun(shown));
    else if (shown.applied && shown.result->proposal->plan)
        banner_->say(Banner::Tone::Note, whyStale(shown), tr("Check the Plan"), [this] { checkPlan(); });
    else if (shown.applied)
        banner_->say(Banner::Tone::Note, whyStale(shown));
    else if (isStale(shown) && !running)
        banner_->say(Banner::Tone::Warning, whyStale(shown), tr("Run Again"), [this] { run(); });
    else if (!shown.result && !shown.isCalculator())
        banner_->say(Banner::Tone::Note, running
                                             ? tr("Working. You can look at other tabs meanwhile.")
                                             : qText(shown.form->study().meaning) + tr(" Press Run, or F5."));
    else
        banner_->say(Banner::Tone::Note, shown.result ? joined(shown.result->notices) : QString());
}

void PlanTab::resultsOutdated(Changes changes) {
    dropUnfinished();
    if (changes != Change::Period)
        check_.discard();
    else if (Page& check = checkPage(); check.revision == document().revision() - 1)
        ++check.revision;
    for (Page& each : pages_) {
        if (each.isCalculator())
            continue;
        each.error.clear();
        each.applied = false;
        if (changes.testFlag(Change::Replaced) || (each.isCheck() && !document().network().plan))
            each.result.reset();
        if (changes.testFlag(Change::Replaced) && document().network().plan)
            each.form->reset();
    }
    page().form->followDocument();
    refresh();
}

std::string PlanTab::studiedPeriod() const {
    return document().period() ? document().network().periods[*document().period()].id : "";
}

void PlanTab::apply() {
    const std::shared_ptr<const Findings> result = page().result;
    const Proposal& proposal = *result->proposal;
    applyProposal(document(), proposal, *page().studied, studiedPeriod());
    if (page().isCheck()) { // It was this very plan that was checked.
        auto verdict = std::make_shared<Findings>(*result);
        verdict->proposal.reset();
        page().form->reset();
        page().values = page().form->usualValues();
        return receive(page(), verdict, true);
    }
    if (result->linkValues)
        workspace().removeColouring(qText(result->linkValues->title));
    if (proposal.onceApplied)
        StudyAnswers::of(workspace()).byStudy[page().form->study().name] = {page().values,
                                                                            proposal.onceApplied};
    page().applied = true;
    refreshControls();
}

void PlanTab::highlightRow(int row) {
    const Page& shown = page();
    if (!shown.result || shown.revision < document().structureRevision() || row < 0 ||
        row >= std::ssize(shown.result->rowSubjects))
        return;
    const auto& [caption, links, node] = shown.result->rowSubjects[row];
    workspace().setHighlight({qText(caption), links, node ? std::vector{*node} : std::vector<int>()});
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
