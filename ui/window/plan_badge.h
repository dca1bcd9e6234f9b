#pragma once

#include <QToolButton>

namespace trunkline {

class PlanStatus;

/// The plan's status in a few words. It is out of sight without a plan.
class PlanBadge : public QToolButton {
    Q_OBJECT

public:
    explicit PlanBadge(PlanStatus& status, QWidget* parent = nullptr);

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();

    PlanStatus& status_;
};

} // namespace trunkline
