#pragma once

#include "ui/tabs/analysis_tab.h"
#include "ui/tabs/plan/study_form.h"

class QLabel;
class QPushButton;
class QStackedLayout;

namespace trunkline {

class Banner;
class PlanResultView;
class QuestionList;

/// The planning studies: a list of questions, and a page for each. A page keeps its last result while the
/// user looks at another. Every study follows the period that the document has chosen, but the check
/// of the plan, which names its own.
class PlanTab : public AnalysisTab {
    Q_OBJECT

public:
    explicit PlanTab(Workspace& workspace, QWidget* parent = nullptr);

    /// Opens the page of the study with this name, and returns its form. Null if there is none.
    StudyForm* open(std::string_view name);

    /// Opens the check of the plan against its own targets, and runs it unless it is up to date.
    void checkPlan();

    void run() override;
    void exportFigure() override;
    void exportTable() override;

protected:
    void resultsOutdated(Changes changes) override;

private:
    struct Page {
        StudyForm* form = nullptr;
        StudyValues values;                     ///< Of its latest run,
        std::shared_ptr<const Network> studied; ///< and what that was for.
        std::shared_ptr<const Findings> result;
        Highlight changes;         ///< The links that the result proposes to change, and by how much.
        int revision = 0;          ///< The document's, when the result arrived,
        std::optional<int> period; ///< and its period.
        bool finished = false;
        bool applied = false;
        QString error;
        bool altersNetwork = false; ///< Its proposal would.

        /// It ignores the network, and answers as the user types.
        bool isCalculator() const { return &form->study() == &erlangCalculator(); }
        bool isCheck() const { return form->study().name == "check"; }
    };

    void addPage(const Study& study);
    QWidget* layOutPage();
    void connectParts();
    Page& page() { return pages_[current_]; }
    Page& checkPage();
    Job& jobOf(const Page& page);
    void openPage(int index);
    void showQuestions();
    void followDocument();
    void receive(Page& page, const std::shared_ptr<const Findings>& result, bool final);
    void fail(Page& page, const QString& message);
    void dropUnfinished();

    void refresh();
    void refreshControls();
    void refreshProposal();
    void refreshBanner();
    bool isRunning(const Page& page);
    bool isStale(const Page& page) const;
    QString whyStale(const Page& page) const;
    QString whyNotRun(const Page& page) const;
    QString scopeText() const;

    std::string studiedPeriod() const;
    void apply();
    void highlightRow(int row);

    std::vector<Page> pages_;
    int current_ = 0;
    Page* running_ = nullptr;
    Job calculation_{workspace().jobs()};
    Job check_{workspace().jobs()};
    QStackedLayout* stack_;
    QuestionList* questions_;
    QPushButton* backButton_;
    QLabel* question_;
    QPushButton* runButton_;
    QLabel* scope_;
    Banner* banner_;
    QLabel* answer_;
    QPushButton* applyButton_;
    QPushButton* overlayButton_;
    PlanResultView* view_;
};

} // namespace trunkline
