#pragma once

#include "ui/document/workspace.h"

class QAction;
class QMenu;

namespace trunkline {

/// Makes a policy the plan, in the background and as one edit. The targets stay as they are.
class PlanAdopter : public QObject {
    Q_OBJECT

public:
    PlanAdopter(Workspace& workspace, QObject* parent);

    void adopt(const std::string& policy);

    /// Adopts the policy whose results are shown or, if that is the plan, the best.
    QAction* shownPolicyCommand() const { return adoptShown_; }

    /// An item for each policy that suits the traffic.
    void fillMenu(QMenu& menu);

private:
    std::string offeredPolicy() const;
    void refreshCommand();

    Workspace& workspace_;
    Job job_;
    QAction* adoptShown_;
};

} // namespace trunkline
