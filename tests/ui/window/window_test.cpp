#include "tests/support/paths.h"
#include "tests/support/scratch_home.h"
#include "tests/ui/window/window_driver.h"

#include "core/io/network/network_file.h"
#include "core/model/validation.h"
#include "ui/document/values.h"
#include "ui/widgets/banner.h"
#include "ui/window/file_commands.h"
#include "ui/window/manual.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QProcess>
#include <QPushButton>
#include <QSignalSpy>
#include <QTextBrowser>

#include <csignal>
#include <latch>
#include <random>

#include <sys/resource.h>

using namespace trunkline;
using namespace trunkline::testing;

namespace {

/// Its comparison goes on until it is stopped.
Network endless() {
    Network network = loadCase("k5");
    network.settings = {.bounds = {{"tied"}}, .policies = {{"dar"}}, .precision = 1e-9};
    return network;
}

[[nodiscard]] bool startEndlessRun(WindowDriver& user) {
    user.trigger("run");
    return QTest::qWaitFor(
        [&] { return user.workspace.comparisonIsCurrent() && user.workspace.comparison()->gap(); }, patience);
}

void setCapacity(Document& document, int capacity) {
    changeLinks(document, "Set capacity", {0}, [capacity](Link& link, int) { link.capacity = capacity; });
}

/// Clicks a button of the message box that is about to open.
void answerWith(QMessageBox::StandardButton button) {
    QTimer::singleShot(0, [button] {
        qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(button)->click();
    });
}

void editAtRandom(WindowDriver& user, std::mt19937& random) {
    Document& document = user.document;
    const Network& network = user.network();
    const auto below = [&](std::size_t count) { return static_cast<int>(random() % count); };
    const int from = below(network.nodes.size());
    const int to = (from + 1 + below(network.nodes.size() - 1)) % std::ssize(network.nodes);
    const std::vector<std::function<void()>> edits{
        [&] {
            addNode(document, {1.0 * below(400), 1.0 * below(400)});
        },
        [&] {
            addLinks(document, {{from, to}}, {below(2) == 0, below(2) == 0});
        },
        [&] {
            assign(document, {{slotBetween(document, static_cast<Field>(below(5)), from, to), below(12)}});
        },
        [&] {
            user.drag(user.nodePoint(from), {20 + below(400), 20 + below(300)});
        },
        [&] {
            removeEntries(document, "Delete", network.nodes.size() > 4 ? Selection{{from}} : Selection{});
        },
        [&] {
            removeEntries(document, "Delete", {{}, document.selection().links, document.selection().demands});
        },
        [&] { switchLinks(document, document.selection().links, below(2) == 0); },
        [&] {
            addDemands(document, {{from, to}});
        },
        [&] {
            document.select(network.nodes.size() < 9 ? Selection{{from, to}} : Selection{});
            user.trigger("duplicate");
        },
        [&] {
            changeDemands(document, "Edit routes", document.selection().demands, [&](Demand& demand, int) {
                if (from != demand.from && from != demand.to)
                    demand.routes = {{demand.from, demand.to}, {demand.from, from, demand.to}};
            });
        },
        [&] {
            changeNodes(document, "Rename", {from},
                        [&](Node& node, int) { node.id = "n" + std::to_string(random()); });
        },
        [&] {
            changeProperties(document, "Change settings",
                             [&](Network& edited) { edited.serviceRate = 1 + below(3); });
        },
        [&] { setDirected(document, below(4) > 0); },
        [&] { document.undoStack().undo(); },
    };
    edits[below(edits.size())]();
}

} // namespace

