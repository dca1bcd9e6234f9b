#include "core/model/plan.h"
#include "tests/support/cases.h"
#include "ui/report/report.h"

#include <QtTest>

namespace trunkline {
namespace {

Network meshWithAPlan() {
    Network network = testing::fullMesh(3, 10, 4);
    network.settings = {.bounds = {{"maxflow"}}, .policies = {{"direct", "planned"}}, .arrivals = 20'000};
    Plan plan = blankPlan(network);
    plan.targets = {.blocking = 0.2, .survive = {.nodes = true}};
    network.plan = plan;
    return network;
}

template <class Kind>
QStringList textsOf(const ReportSection& section) {
    QStringList texts;
    for (const Block& block : section.blocks)
        if (const auto* each = std::get_if<Kind>(&block))
            texts << QString::fromStdString(each->text);
    return texts;
}

StudyAnswer chosenFor(const std::string& study, const OptionTexts& given, const Network& network) {
    return {{studyNamed(study).options, given, &network}};
}

} // namespace

class ReportTest : public QObject {
    Q_OBJECT

private slots:
    void opensWithThePlanAndFollowsItsTargets() {
        Network network = meshWithAPlan();
        const ReportOptions options{.sections = {{"answer", "plan", "failures", "settings"}}};
        const Report report = makeReport(network, options);
        QVERIFY(textsOf<Paragraph>(report.sections.at(0)).front().startsWith("The plan loses"));
        QVERIFY(textsOf<Paragraph>(report.sections.at(1))
                    .join(' ')
                    .contains("meets its target of 20%, even after any one node"));
        QVERIFY(textsOf<Paragraph>(report.sections.at(2)).front().contains("under the plan"));
        QVERIFY(textsOf<Paragraph>(report.sections.at(2)).front().contains("a node's own"));
        const QStringList commands = textsOf<CommandLine>(report.sections.at(3));
        QCOMPARE(commands.size(), 1);
        QVERIFY(commands[0].contains("--policy direct,planned --reserve"));

        network.plan = {};
        const Report without = makeReport(network, options);
        QCOMPARE(without.sections.size(), 3U);
        QVERIFY(textsOf<CommandLine>(without.sections.at(2)).at(0).contains("--policy direct --reserve"));
    }

    void givesEachStudyItsOwnValuesAndACommandForThem() {
        const Network network = meshWithAPlan();
        const Report report = makeReport(
            network,
            {.sections = {{"plan", "adopt", "settings"}},
             .studies = {{"adopt", chosenFor("adopt", {{"blocking", "0.3"}, {"survive", ""}}, network)}}});
        QVERIFY(textsOf<Paragraph>(report.sections.at(0)).join(' ').contains("target of 20%"));
        QVERIFY(textsOf<Paragraph>(report.sections.at(1)).join(' ').contains("target of 30%."));
        const QStringList commands = textsOf<CommandLine>(report.sections.at(2));
        QCOMPARE(commands.size(), 2);
        QVERIFY(commands[0].contains("--sections plan,settings ") && !commands[0].contains("--target"));
        QVERIFY(commands[1].contains("--sections adopt ") &&
                commands[1].contains("--target 0.3 --survive none"));
    }
};

} // namespace trunkline

QTEST_MAIN(trunkline::ReportTest)
#include "report_test.moc"
