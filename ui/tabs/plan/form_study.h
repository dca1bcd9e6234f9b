#pragma once

#include "ui/tabs/plan/plan_study.h"
#include "ui/widgets/number_box.h"

#include <QFormLayout>

class QComboBox;
class QLineEdit;

namespace trunkline {

StudyProgress progressOf(const Reporter& worker);

/// A study whose controls are the rows of a form.
class FormStudy : public PlanStudy {
public:
    FormStudy(const QString& name, const QString& question, const QString& detail = {});

protected:
    QFormLayout& form() const { return *form_; }

    template <class Control>
    Control* addRow(const char* name, const QString& label, const QString& hint,
                    Control* control = new Control) {
        control->setObjectName(name);
        control->setToolTip(hint);
        form_->addRow(label, control);
        return control;
    }

    /// A `recommended` policy says so, and is chosen at first. Otherwise `price` is.
    QComboBox* addPolicy(const char* recommended = nullptr);
    NumberBox* addCircuits(const char* name, const QString& label, const QString& hint, int value);
    QLineEdit* addNumber(const char* name, const QString& label, const QString& hint, const QString& text);

    static std::string policyOf(const QComboBox* box);

    /// These throw InputError, after asking beside the field if its text is ambiguous.
    static double numberIn(QLineEdit* edit, const NumberContext& context = {});
    static double shareOf(QLineEdit* edit);

private:
    QFormLayout* form_;
};

} // namespace trunkline
