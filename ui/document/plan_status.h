#pragma once

#include "core/studies/findings.h"

#include <QObject>

namespace trunkline {

class Document;
class Workspace;

/// Whether the document's plan meets its own targets, as far as the latest check can tell.
class PlanStatus : public QObject {
    Q_OBJECT

public:
    enum class State { NoPlan, Unchecked, Checking, Met, Missed, OutOfDate };

    /// A workspace has one, which it owns.
    static PlanStatus& of(Workspace& workspace);

    State state() const;

    /// Of the latest check that reached a verdict, or null.
    const std::shared_ptr<const Findings>& findings() const { return findings_; }

    void setChecking(bool checking);

    /// Takes the findings of the study `check`, for the whole network as it is now.
    void record(std::shared_ptr<const Findings> findings);

signals:
    void changed();

private:
    explicit PlanStatus(Workspace& workspace);

    const Document& document_;
    std::shared_ptr<const Findings> findings_;
    bool checking_ = false;
    bool edited_ = false; ///< Since those findings.
};

} // namespace trunkline
