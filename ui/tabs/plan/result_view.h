#pragma once

#include "core/studies/findings.h"

#include <QWidget>

class QTabBar;

namespace trunkline {

class FigureView;
class ResultTable;

/// A study's figures and its table, one at a time.
class PlanResultView : public QWidget {
    Q_OBJECT

public:
    explicit PlanResultView(QWidget* parent = nullptr);

    /// Stays on the view that the user chose, if the result has one of that name. Null shows nothing.
    void setResult(std::shared_ptr<const Findings> result, bool stale);

    /// False where there is none to export.
    bool exportFigure();
    bool exportTable();

signals:
    void rowPicked(int row);

private:
    void showCurrent();

    std::shared_ptr<const Findings> result_;
    std::vector<const Chart*> charts_; ///< Those of the result that have points.
    QString chosen_;
    QTabBar* views_;
    FigureView* figure_;
    ResultTable* table_;
};

} // namespace trunkline
