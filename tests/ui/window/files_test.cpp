#include "tests/support/scratch_home.h"
#include "tests/ui/window/window_driver.h"

#include "core/io/network/network_file.h"
#include "core/io/text/bytes.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/widgets/banner.h"
#include "ui/window/file_commands.h"

#include <QFileDialog>
#include <QProcess>
#include <QPushButton>
#include <QSignalSpy>
#include <QStandardPaths>

#include <csignal>

#include <sys/resource.h>

using namespace trunkline;
using namespace trunkline::testing;

namespace {

int capacityIn(const QString& file) {
    return loadNetwork(file.toStdString()).links[0].capacity;
}

/// As another program might: the file keeps its time and, between one-digit capacities, its size.
void changeCapacityIn(const QString& file, int capacity) {
    const std::filesystem::path path = file.toStdString();
    const auto time = std::filesystem::last_write_time(path);
    Network network = loadNetwork(path);
    network.links[0].capacity = capacity;
    saveNetwork(network, path);
    std::filesystem::last_write_time(path, time);
}

[[nodiscard]] bool openIn(WindowDriver& user, const QString& file) {
    user.window.files().open(file);
    return QTest::qWaitFor([&] { return user.document.file() == file; }, patience);
}

/// What the window says when a command is told to write to this file; empty if it has no objection.
QString refusalOf(WindowDriver& user, const char* action, const QString& file) {
    chooseFile(user.window, file);
    user.trigger(action);
    const std::unique_ptr<QMessageBox> box(user.window.findChild<QMessageBox*>());
    return box ? box->text() : QString();
}

} // namespace

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void init() {
        Network network = loadCase("triangle");
        network.settings = {.bounds = {{"tied"}}, .policies = {{"direct"}}, .arrivals = 2000};
        network.links[0].capacity = first;
        saveNetwork(network, file_.toStdString());
    }

    void savingAsksNothingUnlessTheContentHasChanged() {
        // Not as Trunkline would write it, so the check must rest on the bytes that were read.
        writeFile(file_.toStdString(), "\n\n" + readFile(file_.toStdString()));
        WindowDriver user;
        QVERIFY(openIn(user, file_));
        for (const int capacity : {mine, mine + 1}) {
            std::filesystem::last_write_time(file_.toStdString(),
                                             std::filesystem::file_time_type::clock::now() +
                                                 std::chrono::hours(capacity));
            setCapacity(user.document, capacity);
            QVERIFY(user.window.files().save());
            QCOMPARE(capacityIn(file_), capacity);
        }
    }

    void aSecondWindowsWorkIsOverwrittenOnlyOnRequest() {
        WindowDriver other;
        WindowDriver user;
        QVERIFY(openIn(other, file_) && openIn(user, file_));
        setCapacity(other.document, theirs);
        QVERIFY(other.window.files().save());
        setCapacity(user.document, mine);

        const auto said = answerWith({"Cancel"});
        user.trigger("save");
        QVERIFY(said->value(0).startsWith("“shared.trunkline” has been changed by another"));
        QCOMPARE(capacityIn(file_), theirs);
        QVERIFY(user.document.isModified());

        answerWith({"Overwrite"});
        QVERIFY(user.window.files().save());
        QCOMPARE(capacityIn(file_), mine);
        QVERIFY(user.window.files().save());
    }

    void savingElsewhereKeepsBothVersions() {
        WindowDriver user;
        QVERIFY(startConflict(user));
        answerWith({"Save As…"});
        chooseFile(user.window, home_.file("mine.trunkline"));
        QVERIFY(user.window.files().save());
        QCOMPARE(capacityIn(file_), theirs);
        QCOMPARE(capacityIn(home_.file("mine.trunkline")), mine);
        QCOMPARE(user.document.file(), home_.file("mine.trunkline"));
    }

    void nothingIsWrittenOverWhatWasImported() {
        const QString sheet = home_.file("sheet.csv");
        const std::string rows = "from,to,capacity,rate,notes\nA,B,10,8,lease ends 2027\n";
        writeFile(sheet.toStdString(), rows);
        WindowDriver user;
        user.window.files().open(sheet);
        QTRY_VERIFY_WITH_TIMEOUT(
            user.window.findChild<ImportDialog*>() && user.find<ImportDialog>().imported(), patience);
        user.find<ImportDialog>().accept();
        QVERIFY(user.settle());
        for (const char* action : {"saveAs", "exportNetwork", "exportResults", "exportInputs"})
            QVERIFY(refusalOf(user, action, sheet).contains("would overwrite the input"));
        QCOMPARE(readFile(sheet.toStdString()), rows);
        QVERIFY(refusalOf(user, "saveAs", home_.file("other.csv")).contains("must end in .trunkline"));
        QVERIFY(refusalOf(user, "saveAs", home_.file("r\ufffdseau.trunkline")).contains("not UTF-8"));
    }

    void onlyTheNetworkIsWrittenOverItsOwnFile() {
        const QString file = home_.file("own.json");
        QVERIFY(QFile::copy(file_, file));
        WindowDriver user;
        QVERIFY(openIn(user, file));
        QVERIFY(refusalOf(user, "exportNetwork", file).contains("would overwrite the input"));
        setCapacity(user.document, mine);
        QCOMPARE(refusalOf(user, "saveAs", file), "");
        QCOMPARE(capacityIn(file), mine);
    }

    void offersToReadAFieldThatTheResultsIgnore() {
        writeFile(file_.toStdString(), R"({"format": "trunkline", "nodes": [{"id": "A"}, {"id": "B"}],
            "links": [{"from": "A", "to": "B", "capacity": 30}],
            "demands": [{"from": "A", "to": "B", "rate": 4, "size": 6}]})");
        WindowDriver user;
        QVERIFY(openIn(user, file_));
        auto& offer = user.find<Banner>("unreadFields");
        setCapacity(user.document, mine);
        QVERIFY(offer.isVisible() && offer.text().contains("size"));
        offer.findChild<QPushButton*>()->click();
        QCOMPARE(user.network().demands[0].size, 6);
        QCOMPARE(user.network().demands[0].reward, 6);
        QCOMPARE(user.network().links[0].capacity, mine);
        QVERIFY(!offer.isVisible());
        user.document.undoStack().undo();
        QCOMPARE(user.network().demands[0].size, 1);
        QVERIFY(offer.isVisible());
    }

    void anotherNameForTheSameFileIsCheckedToo() {
        WindowDriver user;
        QVERIFY(startConflict(user));
        QVERIFY(QFile::link(file_, home_.file("alias.trunkline")));
        answerWith({"Cancel"});
        QVERIFY(!user.window.files().saveTo(home_.file("alias.trunkline")));
        QCOMPARE(capacityIn(file_), theirs);
    }

    void reloadingOnClosingKeepsTheWindowAndAWayBack() {
        WindowDriver user;
        QVERIFY(startConflict(user));
        const Network edited = user.network();
        answerWith({"Save", "Reload"});
        QVERIFY(!user.window.close());
        QTRY_COMPARE_WITH_TIMEOUT(user.network().links[0].capacity, theirs, patience);
        QVERIFY(!user.document.isModified());
        QVERIFY(user.settle());

        auto& banner = user.find<Banner>("description");
        banner.findChild<QPushButton*>()->click();
        QVERIFY(user.network() == edited);
        QVERIFY(user.document.isModified() && banner.isHidden());
        QCOMPARE(capacityIn(file_), theirs);
        user.trigger("undo");
        QCOMPARE(user.network().links[0].capacity, first);
    }

    void closingGoesOnOnlyOnceTheWorkIsSaved() {
        WindowDriver user;
        QVERIFY(startConflict(user));
        answerWith({"Save", "Cancel"});
        user.trigger("quit");
        QVERIFY(user.window.isVisible());
        answerWith({"Save", "Overwrite"});
        QVERIFY(user.window.close());
        QCOMPARE(capacityIn(file_), mine);
    }

    void aFileThatCannotBeReloadedLeavesTheEdits() {
        WindowDriver user;
        QVERIFY(startConflict(user));
        writeFile(file_.toStdString(), "from,to,capacity\nA,B,3\n");
        answerWith({"Reload"});
        QVERIFY(!user.window.files().save());
        QTRY_VERIFY_WITH_TIMEOUT(user.window.findChild<QMessageBox*>(), patience);
        QVERIFY(user.find<QMessageBox>().text().contains("no longer a Trunkline network"));
        QCOMPARE(user.network().links[0].capacity, mine);
        QVERIFY(user.document.isModified());
    }

    void aDeletedFileIsNoticed() {
        WindowDriver user;
        QVERIFY(startConflict(user));
        QVERIFY(QFile::remove(file_));
        const auto said = answerWith({"Save It Again"});
        QVERIFY(user.window.files().save());
        QVERIFY(said->value(0).contains("has been deleted"));
        QCOMPARE(capacityIn(file_), mine);
    }

    void savingBeforeOpeningTheSameFileShowsWhatWasSaved() {
        WindowDriver user;
        QVERIFY(openIn(user, file_));
        setCapacity(user.document, mine);
        QTimer watch;
        connect(&watch, &QTimer::timeout, [] {
            if (const auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget()))
                box->button(QMessageBox::Save)->click();
        });
        watch.start(1);
        user.window.files().open(file_);
        QTRY_VERIFY_WITH_TIMEOUT(!user.document.isModified(), patience);
        QCOMPARE(capacityIn(file_), mine);
        QCOMPARE(user.network().links[0].capacity, mine);
    }

    void recoveredWorkKnowsWhetherItsFileHasChanged_data() {
        QTest::addColumn<bool>("changed");
        QTest::addColumn<bool>("fingerprinted");
        QTest::addColumn<QString>("question");
        QTest::newRow("untouched") << false << true << "";
        QTest::newRow("changed") << true << true << "” has been changed";
        QTest::newRow("left by an older Trunkline") << true << false << "may have been changed";
    }
    void recoveredWorkKnowsWhetherItsFileHasChanged() {
        QFETCH(bool, changed);
        QFETCH(bool, fingerprinted);
        QFETCH(QString, question);
        const QDir recovery(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) +
                            "/recovery");
        {
            // A copy of its files that nobody has locked is what a crash would leave.
            WindowDriver doomed;
            QVERIFY(openIn(doomed, file_));
            setCapacity(doomed.document, mine);
            QVERIFY(QSignalSpy(&doomed.window.files().autosave(), &Autosave::written).wait(patience));
            for (const QFileInfo& kept : recovery.entryInfoList({"*.trunkline", "*.origin"}))
                QVERIFY(QFile::copy(kept.filePath(), recovery.filePath("lost." + kept.suffix())));
        }
        if (!fingerprinted)
            writeFile(recovery.filePath("lost.origin").toStdString(), file_.toStdString() + '\0' + "shared");
        if (changed)
            changeCapacityIn(file_, theirs);

        WindowDriver user;
        user.window.files().offerLostWork();
        QVERIFY(user.find<QMessageBox>().text().contains("“shared” had"));
        user.find<QMessageBox>().defaultButton()->click();
        const auto said = changed ? answerWith({"Cancel"}) : std::make_shared<QStringList>();
        QCOMPARE(user.window.files().save(), !changed);
        QVERIFY(said->value(0).contains(question));
        QCOMPARE(capacityIn(file_), changed ? theirs : mine);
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

private:
    /// The first link's capacity: in the file at first, then in the window, and in the other program.
    static constexpr int first = 4;
    static constexpr int mine = 5;
    static constexpr int theirs = 8;

    [[nodiscard]] bool startConflict(WindowDriver& user) const {
        if (!openIn(user, file_))
            return false;
        setCapacity(user.document, mine);
        changeCapacityIn(file_, theirs);
        return true;
    }

    ScratchHome home_;
    QString file_ = home_.file("shared.trunkline");
};

QTEST_MAIN(FilesTest)
#include "files_test.moc"