class WindowTest : public QObject {
    Q_OBJECT

private slots:
    void onlyTheLatestRunOfAJobIsHeard() {
        JobRunner runner;
        Job job(runner);
        std::vector<int> heard;
        const auto hear = [&](const std::shared_ptr<const int>& value, bool) { heard.push_back(*value); };
        const auto published = std::make_shared<std::latch>(1);
        job.start<int>(
            "First",
            [published](const Worker<int>& worker) {
                worker.publish(1);
                published->count_down();
                return 2;
            },
            hear);
        published->wait();
        job.start<int>(
            "Second", [](const Worker<int>&) { return 3; }, hear);
        QTRY_VERIFY_WITH_TIMEOUT(!job.isRunning(), patience);
        QCOMPARE(heard, std::vector{3});

        QSignalSpy failures(&runner, &JobRunner::failed);
        job.start<int>(
            "Third", [](const Worker<int>&) -> int { throw std::runtime_error("no luck"); }, hear);
        QVERIFY(failures.wait(patience));
        QCOMPARE(failures[0][0], "no luck");
        QVERIFY(!runner.status().busy);
    }

    void aJobMayStartWhileAWidgetPaints() {
        JobRunner runner;
        Job job(runner);
        QSignalSpy news(&runner, &JobRunner::statusChanged);
        job.start<int>(
            "Work", [](const Worker<int>&) { return 1; }, [](const std::shared_ptr<const int>&, bool) {});
        QVERIFY(news.isEmpty()); // The status bar would paint inside the other painting.
        QVERIFY(news.wait(patience));
    }

    void randomEditsUndoToTheOriginalFile() {
        Network network = loadCase("k4-rewards");
        network.settings = {.bounds = {{"tied"}}, .policies = {{"lba"}}, .arrivals = 2000};
        network.demands[0].routes = {{network.demands[0].from, network.demands[0].to}};
        WindowDriver user(network);
        const std::string original = formatNetwork(user.network());
        std::mt19937 random(7);
        QUndoStack& history = user.document.undoStack();
        constexpr int steps = 250;
        while (history.index() < steps) {
            editAtRandom(user, random);
            QCoreApplication::processEvents();
            QCOMPARE(findFault(user.network()).value_or(Fault{}).message, "");
            if (user.workspace.comparisonIsCurrent())
                QCOMPARE(user.workspace.comparison()->routed->offeredReward(),
                         routeNetwork(user.network()).offeredReward());
        }
        const std::string edited = formatNetwork(user.network());
        while (history.canUndo())
            history.undo();
        QCOMPARE(formatNetwork(user.network()), original);
        QVERIFY(!user.document.isModified());
        history.setIndex(steps);
        QCOMPARE(formatNetwork(user.network()), edited);
    }

    void sharingLinksAddsTheDirectionsAndDirectingHalvesThem() {
        Document document;
        document.reset(loadCase("k5"));
        setDirected(document, false);
        QCOMPARE(document.network().links.size(), 10u);
        QCOMPARE(document.network().links[0].capacity, 20);
        QCOMPARE(document.network().demands[0].rate, 18);
        setDirected(document, true);
        QCOMPARE(document.network().demands.size(), 20u);
        QCOMPARE(offeredLoad(document.network()), 180);
    }

    void selectedLinksMakeARoute() {
        const Network network = loadCase("k5");
        const auto link = [&](int from, int to) { return findLink(network, from, to).value_or(-1); };
        const Selection chain{.links = {link(1, 0), link(3, 1)}};
        QVERIFY(pickedRoute(network, chain) == Path({3, 1, 0}));
        QVERIFY(pickedDemand(network, chain) == findDemand(network, 3, 0));
        QVERIFY(!pickedRoute(network, {.links = {link(0, 1), link(2, 1)}}));
    }

    void anEditMakesResultsStaleAndTheBaselineShowsTheChange() {
        WindowDriver user(Network{.nodes = {{"A"}, {"B"}}, .links = {{0, 1, 1}}, .demands = {{0, 1, 1}}});
        QVERIFY(user.settle());
        user.trigger("pin");
        setCapacity(user.document, 2);
        QVERIFY(!user.find<QLabel>("answer").isEnabled());
        QVERIFY(user.label("state").startsWith("Out of date"));
        QVERIFY(user.settle());
        // One erlang carries 1/2 on one circuit and 4/5 on two.
        QVERIFY2(user.label("change").contains("bound +0.3 (+60%)"), qPrintable(user.label("change")));

        user.trigger("live");
        setCapacity(user.document, 3);
        QCoreApplication::processEvents();
        QVERIFY(!user.workspace.jobs().status().busy);
        QVERIFY(user.canvas.marks().colouring.stale);
        user.trigger("live");
        QVERIFY(user.settle());
    }

