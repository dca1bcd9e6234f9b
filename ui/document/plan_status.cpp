#include "ui/document/plan_status.h"

#include "ui/document/workspace.h"

namespace trunkline {

PlanStatus& PlanStatus::of(Workspace& workspace) {
    auto* existing = workspace.findChild<PlanStatus*>();
    return existing != nullptr ? *existing : *new PlanStatus(workspace);
}

PlanStatus::PlanStatus(Workspace& workspace) : QObject(&workspace), document_(workspace.document()) {
    connect(&document_, &Document::changed, this, [this](Changes changes) {
        if (!outdatesResults(changes) || changes == Change::Period)
            return;
        edited_ = true;
        if (changes.testFlag(Change::Replaced) || !document_.network().plan)
            findings_.reset();
        emit changed();
    });
}

PlanStatus::State PlanStatus::state() const {
    if (!document_.network().plan)
        return State::NoPlan;
    if (checking_)
        return State::Checking;
    if (!findings_)
        return State::Unchecked;
    if (edited_)
        return State::OutOfDate;
    return findings_->missesTargets ? State::Missed : State::Met;
}

void PlanStatus::setChecking(bool checking) {
    if (std::exchange(checking_, checking) != checking)
        emit changed();
}

void PlanStatus::record(std::shared_ptr<const Findings> findings) {
    if (findings->inVain)
        return;
    findings_ = std::move(findings);
    edited_ = false;
    emit changed();
}

} // namespace trunkline
