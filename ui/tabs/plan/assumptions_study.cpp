#include "ui/tabs/plan/assumptions_study.h"

#include "core/studies/planning/assumptions.h"
#include "core/support/error.h"
#include "ui/figures/charts/assumptions_figure.h"
#include "ui/figures/drawing.h"
#include "ui/tabs/plan/form_study.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>

namespace trunkline {
namespace {

PlanResult assumptionsResult(const AssumptionStudy& study) {
    PlanResult result{.findings = findingsOf(study), .notices = study.notices, .foldedColumns = {"rerouted"}};
    if (!study.rows.empty())
        result.figures = {{QObject::tr("Figure"), [study] { return assumptionsFigure(study); }}};
    for (const std::string& service : study.services)
        result.foldedColumns.push_back("half_width_of_" + service);
    return result;
}

class AssumptionsPage final : public FormStudy {
public:
    AssumptionsPage()
        : FormStudy(tr("Assumptions"), tr("How much do the assumptions matter?"),
                    tr("The loss with fixed or lognormal holding times, and with callers who try again.")) {
        policy_->addItem(tr("Those of the Compare tab"), QString());
    }

    Work work() const override {
        AssumptionOptions options{.policies = {policyOf(policy_)}, .habits = habits()};
        std::erase(options.policies, "");
        for (const AssumptionCase& each : assumptionCases())
            if (each.isDefault || together_->isChecked())
                options.cases.emplace_back(each.name);
        return [options](const Network& network, const Worker<PlanResult>& worker) {
            AssumptionOptions reporting = options;
            reporting.onRow = [&](const AssumptionStudy& soFar) { worker.publish(assumptionsResult(soFar)); };
            return assumptionsResult(
                studyAssumptions(network, reporting, worker.budget(), progressOf(worker)));
        };
    }

private:
    Habits habits() const {
        const double chance = numberIn(retry_) / 100;
        if (!(chance >= 0 && chance <= habitLimits::mostRetryChance))
            throw InputError("the callers who try again must be from 0% to " +
                             percentText(habitLimits::mostRetryChance));
        return {.variation = numberIn(variation_), .retryChance = chance, .retryDelay = numberIn(delay_)};
    }

    const Habits usual_ = AssumptionOptions().habits;
    QComboBox* policy_ = addPolicy();
    QLineEdit* variation_ = addNumber("variation", tr("Lognormal spread:"),
                                      tr("The standard deviation of a holding time over its mean. An "
                                         "exponential time has 1, and a fixed one 0."),
                                      qText(exactText(usual_.variation)));
    QLineEdit* retry_ = addNumber("retry", tr("Callers who try again (%):"),
                                  tr("The chance of another attempt, after each refusal alike."),
                                  qText(exactText(100 * usual_.retryChance)));
    QLineEdit* delay_ =
        addNumber("retryDelay", tr("After (holding times):"),
                  tr("The mean wait before another attempt, over the call's own mean length."),
                  qText(exactText(usual_.retryDelay)));
    QCheckBox* together_ = addRow<QCheckBox>("together", tr("Both at once:"),
                                             tr("Also simulate retries with each law of holding time."));
};

} // namespace

PlanStudy* makeAssumptionsStudy() {
    return new AssumptionsPage;
}

} // namespace trunkline
