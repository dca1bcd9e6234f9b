#pragma once

#include "core/model/network.h"
#include "core/studies/planning/findings.h"
#include "ui/figures/network/network_marks.h"
#include "ui/jobs/job.h"

#include <QWidget>

#include <optional>

namespace trunkline {

class Figure;

/// What the Plan tab shows of any study.
struct PlanResult {
    Findings findings;
    std::vector<std::string> notices;
    std::function<std::shared_ptr<Figure>()> makeFigure; ///< Figures are made on the window's thread.
    std::optional<LinkColouring> colouring;
    std::vector<Highlight> rowHighlights; ///< What to light on the canvas for each row of the table.

    std::vector<int> proposedCapacities; ///< For each link; empty where the study proposes none.
    QString proposal;                    ///< The name of the edit that applies them.
};

/// One page of the Plan tab: a study's controls, and the work that they describe.
class PlanStudy : public QWidget {
    Q_OBJECT

public:
    using Work = std::function<PlanResult(const Network&, const Worker<PlanResult>&)>;

    PlanStudy(QString name, QString question) : name_(std::move(name)), question_(std::move(question)) {}

    const QString& name() const { return name_; }
    const QString& question() const { return question_; }

    /// Captures the controls' values. Throws InputError for one that does not fit.
    virtual Work work() const = 0;

    /// Whether it ignores the network and answers as the user types.
    virtual bool isCalculator() const { return false; }

signals:
    void inputChanged();

private:
    QString name_;
    QString question_;
};

/// In the order of the tab's list. The caller gives them a parent.
std::vector<PlanStudy*> makePlanStudies();

} // namespace trunkline
