#include "tests/support/cases.h"
#include "ui/document/edits.h"
#include "ui/tabs/plan/plan_tab.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/output/result_table.h"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTest>

namespace trunkline {

class PlanTest : public QObject {
    Q_OBJECT

private slots:
    void init() {
        workspace_ = std::make_unique<Workspace>();
        Network network = testing::loadCase("triangle-rewards");
        network.settings.arrivals = 100'000;
        workspace_->document().reset(network);
        tab_ = std::make_unique<PlanTab>(*workspace_);
        tab_->show();
    }

    void cleanup() {
        tab_.reset();
        workspace_.reset();
    }

    void coloursTheLinksByValueAndMarksAStaleAnswer() {
        const QAbstractItemModelTester tester(table().model());
        runStudy("Value of a circuit");
        QVERIFY(answer().contains("worth most"));
        QCOMPARE(workspace_->colourings()["Value of a circuit"].values.size(), 3U);
        table().setCurrentIndex(table().model()->index(1, 0));
        QCOMPARE(workspace_->highlight().links.size(), 1U);

        changeLinks(workspace_->document(), "Edit", {0}, [](Link& link, int) { ++link.capacity; });
        QVERIFY(banner().contains("has changed"));
    }

    void appliesTheCircuitsAsOneUndoableEdit() {
        const Network before = workspace_->document().network();
        runStudy("Spend circuits");
        click("planApply");
        int circuits = 0;
        for (const Link& link : workspace_->document().network().links)
            circuits += link.capacity;
        QCOMPARE(circuits, 14 + 10);
        QVERIFY(!tab_->findChild<QPushButton*>("planApply")->isEnabled());
        workspace_->document().undoStack().undo();
        QVERIFY(workspace_->document().network() == before);
    }

    void answersEveryOtherStudy() {
        for (const auto& [study, phrase] : {std::pair{"Dimension", "every demand meets 1%"},
                                            {"Room for growth", "missed already"},
                                            {"Failures", "The worst failure"},
                                            {"Erlang fixed point", "an approximation"}}) {
            runStudy(study);
            QVERIFY2(answer().contains(phrase), qPrintable(answer() + banner()));
        }
    }

    void namesTheDemandThatCannotBeServed() {
        changeLinks(workspace_->document(), "Edit", {0, 1}, [](Link& link, int) { link.enabled = false; });
        runStudy("Dimension");
        QVERIFY2(banner().contains("cannot be met for 1–2"), qPrintable(banner()));
    }

    void stopsALongStudy() {
        changeProperties(workspace_->document(), "Edit",
                         [](Network& network) { network.settings.arrivals = 1'000'000'000'000; });
        choose("Dimension");
        click("planRun");
        click("planRun");
        QTRY_VERIFY_WITH_TIMEOUT(answer().contains("Stopped"), patience);
    }

    void calculatesAsTheUserTypes() {
        choose("Erlang B calculator");
        QTRY_VERIFY_WITH_TIMEOUT(answer().contains("117 circuits"), patience);
        auto* load = tab_->findChild<QLineEdit*>("load");
        load->selectAll();
        QTest::keyClicks(load, "10");
        QTRY_VERIFY_WITH_TIMEOUT(answer().contains("18 circuits"), patience);
        QTest::keyClicks(load, "x");
        QVERIFY(answer().isEmpty() && !banner().isEmpty());
    }

private:
    static constexpr int patience = 300'000;

    QString answer() const { return tab_->findChild<QLabel*>("planAnswer")->text(); }
    QString banner() const { return tab_->findChild<Banner*>()->text(); }
    ResultTable& table() const { return *tab_->findChild<ResultTable*>(); }
    void choose(const QString& study) { tab_->findChild<QComboBox*>("planStudy")->setCurrentText(study); }
    void click(const char* button) {
        QTest::mouseClick(tab_->findChild<QPushButton*>(button), Qt::LeftButton);
    }

    void runStudy(const QString& study) {
        choose(study);
        click("planRun");
        QTRY_COMPARE_WITH_TIMEOUT(tab_->findChild<QPushButton*>("planRun")->text(), "Run", patience);
    }

    std::unique_ptr<Workspace> workspace_;
    std::unique_ptr<PlanTab> tab_;
};

} // namespace trunkline

QTEST_MAIN(trunkline::PlanTest)
#include "plan_test.moc"
