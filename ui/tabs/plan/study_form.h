#pragma once

#include "core/study_catalogue/study.h"

#include <QWidget>

class QFormLayout;

namespace trunkline {

class OptionField;

/// A study's options, as the rows of a form. Each control has its option's name.
class StudyForm : public QWidget {
    Q_OBJECT

public:
    explicit StudyForm(const Study& study);

    const Study& study() const { return study_; }

    /// Gives each of the network's services a place among the options that go by service.
    void setServices(const std::vector<std::string>& services);

    /// Throws InputError for a value that does not fit, after asking beside its control if it is ambiguous.
    StudyValues values() const;

signals:
    void changed();

private:
    bool applies(const StudyOption& option) const;
    void showWhatApplies();

    const Study& study_;
    QFormLayout* form_;
    std::map<std::string, OptionField*> fields_;
};

} // namespace trunkline
