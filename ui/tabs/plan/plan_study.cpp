#include "ui/tabs/plan/plan_study.h"

#include "core/studies/planning/erlang_calculator.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"
#include "ui/tabs/plan/assumptions_study.h"
#include "ui/tabs/plan/design_studies.h"
#include "ui/tabs/plan/form_study.h"
#include "ui/tabs/plan/plan_results.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>

#include <cmath>

namespace trunkline {
namespace {

class ValueStudy final : public FormStudy {
public:
    ValueStudy()
        : FormStudy(tr("Value of a circuit"), tr("Which link most needs another circuit?"),
                    tr("What each link would earn with one more.")) {}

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
        : FormStudy(tr("Spend circuits"), tr("Where should some more circuits go?"),
                    tr("The best places for a given number, and what they would earn.")) {}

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

class FailuresStudy final : public FormStudy {
public:
    FailuresStudy()
        : FormStudy(tr("Failures"), tr("Which failure would hurt most?"),
                    tr("What the loss of each link costs, and whom it cuts off.")) {}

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
        : FormStudy(tr("Erlang fixed point"), tr("Can the network get stuck in congestion?"),
                    tr("The classic estimate of blocking, with the Compare tab's reserves.")) {}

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
        : FormStudy(tr("Erlang B calculator"), tr("What does a single link need?"),
                    tr("Erlang's formula: two of load, circuits and blocking give the third.")) {
        sought_->addItems({tr("Load"), tr("Circuits"), tr("Blocking")});
        const std::array edits{load_, circuits_, blocking_};
        connect(sought_, &QComboBox::currentIndexChanged, this, [this, edits](int sought) {
            for (int index = 0; index < std::ssize(edits); ++index)
                form().setRowVisible(edits[index], index != sought);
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
    return {makeDimensionStudy(), makeCostCurveStudy(),   makeGrowthStudy(),
            new ValueStudy,       new SpendStudy,         new FailuresStudy,
            new FixedPointStudy,  makeAssumptionsStudy(), new ErlangStudy};
}

} // namespace trunkline
