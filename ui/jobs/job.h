#pragma once

#include "core/support/budget.h"

#include <QObject>
#include <QPointer>

#include <functional>
#include <list>
#include <memory>
#include <string>

namespace trunkline {

class Job;

/// One run of a Job. Its worker and the window share it, so either may end first.
struct JobRun;

/// Owns every worker thread, and tells the status bar what they are doing.
class JobRunner : public QObject {
    Q_OBJECT

public:
    explicit JobRunner(QObject* parent = nullptr);

    /// Stops all work, and waits for it to end.
    ~JobRunner() override;

    struct Status {
        bool busy = false;
        QString activity;
        double progress = -1; ///< From 0 to 1; negative where unknown.
    };

    /// Of the newest job that is running.
    Status status() const;

    /// Job::stop for every job.
    void stopAll();

signals:
    void statusChanged();
    void failed(const QString& message);

private:
    friend class Job;
    friend class Reporter;
    void launch(const std::shared_ptr<JobRun>& run, std::function<void()> work);
    void wake(JobRun& run);
    void deliver(int number);

    std::list<std::shared_ptr<JobRun>> runs_;
    int lastNumber_ = 0;
};

/// A worker's line to the window. Any thread may use it.
class Reporter {
public:
    explicit Reporter(JobRun& run) : run_(run) {}

    /// Pass this to the core. It is exhausted by Stop, and once the result is no longer wanted.
    Budget budget() const;

    /// `share` runs from 0 to 1. An empty `activity` keeps the last one.
    void progress(double share, const std::string& activity = {}) const;

protected:
    void post(std::shared_ptr<const void> result, bool final) const;

    /// Runs `destroy` off the window's thread: freeing a million routes would stall it.
    static void destroyElsewhere(const std::function<void()>& destroy);

private:
    JobRun& run_;
};

template <class Result>
class Worker : public Reporter {
public:
    using Reporter::Reporter;

    /// Shows a result so far. Where they come faster than the eye can follow, only the latest is delivered.
    void publish(Result partial) const { send(std::move(partial), false); }

private:
    friend class Job;
    void send(Result result, bool final) const {
        post(
            std::shared_ptr<const Result>(new Result(std::move(result)),
                                          [](const Result* old) { destroyElsewhere([old] { delete old; }); }),
            final);
    }
};

/// A piece of background work that is done again and again, such as "the sweep". Keep one as a member.
/// Each run takes a number, and only the latest is ever heard from.
///
///     job_.start<Sweep>(tr("Sweeping"),
///         [network = document().snapshot()](const Worker<Sweep>& worker) { return sweep(*network,
///         worker.budget()); }, [this](const std::shared_ptr<const Sweep>& result, bool final) {
///         show(result); });
class Job : public QObject {
    Q_OBJECT

public:
    explicit Job(JobRunner& runner, QObject* parent = nullptr);

    /// Discards the run without waiting for it.
    ~Job() override;

    /// Discards any earlier run. `work` runs on a thread of its own, and must capture only values and
    /// snapshots. `receive` runs on the window's thread, for each published result and then the returned one.
    /// Work with an empty `activity` is housekeeping: the status bar and Stop leave it alone.
    template <class Result>
    void start(const QString& activity, std::function<Result(const Worker<Result>&)> work,
               std::function<void(const std::shared_ptr<const Result>&, bool final)> receive) {
        begin(
            activity,
            [work = std::move(work)](JobRun& run) {
                const Worker<Result> worker(run);
                worker.send(work(worker), true);
            },
            [receive = std::move(receive)](const std::shared_ptr<const void>& result, bool final) {
                receive(std::static_pointer_cast<const Result>(result), final);
            });
    }

    /// Asks the work to end early. What it returns is still delivered.
    void stop();

    /// Asks the work to end early, and delivers nothing more.
    void discard();

    bool isRunning() const { return run_ != nullptr; }

    /// Whether the latest run was asked to stop.
    bool wasStopped() const { return stopped_; }

signals:
    void runningChanged(bool running);

    /// The work threw. Where nothing is connected to this, the status bar shows the message.
    void failed(const QString& message);

private:
    friend class JobRunner;
    void begin(const QString& activity, std::function<void(JobRun&)> work,
               std::function<void(const std::shared_ptr<const void>&, bool)> receive);
    void abandon();
    void fail(const QString& message);

    QPointer<JobRunner> runner_;
    std::shared_ptr<JobRun> run_;
    bool stopped_ = false;
};

} // namespace trunkline
