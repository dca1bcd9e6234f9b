#include "ui/tabs/plan/design_studies.h"

#include "core/support/error.h"
#include "ui/document/document.h"
#include "ui/figures/drawing.h"
#include "ui/tabs/plan/form_study.h"
#include "ui/tabs/plan/plan_results.h"

#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>

namespace trunkline {
namespace {

/// The targets: for all demands, for each service, and after a failure.
class TargetStudy : public FormStudy {
public:
    TargetStudy(const QString& name, const QString& question, const QString& detail)
        : FormStudy(name, question, detail) {
        services_->setLayout(new QGridLayout);
        services_->layout()->setContentsMargins({});
        form().setRowVisible(services_, false);

        survive_->setObjectName("survive");
        survive_->setToolTip(tr("The targets also hold after any one link has failed, in both directions."));
        failureTarget_->setObjectName("failureTarget");
        failureTarget_->setAccessibleName(tr("Target after a failure (%)"));
        failureTarget_->setPlaceholderText(tr("A looser target then (%)"));
        failureTarget_->setToolTip(tr("What a demand may lose after a failure. Leave it empty for no more."));
        failureTarget_->hide();
        connect(survive_, &QCheckBox::toggled, failureTarget_, &QWidget::setVisible);
        auto* row = new QHBoxLayout;
        row->addWidget(survive_);
        row->addWidget(failureTarget_, 1);
        form().addRow(tr("Failures:"), row);
    }

    void follow(const Document& document) override {
        const std::vector<std::string>& names = document.services().names;
        if (std::ranges::equal(names, serviceTargets_, {}, {}, &ServiceField::name))
            return;
        std::map<std::string, QString> typed;
        for (const ServiceField& field : std::exchange(serviceTargets_, {}))
            typed[field.name] = field.edit->text();
        qDeleteAll(services_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
        for (const std::string& name : names)
            addService(name, typed[name]);
        form().setRowVisible(services_, !names.empty());
    }

protected:
    QLineEdit* target() const { return target_; }

    /// Adds the rows on what can be bought.
    void askAboutPurchases() {
        keepInstalled_ = addRow("keepInstalled", tr("Upgrade:"),
                                tr("No link loses circuits, and only the added ones are paid for."),
                                new QCheckBox(tr("Keep what is installed, and add the least")));
        module_ =
            addCircuits("module", tr("Circuits in a module:"),
                        tr("Circuits are bought in multiples of this, except on links that have modules of "
                           "their own. Costs and modules are in the Links table."),
                        1);
    }

    DimensionOptions options() const {
        DimensionOptions options{.blocking = shareOf(target_),
                                 .policy = policyOf(policy_),
                                 .module = module_ != nullptr ? module_->wholeValue() : 1,
                                 .surviveLinks = survive_->isChecked(),
                                 .keepInstalled = keepInstalled_ != nullptr && keepInstalled_->isChecked()};
        for (const ServiceField& field : serviceTargets_)
            if (isFilled(field.edit))
                options.serviceTargets.push_back({field.name, shareOf(field.edit)});
        if (options.surviveLinks && isFilled(failureTarget_))
            options.failureBlocking = shareOf(failureTarget_);
        return options;
    }

private:
    struct ServiceField {
        std::string name;
        QLineEdit* edit = nullptr;
    };

    static bool isFilled(const QLineEdit* edit) { return !edit->text().trimmed().isEmpty(); }

    void addService(const std::string& name, const QString& text) {
        constexpr int inARow = 2;
        constexpr int widestName = 110;
        auto* label = new QLabel(fontMetrics().elidedText(qText(name), Qt::ElideMiddle, widestName));
        label->setTextFormat(Qt::PlainText);
        auto* edit = new QLineEdit(text);
        edit->setObjectName("target-" + qText(name));
        edit->setAccessibleName(tr("Target for %1 (%)").arg(qText(name)));
        edit->setPlaceholderText(tr("the same"));
        const int place = static_cast<int>(serviceTargets_.size());
        auto* grid = static_cast<QGridLayout*>(services_->layout());
        grid->addWidget(label, place / inARow, 2 * (place % inARow));
        grid->addWidget(edit, place / inARow, 2 * (place % inARow) + 1);
        setTabOrder(serviceTargets_.empty() ? target_ : serviceTargets_.back().edit, edit);
        serviceTargets_.push_back({name, edit});
    }

    QLineEdit* target_ =
        addNumber("target", tr("Target blocking (%):"),
                  tr("The share of its calls that any demand may lose, in any period."), "1");
    QWidget* services_ = addRow<QWidget>("serviceTargets", tr("By service (%):"),
                                         tr("Another target for the demands of one service."));
    QComboBox* policy_ = addPolicy(policyNames::fair);
    QCheckBox* survive_ = new QCheckBox(tr("Survive any one link failing"));
    QLineEdit* failureTarget_ = new QLineEdit;
    QCheckBox* keepInstalled_ = nullptr;
    NumberBox* module_ = nullptr;
    std::vector<ServiceField> serviceTargets_;
};

class DimensionStudy final : public TargetStudy {
public:
    DimensionStudy()
        : TargetStudy(tr("Dimension"), tr("How many circuits does each link need?"),
                      tr("A cheap design for a target, and a floor that no policy can go below.")) {
        askAboutPurchases();
    }

    Work work() const override {
        return [options = options()](const Network& network, const Worker<PlanResult>& worker) {
            const Stopwatch stopwatch;
            std::vector<SearchStep> steps;
            const auto publish = [&](const Dimensioning& soFar) {
                steps.push_back(searchStep(stopwatch.seconds(), soFar));
                worker.publish(planResultSoFar(network, soFar, steps));
            };
            const Dimensioning result =
                dimension(network, options, worker.budget(), progressOf(worker), publish);
            steps.push_back(searchStep(stopwatch.seconds(), result));
            return planResult(network, result, steps);
        };
    }
};

class CostCurveStudy final : public TargetStudy {
public:
    CostCurveStudy()
        : TargetStudy(tr("Cost against blocking"), tr("What does a stricter target cost?"),
                      tr("The design and its floor, for targets from 5% down to 0.1%.")) {
        askAboutPurchases();
        target()->setToolTip(
            tr("It is varied from 5% down to 0.1%. Targets for services and for failures keep "
               "their ratios to this one."));
    }

    Work work() const override {
        return [options = options()](const Network& network, const Worker<PlanResult>& worker) {
            const auto publish = [&](const CostCurve& soFar) { worker.publish(planResult(network, soFar)); };
            return planResult(
                network, costAgainstBlocking(network, options, worker.budget(), progressOf(worker), publish));
        };
    }
};

class GrowthStudy final : public TargetStudy {
public:
    GrowthStudy()
        : TargetStudy(tr("Room for growth"), tr("How far can the traffic grow?"),
                      tr("Until a demand misses the target, and the most that any policy could allow.")) {}

    Work work() const override {
        return [options = options()](const Network& network, const Worker<PlanResult>& worker) {
            return planResult(network, findGrowth(network, options, worker.budget(), progressOf(worker)));
        };
    }
};

} // namespace

PlanStudy* makeDimensionStudy() {
    return new DimensionStudy;
}

PlanStudy* makeCostCurveStudy() {
    return new CostCurveStudy;
}

PlanStudy* makeGrowthStudy() {
    return new GrowthStudy;
}

} // namespace trunkline
