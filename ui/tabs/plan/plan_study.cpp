#include "ui/tabs/plan/plan_study.h"

#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/studies/planning/erlang_calculator.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"
#include "ui/figures/drawing.h"
#include "ui/tabs/plan/plan_results.h"
#include "ui/widgets/callout.h"
#include "ui/widgets/number_box.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>

#include <cmath>

namespace trunkline {
namespace {

StudyProgress progressOf(const Reporter& worker) {
    return {[&worker](double share, const std::string& activity) { worker.progress(share, activity); }};
}

/// A study whose controls are the rows of a form.
class FormStudy : public PlanStudy {
public:
    FormStudy(const QString& name, const QString& question)
        : PlanStudy(name, question), form_(new QFormLayout(this)) {
        form_->setContentsMargins(0, 0, 0, 0);
    }

protected:
    template <class Control>
    Control* addRow(const char* name, const QString& label, const QString& hint,
                    Control* control = new Control) {
        control->setObjectName(name);
        control->setToolTip(hint);
        form_->addRow(label, control);
        return control;
    }

    QComboBox* addPolicy() {
        auto* box = addRow<QComboBox>("policy", tr("Policy:"), tr("How calls are routed."));
        for (const PolicyMethod& method : policyCatalogue()) {
            box->addItem(qText(method.label), qText(method.name));
            box->setItemData(box->count() - 1, qText(method.meaning), Qt::ToolTipRole);
        }
        box->setCurrentIndex(box->findData(policyNames::price));
        return box;
    }

    NumberBox* addCircuits(const char* name, const QString& label, const QString& hint, int value) {
        return addRow(name, label, hint, new NumberBox(1, limits::circuits, value));
    }

    QLineEdit* addNumber(const char* name, const QString& label, const QString& hint, const QString& text) {
        auto* edit = addRow<QLineEdit>(name, label, hint);
        edit->setText(text);
        return edit;
    }

    QLineEdit* addTarget() {
        return addNumber("target", tr("Target blocking (%):"),
                         tr("The share of its calls that any demand may lose."), "1");
    }

    static std::string policyOf(const QComboBox* box) { return box->currentData().toString().toStdString(); }

    /// Throws InputError, after asking beside the field if its text is ambiguous.
    static double numberIn(QLineEdit* edit, const NumberContext& context = {}) {
        try {
            return parseNumber(edit->text().remove('%'), context);
        } catch (const AmbiguousNumber& number) {
            askWhichNumber(*edit, number);
            throw InputError("say which number you mean");
        }
    }

    static double shareOf(QLineEdit* edit) {
        const double percent = numberIn(edit);
        if (!(percent > 0 && percent < 100))
            throw InputError("the blocking must be above 0% and below 100%");
        return percent / 100;
    }

private:
    QFormLayout* form_;
};

class ValueStudy final : public FormStudy {
public:
    ValueStudy()
        : FormStudy(tr("Value of a circuit"),
                    tr("How much more would each link earn with one more circuit?")) {}

    Work work() const override {
        return [](const Network& network, const Worker<PlanResult>& worker) {
            const auto publish = [&](const CircuitValues& soFar) {
                worker.publish(planResult(network, soFar));
            };
            return planResult(network, valueCircuits(network, worker.budget(), progressOf(worker), publish));
        };
    }
};

class SpendStudy final : public FormStudy {
public:
    SpendStudy()
        : FormStudy(tr("Spend circuits"),
                    tr("Where should some more circuits go, and what would they earn?")) {}

    Work work() const override {
        return [circuits = circuits_->wholeValue(),
                policy = policyOf(policy_)](const Network& network, const Worker<PlanResult>& worker) {
            return planResult(network,
                              spendCircuits(network, circuits, policy, worker.budget(), progressOf(worker)));
        };
    }

private:
    NumberBox* circuits_ =
        addCircuits("circuits", tr("Circuits:"), tr("How many circuits to add in all."), 10);
    QComboBox* policy_ = addPolicy();
};

class DimensionStudy final : public FormStudy {
public:
    DimensionStudy()
        : FormStudy(tr("Dimension"),
                    tr("How many circuits does each link need for every demand to meet a target? "
                       "The cost of a circuit is a column of the Links table.")) {}

    Work work() const override {
        const DimensionOptions options{shareOf(target_), policyOf(policy_), module_->wholeValue()};
        return [options](const Network& network, const Worker<PlanResult>& worker) {
            return planResult(network, dimension(network, options, worker.budget(), progressOf(worker)));
        };
    }

private:
    QLineEdit* target_ = addTarget();
    QComboBox* policy_ = addPolicy();
    NumberBox* module_ =
        addCircuits("module", tr("Circuits in a module:"), tr("Each capacity is a multiple of this."), 1);
};

class GrowthStudy final : public FormStudy {
public:
    GrowthStudy()
        : FormStudy(tr("Room for growth"),
                    tr("How far can all traffic grow before a demand misses the target?")) {}

