#pragma once

#include "core/model/network.h"
#include "core/studies/planning/findings.h"
#include "ui/figures/network/network_marks.h"
#include "ui/jobs/job.h"

#include <QWidget>

#include <optional>

namespace trunkline {

class Document;
class Figure;
struct CostCurve;
struct Dimensioning;

struct PlanFigure {
    QString name;
    std::function<std::shared_ptr<Figure>()> make; ///< Figures are made on the window's thread.
};

/// What the Plan tab shows of any study.
struct PlanResult {
    Findings findings;
    std::vector<std::string> notices;
    std::vector<PlanFigure> figures;
    std::optional<LinkColouring> colouring;
    std::vector<Highlight> rowHighlights; ///< What to light on the canvas for each row of the table.

    std::vector<int> proposedCapacities; ///< For each link; empty where the study proposes none.
    QString proposal;                    ///< The name of the edit that applies them.
    Highlight changes;                   ///< The links that they change, and by how much.

    /// The keys of columns that would make the table too wide. Its tooltips and its export have them.
    std::vector<std::string> foldedColumns;

    std::shared_ptr<const Dimensioning> dimensioning; ///< For the report to reuse.
    std::shared_ptr<const CostCurve> costCurve;
};

/// One page of the Plan tab: a study's controls, and the work that they describe.
class PlanStudy : public QWidget {
    Q_OBJECT

public:
    using Work = std::function<PlanResult(const Network&, const Worker<PlanResult>&)>;

    /// The name is for the status bar, and the detail says what the answer holds.
    PlanStudy(QString name, QString question, QString detail = {})
        : name_(std::move(name)), question_(std::move(question)), detail_(std::move(detail)) {}

    const QString& name() const { return name_; }
    const QString& question() const { return question_; }
    const QString& detail() const { return detail_; }

    /// Fits the controls to the network, after it has changed.
    virtual void follow(const Document& /*document*/) {}

    /// Captures the controls' values. Throws InputError for one that does not fit.
    virtual Work work() const = 0;

    /// Whether it ignores the network and answers as the user types.
    virtual bool isCalculator() const { return false; }

signals:
    void inputChanged();

private:
    QString name_;
    QString question_;
    QString detail_;
};

/// In the order of the tab's list, with the calculator last. The caller gives them a parent.
std::vector<PlanStudy*> makePlanStudies();

} // namespace trunkline
