#pragma once

#include "ui/tabs/analysis_tab.h"
#include "ui/tabs/plan/plan_study.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace trunkline {

class Banner;
class FigureView;
class ResultTable;

/// The planning studies. Each keeps its last result while the user looks at another.
class PlanTab : public AnalysisTab {
    Q_OBJECT

public:
    explicit PlanTab(Workspace& workspace, QWidget* parent = nullptr);

    void run() override;
    void exportFigure() override;
    void exportTable() override;

protected:
    void resultsOutdated(Changes changes) override;

private:
    struct Page {
        PlanStudy* study = nullptr;
        std::shared_ptr<const PlanResult> result;
        int revision = 0; ///< The document's, when the result arrived.
        QString error;
    };

    void layOut();
    Page& page();
    void choose();
    void receive(Page& page, const std::shared_ptr<const PlanResult>& result);
    void fail(Page& page, const QString& message);
    void refresh();
    void refreshBanner();
    bool isStale(const Page& page) const;
    void applyProposal();
    void highlightRow(int row);

    std::vector<Page> pages_;
    Page* running_ = nullptr;
    Job calculation_{workspace().jobs()};
    QComboBox* chooser_;
    QPushButton* runButton_;
    QLabel* question_;
    Banner* banner_;
    QLabel* answer_;
    QPushButton* applyButton_;
    FigureView* figure_;
    ResultTable* table_;
};

} // namespace trunkline
