#include "ui/tabs/plan/form_study.h"

#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/callout.h"

#include <QComboBox>
#include <QLineEdit>

namespace trunkline {

StudyProgress progressOf(const Reporter& worker) {
    return {[&worker](double share, const std::string& activity) { worker.progress(share, activity); }};
}

FormStudy::FormStudy(const QString& name, const QString& question, const QString& detail)
    : PlanStudy(name, question, detail), form_(new QFormLayout(this)) {
    form_->setContentsMargins(0, 0, 0, 0);
}

QComboBox* FormStudy::addPolicy(const char* recommended) {
    auto* box = addRow<QComboBox>("policy", tr("Policy:"), tr("How calls are routed."));
    for (const PolicyMethod& method : policyCatalogue()) {
        const bool stands = recommended != nullptr && method.name == recommended;
        box->addItem(stands ? tr("%1 (recommended)").arg(qText(method.label)) : qText(method.label),
                     qText(method.name));
        box->setItemData(box->count() - 1, qText(method.meaning), Qt::ToolTipRole);
    }
    box->setCurrentIndex(box->findData(recommended != nullptr ? recommended : policyNames::price));
    return box;
}

NumberBox* FormStudy::addCircuits(const char* name, const QString& label, const QString& hint, int value) {
    return addRow(name, label, hint, new NumberBox(1, limits::circuits, value));
}

QLineEdit* FormStudy::addNumber(const char* name, const QString& label, const QString& hint,
                                const QString& text) {
    return addRow(name, label, hint, new QLineEdit(text));
}

std::string FormStudy::policyOf(const QComboBox* box) {
    return box->currentData().toString().toStdString();
}

double FormStudy::numberIn(QLineEdit* edit, const NumberContext& context) {
    try {
        return parseNumber(edit->text().remove('%'), context);
    } catch (const AmbiguousNumber& number) {
        askWhichNumber(*edit, number);
        throw InputError("say which number you mean");
    }
}

double FormStudy::shareOf(QLineEdit* edit) {
    const double percent = numberIn(edit);
    if (!(percent > 0 && percent < 100))
        throw InputError("the blocking must be above 0% and below 100%");
    return percent / 100;
}

} // namespace trunkline
