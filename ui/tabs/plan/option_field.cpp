#include "ui/tabs/plan/option_field.h"

#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "core/support/tidy.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/callout.h"
#include "ui/widgets/number_box.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>

namespace trunkline {
namespace {

/// More choices than this are a list to pick one from.
constexpr std::size_t mostCheckBoxes = 6;

bool isPercentage(const StudyOption& option) {
    return option.kind == StudyOption::Chance || option.kind == StudyOption::Share ||
           option.kind == StudyOption::SharesByService;
}

/// Empty for an option that may be left so, and is.
std::string numberText(QLineEdit& edit, const StudyOption& option) {
    if (edit.text().trimmed().isEmpty() && option.usual.empty())
        return {};
    double value = 0;
    try {
        value = parseNumber(edit.text().remove('%'));
    } catch (const AmbiguousNumber& number) {
        askWhichNumber(edit, number);
        throw InputError("say which number you mean");
    }
    value = isPercentage(option) ? tidied(value / 100) : value;
    const auto shown = [&](double limit) {
        return isPercentage(option) ? percentText(limit) : exactText(limit);
    };
    if (isPercentage(option) && option.kind != StudyOption::Chance && !(value > 0 && value < 1))
        throw InputError("“" + option.label + "” must be above 0% and below 100%");
    if (!(value >= option.least && value <= option.most))
        throw InputError("“" + option.label + "” must be from " + shown(option.least) + " to " +
                         shown(option.most));
    return exactText(value);
}

class NumberField final : public OptionField {
public:
    explicit NumberField(const StudyOption& option) : OptionField(option) {
        if (const std::optional<double> usual = plainNumber(option.usual))
            edit_->setText(qText(exactText(isPercentage(option) ? tidied(100 * *usual) : *usual)));
        else
            edit_->setPlaceholderText(tr("the same"));
        add(edit_);
        connect(edit_, &QLineEdit::textChanged, this, &OptionField::changed);
    }

    std::string text() const override { return numberText(*edit_, option()); }

private:
    QLineEdit* edit_ = new QLineEdit;
};

class CountField final : public OptionField {
public:
    explicit CountField(const StudyOption& option)
        : OptionField(option),
          box_(new NumberBox(option.least, option.most, plainNumber(option.usual).value_or(option.least))) {
        add(box_);
        connect(box_, &NumberBox::valueChanged, this, &OptionField::changed);
    }

    std::string text() const override { return std::to_string(box_->wholeValue()); }

private:
    NumberBox* box_;
};

class ListField final : public OptionField {
public:
    explicit ListField(const StudyOption& option) : OptionField(option) {
        for (const Choice& choice : option.choices) {
            box_->addItem(qText(choice.label), qText(choice.name));
            box_->setItemData(box_->count() - 1, qText(choice.meaning), Qt::ToolTipRole);
        }
        box_->setCurrentIndex(std::max(0, box_->findData(qText(option.usual))));
        add(box_);
        connect(box_, &QComboBox::currentIndexChanged, this, &OptionField::changed);
    }

    std::string text() const override { return box_->currentData().toString().toStdString(); }

private:
    QComboBox* box_ = new QComboBox;
};

/// A switch is one choice, "yes", worded as the option's help.
class TicksField final : public OptionField {
public:
    TicksField(const StudyOption& option, const std::vector<Choice>& choices) : OptionField(option) {
        constexpr int inARow = 3;
        const std::vector<std::string_view> usual = split(option.usual, ',');
        for (const Choice& choice : choices) {
            auto* box = new QCheckBox(qText(choice.label));
            box->setChecked(std::ranges::count(usual, choice.name) > 0);
            box->setToolTip(qText(choice.meaning));
            add(box, inARow, choices.size() > 1 ? choice.name : "");
            connect(box, &QCheckBox::toggled, this, &OptionField::changed);
            boxes_.emplace_back(choice.name, box);
        }
    }

    std::string text() const override {
        std::vector<std::string> ticked;
        for (const auto& [name, box] : boxes_)
            if (box->isChecked())
                ticked.push_back(name);
        if (ticked.empty() && !option().usual.empty())
            throw InputError("tick at least one of “" + option().label + "”");
        return joined(ticked, ",");
    }

private:
    std::vector<std::pair<std::string, QCheckBox*>> boxes_;
};

class ServicesField final : public OptionField {
public:
    using OptionField::OptionField;

    void setServices(const std::vector<std::string>& services) override {
        if (services == services_)
            return;
        std::map<std::string, QString> typed;
        for (const auto& [service, edit] : std::exchange(edits_, {}))
            typed[service] = edit->text();
        qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
        services_ = services;
        // New widgets join the end of the window's tab order, unless they are placed.
        QWidget* before = previousInFocusChain();
        while (before != this && !(before->focusPolicy() & Qt::TabFocus))
            before = before->previousInFocusChain();
        for (const std::string& service : services) {
            addService(service, typed[service]);
            setTabOrder(std::exchange(before, edits_[service]), edits_[service]);
        }
    }

    std::string text() const override {
        std::vector<std::string> entries;
        for (const std::string& service : services_)
            if (const std::string share = numberText(*edits_.at(service), option()); !share.empty())
                entries.emplace_back(service).append("=").append(share);
        return joined(entries, ",");
    }

private:
    void addService(const std::string& service, const QString& typed) {
        constexpr int columns = 4; // Two services, each with its name.
        constexpr int widestName = 110;
        auto* label = new QLabel(fontMetrics().elidedText(qText(service), Qt::ElideMiddle, widestName));
        label->setTextFormat(Qt::PlainText);
        auto* edit = edits_[service] = new QLineEdit(typed);
        edit->setPlaceholderText(tr("the same"));
        add(label, columns, service + "-name");
        add(edit, columns, service);
        edit->setAccessibleName(tr("Target for %1 (%)").arg(qText(service)));
    }

    std::vector<std::string> services_;
    std::map<std::string, QLineEdit*> edits_;
};

} // namespace

OptionField::OptionField(const StudyOption& option) : option_(option), grid_(new QGridLayout(this)) {
    grid_->setContentsMargins({});
    setToolTip(qText(option.help));
}

QString OptionField::rowLabel() const {
    return qText(option_.label) + (isPercentage(option_) ? " (%):" : ":");
}

bool OptionField::hasControls() const {
    return grid_->count() > 0;
}

void OptionField::add(QWidget* control, int columns, const std::string& part) {
    control->setObjectName(qText(option_.name + (part.empty() ? "" : "-" + part)));
    if (part.empty())
        control->setAccessibleName(qText(option_.label));
    grid_->addWidget(control, grid_->count() / columns, grid_->count() % columns);
}

OptionField* makeOptionField(const StudyOption& option) {
    if (option.kind == StudyOption::Switch)
        return new TicksField(option, {{"yes", option.help, option.help.substr(0, option.help.rfind('.'))}});
    if (option.kind == StudyOption::SomeChoices && option.choices.size() <= mostCheckBoxes)
        return new TicksField(option, option.choices);
    if (!option.choices.empty())
        return new ListField(option);
    if (option.kind == StudyOption::SharesByService)
        return new ServicesField(option);
    if (option.kind == StudyOption::Count)
        return new CountField(option);
    return new NumberField(option);
}

} // namespace trunkline
