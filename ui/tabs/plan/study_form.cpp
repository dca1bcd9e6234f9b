#include "ui/tabs/plan/study_form.h"

#include "ui/figures/drawing.h"
#include "ui/tabs/plan/option_field.h"

#include <QFormLayout>

namespace trunkline {

StudyForm::StudyForm(const Study& study) : study_(study), form_(new QFormLayout(this)) {
    form_->setContentsMargins({});
    for (const StudyOption& option : study.options) {
        if (option.label.empty())
            continue;
        OptionField* field = fields_[option.name] = makeOptionField(option);
        form_->addRow(field->rowLabel(), field);
        connect(field, &OptionField::changed, this, [this] {
            showWhatApplies();
            emit changed();
        });
    }
    showWhatApplies();
}

void StudyForm::setServices(const std::vector<std::string>& services) {
    for (const auto& [name, field] : fields_)
        field->setServices(services);
    showWhatApplies();
}

StudyValues StudyForm::values() const {
    OptionTexts given;
    for (const auto& [name, field] : fields_)
        given[name] = applies(field->option()) ? field->text() : "";
    return {study_.options, given};
}

bool StudyForm::applies(const StudyOption& option) const {
    return (option.needs.empty() || !fields_.at(option.needs)->text().empty()) &&
           (option.unless.empty() || fields_.at(option.unless)->text() != option.name);
}

void StudyForm::showWhatApplies() {
    for (const auto& [name, field] : fields_)
        form_->setRowVisible(field, field->hasControls() && applies(field->option()));
}

} // namespace trunkline
