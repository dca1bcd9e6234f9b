#pragma once

#include "ui/tabs/analysis_tab.h"

#include <QTimer>

class QAction;
class QComboBox;
class QLabel;

namespace trunkline {

class Banner;
class FigureView;
class Headline;
class ResultTable;

/// The answer: what the best policy loses, and how much better any could do. In live mode it follows each
/// edit by itself.
class CompareTab : public AnalysisTab {
    Q_OBJECT

public:
    explicit CompareTab(Workspace& workspace, QWidget* parent = nullptr);

    /// Everything that the settings ask for, however long it takes.
    void run() override;
    void exportFigure() override;
    void exportTable() override;

    /// For the Analyse menu: live mode, tightening, the baseline, bottlenecks and prices.
    QList<QAction*> commands() const;

protected:
    void resultsOutdated(Changes changes) override;

private:
    void createActions();
    void layOut();
    void start(bool live);
    void tighten();
    void publish(Comparison comparison);
    void pin(bool pinned);
    void showBottlenecks(bool shown);
    void lightBottleneck(int index);

    void followLoss(const Comparison& comparison);
    void refresh();
    void refreshState();
    void refreshBanners();
    QString stateText();

    QAction* live_;
    QAction* tighten_;
    QAction* pin_;
    QAction* bottlenecks_;
    QAction* prices_;
    Headline* answer_;
    QLabel* change_;
    QLabel* state_;
    QComboBox* measure_;
    FigureView* figure_;
    ResultTable* table_;
    ResultTable* cuts_;
    Banner* offer_;
    Banner* notices_;

    QTimer restart_;
    Job tightening_;
    QString failure_;
    std::vector<Bottleneck> shownCuts_;
    std::shared_ptr<const Comparison> tightened_; ///< Of the current network.
    bool measureChosen_ = false;                  ///< By the user. Until then it follows the loss.
    bool measureSettled_ = false;                 ///< A run has ended, so rough results no longer move it.
    std::shared_ptr<const Comparison> baseline_;
    int baselineRevision_ = 0;
};

} // namespace trunkline
