#pragma once

#include "core/study_catalogue/study.h"

#include <QObject>

#include <memory>

namespace trunkline {

class Workspace;

/// The Plan tab's answers for the network as it is now, which a report reuses. An edit drops them.
class StudyAnswers : public QObject {
    Q_OBJECT

public:
    /// A workspace has one, which it owns.
    static StudyAnswers& of(Workspace& workspace);

    std::map<std::string, StudyAnswer> byStudy;

private:
    explicit StudyAnswers(Workspace& workspace);
};

} // namespace trunkline