    void settingsAreCheckedAndUndoable() {
        WindowDriver user(loadCase("triangle"));
        user.trigger("settings");
        user.find<QCheckBox>("use-direct").click();
        user.find<QLineEdit>("serviceRate").setFocus(Qt::TabFocusReason);
        QVERIFY(user.label("explanation").contains("1/μ"));
        user.enter("0");
        QVERIFY(user.callout().contains("must be a positive number"));
        user.enter(".5");
        QVERIFY(user.settle());
        QCOMPARE(user.workspace.comparison()->policies.size(), 2u);
        QCOMPARE(user.workspace.comparison()->routed->offeredLoad(), 18);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.find<QLineEdit>("serviceRate").text(), "1");
    }

    void slowMethodsAreOfferedAndTheBoundTightens() {
        Network network = loadCase("triangle");
        network.settings = {
            .bounds = {{"tied", "pair"}}, .policies = {{"dar"}}, .tolerance = 1e-3, .arrivals = 20'000};
        WindowDriver user(network);
        QVERIFY(user.settle());
        QVERIFY(user.find<Banner>("offer").text().contains("Pair"));
        user.trigger("tighten");
        QVERIFY(user.settle());
        QVERIFY(user.workspace.comparison()->bestBound()->value <
                7.45); // Tied is 7.610, and pair's optimum 7.379.
        QVERIFY(!user.find<Banner>("offer").text().contains("Pair"));
    }

    void bottlenecksShowOnTheCanvas() {
        Network network = loadCase("figure7-light");
        network.settings = {.bounds = {{"pooled"}}, .policies = {{"direct"}}, .arrivals = 2000};
        WindowDriver user(network);
        QVERIFY(user.settle());
        user.trigger("bottlenecks");
        QCOMPARE(user.canvas.marks().highlight.links,
                 user.workspace.comparison()->bounds[0].bottlenecks.at(0).links);
        setCapacity(user.document, 3);
        QVERIFY(user.settle());
        QVERIFY(user.canvas.marks().highlight.empty());
    }

    void stopKeepsTheResultsSoFar() {
        WindowDriver user(endless());
        QVERIFY(startEndlessRun(user));
        QTRY_VERIFY_WITH_TIMEOUT(user.find<QAction>("stop").isEnabled(), patience);
        user.trigger("stop");
        QVERIFY(user.settle());
        QVERIFY(user.label("state").startsWith("Stopped"));
        QVERIFY(user.label("answer").contains("more than 153.53."));
    }

    void anotherFileMayBeDroppedInMidSolve() {
        WindowDriver user(endless());
        QVERIFY(startEndlessRun(user));
        Network other = loadCase("triangle");
        other.settings = {.bounds = {{"tied"}}, .policies = {{"direct"}}, .arrivals = 2000};
        const QString file = home_.file("other.trunkline");
        saveNetwork(other, file.toStdString());

        QMimeData dropped;
        dropped.setUrls({QUrl::fromLocalFile(file)});
        QDragEnterEvent enter({300, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QDropEvent drop({300, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QApplication::sendEvent(user.window.windowHandle(), &enter);
        QApplication::sendEvent(user.window.windowHandle(), &drop);
        QTRY_COMPARE_WITH_TIMEOUT(user.document.file(), file, patience);
        QVERIFY(user.settle());
        QVERIFY(user.label("answer").contains("more than 7.610"));
        QCOMPARE(QSettings().value("recentFiles").toStringList().value(0), file);
    }

    void closingAsksAndMayComeInMidSolve() {
        WindowDriver user(endless());
        setCapacity(user.document, 11);
        QVERIFY(startEndlessRun(user));
        user.trigger("tighten");
        answerWith(QMessageBox::Cancel);
        QVERIFY(!user.window.close());
        QVERIFY(user.workspace.jobs().status().busy);
        answerWith(QMessageBox::Discard);
        QVERIFY(user.window.close());
    }

    void aBrokenFileLeavesTheDocumentOpen() {
        WindowDriver user(loadCase("triangle"));
        QFile file(home_.file("broken.trunkline"));
        QVERIFY(file.open(QIODevice::WriteOnly) &&
                file.write("{\"format\": \"trunkline\",\n\"nodes\": [") > 0);
        file.close();
        user.window.files().open(file.fileName());
        QTRY_VERIFY_WITH_TIMEOUT(user.window.findChild<QMessageBox*>(), patience);
        QVERIFY(user.find<QMessageBox>().text().contains("broken.trunkline"));
        QCOMPARE(user.network().nodes.size(), 3u);
    }

    void aSaveThatFailsLeavesTheOldFileWhole() {
        WindowDriver user(loadCase("k5"));
        const QString file = home_.file("full.trunkline");
        QVERIFY(user.window.files().saveTo(file));
        const Network saved = user.network();
        setCapacity(user.document, 77);

        // The disk "fills up" a hundred bytes into the new file.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tiny{100, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tiny);
        const bool succeeded = user.window.files().save();
        setrlimit(RLIMIT_FSIZE, &usual);

        QVERIFY(!succeeded);
        QVERIFY(user.document.isModified());
        QVERIFY(loadNetwork(file.toStdString()) == saved);
        QVERIFY(user.find<QMessageBox>().text().contains("full.trunkline"));
    }

    void aKilledProgramsWorkComesBack() {
        // The test runs itself again, as the program that is to be killed.
        if (const QByteArray folder = qgetenv("TRUNKLINE_DOOMED"); !folder.isEmpty()) {
            qputenv("XDG_DATA_HOME", folder);
            WindowDriver doomed(loadCase("triangle"));
            setCapacity(doomed.document, 42);
            QVERIFY(QSignalSpy(&doomed.window.files().autosave(), &Autosave::written).wait(patience));
            std::fputs("copied\n", stderr);
            QTest::qWait(patience);
        }
        QProcess doomed;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("TRUNKLINE_DOOMED", qEnvironmentVariable("XDG_DATA_HOME"));
        doomed.setProcessEnvironment(environment);
        doomed.setReadChannel(QProcess::StandardError);
        doomed.start(QCoreApplication::applicationFilePath(), {QTest::currentTestFunction()});
        for (QByteArray said; !said.contains("copied"); said += doomed.readAll())
            QVERIFY(doomed.waitForReadyRead(patience));
        QVERIFY(Autosave::findLostWork().isEmpty());
        doomed.kill();
        QVERIFY(doomed.waitForFinished(patience));
        {
            WindowDriver user;
            user.window.files().offerLostWork();
            user.find<QMessageBox>().defaultButton()->click();
            QCOMPARE(user.network().links.at(0).capacity, 42);
            QVERIFY(user.document.isModified());
        }
        QVERIFY(Autosave::findLostWork().isEmpty());
    }

    void theGeneratorGivesWhatItPreviews() {
        WindowDriver user;
        user.trigger("live");
        user.trigger("generate");
        auto& nodes = user.find<QDoubleSpinBox>("nodes");
        nodes.setValue(3);
        QPushButton* ok = nodes.window()->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
        QTRY_VERIFY_WITH_TIMEOUT(ok->isEnabled(), patience);
        ok->click();
        user.trigger("live");
        QCOMPARE(user.network().links.size(), 6u);
        QCOMPARE(offeredLoad(user.network()), 54);
        QVERIFY(user.document.isModified());
    }

    void theManualFollowsItsLinksAndHasItsPictures() {
        Manual manual(QString::fromStdString(sourcePath(".").string()));
        manual.showPage("docs/first-analysis.md");
        auto* page = manual.findChild<QTextBrowser*>();
        QVERIFY(!page->loadResource(QTextDocument::ImageResource, QUrl("images/window.png"))
                     .value<QImage>()
                     .isNull());
        emit page->anchorClicked(QUrl("window.md#keys"));
        QVERIFY(page->toPlainText().startsWith("The window"));
    }

private:
    ScratchHome home_;
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
