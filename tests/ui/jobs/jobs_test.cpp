#include "ui/jobs/job.h"

#include <QSignalSpy>
#include <QTest>

#include <latch>

using namespace trunkline;

class JobsTest : public QObject {
    Q_OBJECT

    static constexpr int patience = 300'000; // Milliseconds; only a hang waits that long.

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
};

QTEST_GUILESS_MAIN(JobsTest)
#include "jobs_test.moc"