    Work work() const override {
        return [target = shareOf(target_), policy = policyOf(policy_)](const Network& network,
                                                                       const Worker<PlanResult>& worker) {
            return planResult(network,
                              findGrowth(network, target, policy, worker.budget(), progressOf(worker)));
        };
    }

private:
    QLineEdit* target_ = addTarget();
    QComboBox* policy_ = addPolicy();
};

class FailuresStudy final : public FormStudy {
public:
    FailuresStudy()
        : FormStudy(tr("Failures"),
                    tr("What does the failure of each link cost, and whom does it cut off?")) {}

    Work work() const override {
        return [policy = policyOf(policy_), nodes = nodes_->isChecked()](const Network& network,
                                                                         const Worker<PlanResult>& worker) {
            const auto publish = [&](const FailureStudy& soFar) {
                worker.publish(planResult(network, soFar));
            };
            return planResult(network,
                              studyFailures(network, {.policy = policy, .nodes = nodes, .onFailure = publish},
                                            worker.budget(), progressOf(worker)));
        };
    }

private:
    QComboBox* policy_ = addPolicy();
    QCheckBox* nodes_ =
        addRow<QCheckBox>("nodes", tr("Nodes too:"), tr("Also fail each node, with all its links."));
};

class FixedPointStudy final : public FormStudy {
public:
    FixedPointStudy()
        : FormStudy(tr("Erlang fixed point"),
                    tr("What blocking does the classic approximation give, and can DAR get "
                       "stuck in congestion? It uses the reserves of the Compare tab.")) {}

    Work work() const override {
        return [](const Network& network, const Worker<PlanResult>& worker) {
            const auto publish = [&](const BlockingEstimate& soFar) { worker.publish(planResult(soFar)); };
            return planResult(estimateBlocking(network, {.trace = true, .onFixedPoints = publish},
                                               worker.budget(), progressOf(worker)));
        };
    }
};

class ErlangStudy final : public FormStudy {
public:
    ErlangStudy()
        : FormStudy(tr("Erlang B calculator"), tr("Two of load, circuits and blocking give the third.")) {
        sought_->addItems({tr("Load"), tr("Circuits"), tr("Blocking")});
        const std::array edits{load_, circuits_, blocking_};
        connect(sought_, &QComboBox::currentIndexChanged, this, [this, edits](int sought) {
            for (int index = 0; index < std::ssize(edits); ++index)
                static_cast<QFormLayout*>(layout())->setRowVisible(edits[index], index != sought);
            emit inputChanged();
        });
        for (QLineEdit* edit : edits)
            connect(edit, &QLineEdit::textChanged, this, &PlanStudy::inputChanged);
        sought_->setCurrentIndex(Circuits);
    }

    bool isCalculator() const override { return true; }

    Work work() const override {
        ErlangQuestion question;
        if (sought_->currentIndex() != Load)
            question.load = numberIn(load_);
        if (sought_->currentIndex() != Circuits) {
            const double circuits = numberIn(circuits_, {.whole = true});
            if (circuits != std::floor(circuits) || circuits < 0 || circuits > limits::circuits)
                throw InputError("the circuits must be a whole number from 0 to " +
                                 groupedText(limits::circuits));
            question.circuits = static_cast<int>(circuits);
        }
        if (sought_->currentIndex() != Blocking)
            question.blocking = shareOf(blocking_);
        return [question](const Network&, const Worker<PlanResult>&) {
            return PlanResult{findingsOf(solveErlang(question))};
        };
    }

private:
    enum Sought { Load, Circuits, Blocking };

    QComboBox* sought_ = addRow<QComboBox>("sought", tr("Solve for:"), tr("The quantity to find."));
    QLineEdit* load_ =
        addNumber("load", tr("Load (erlangs):"), tr("The rate of calls times their mean length."), "100");
    QLineEdit* circuits_ =
        addNumber("erlangCircuits", tr("Circuits:"), tr("The capacity of the link."), "117");
    QLineEdit* blocking_ = addNumber("blocking", tr("Blocking (%):"), tr("The share of calls lost."), "1");
};

} // namespace

std::vector<PlanStudy*> makePlanStudies() {
    return {new ValueStudy,    new SpendStudy,      new DimensionStudy, new GrowthStudy,
            new FailuresStudy, new FixedPointStudy, new ErlangStudy};
}

} // namespace trunkline
