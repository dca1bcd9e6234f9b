#pragma once

#include "core/study_catalogue/study.h"

#include <QListWidget>

namespace trunkline {

/// The studies, as the questions that they answer. A click or the Enter key chooses one.
class QuestionList : public QListWidget {
    Q_OBJECT

public:
    explicit QuestionList(QWidget* parent = nullptr);

    void addStudy(const Study& study);

    /// A word at the end of the row, such as "Answered".
    void setState(int row, const QString& state);

signals:
    void chosen(int row);
};

} // namespace trunkline
