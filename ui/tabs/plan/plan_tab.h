#pragma once

#include "ui/tabs/analysis_tab.h"
#include "ui/tabs/plan/plan_study.h"

class QLabel;
class QPushButton;
class QStackedLayout;

namespace trunkline {

class Banner;
class PlanResultView;
class QuestionList;

/// The planning studies: a list of questions, and a page for each. A page keeps its last result while the
/// user looks at another. Every study follows the period that the document has chosen.
class PlanTab : public AnalysisTab {
    Q_OBJECT

public:
    explicit PlanTab(Workspace& workspace, QWidget* parent = nullptr);

    /// Opens the page of the study with this name, and returns that study. Null if there is none.
    PlanStudy* open(const QString& name);

    void run() override;
    void exportFigure() override;
    void exportTable() override;

protected:
    void resultsOutdated(Changes changes) override;

private:
    struct Page {
        PlanStudy* study = nullptr;
        std::shared_ptr<const PlanResult> result;
        int revision = 0;          ///< The document's, when the result arrived,
        std::optional<int> period; ///< and its period.
        bool finished = false;
        bool applied = false;
        QString error;
    };

    QWidget* layOutPage();
    void connectParts();
    Page& page() { return pages_[current_]; }
    void openPage(int index);
    void showQuestions();
    void followDocument();
    void receive(Page& page, const std::shared_ptr<const PlanResult>& result, bool final);
    void fail(Page& page, const QString& message);
    void dropUnfinished();

    void refresh();
    void refreshControls();
    void refreshBanner();
    bool isRunning(const Page& page);
    bool isStale(const Page& page) const;
    QString whyStale(const Page& page) const;
    QString whyNotRun(const Page& page) const;
    QString scopeText() const;

    void applyProposal();
    void highlightRow(int row);

    std::vector<Page> pages_;
    int current_ = 0;
    Page* running_ = nullptr;
    Job calculation_{workspace().jobs()};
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
