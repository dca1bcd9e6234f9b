#include "ui/jobs/job.h"

#include "core/support/platform.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QMetaMethod>
#include <QThread>
#include <QThreadPool>
#include <QTimer>

#include <algorithm>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

namespace trunkline {

struct JobRun {
    JobRunner* runner = nullptr;
    int number = 0;
    std::stop_source stop;

    /// What the worker has left for the window.
    struct Mail {
        std::shared_ptr<const void> result;
        bool final = false;
        bool ended = false;
        std::optional<QString> failure;
        std::optional<double> progress;
        std::string activity;
        bool announced = false;
    };
    std::mutex mutex;
    Mail mail;

    // The rest belongs to the window's thread.
    std::thread thread;
    Job* job = nullptr; ///< Null once nobody wants the result.
    std::function<void(const std::shared_ptr<const void>&, bool)> receive;
    JobRunner::Status status;
    QElapsedTimer age;
    qint64 nextResult = 0; ///< The age before which no partial result is shown.
};

namespace {

/// Milliseconds between partial results: short at first, when each brings news, then calm enough to read.
qint64 pauseAt(qint64 age) {
    constexpr qint64 aFrameOrSo = 20;
    constexpr qint64 timeToRead = 250;
    constexpr qint64 agePerPause = 8;
    return std::clamp(age / agePerPause, aFrameOrSo, timeToRead);
}

} // namespace

JobRunner::JobRunner(QObject* parent) : QObject(parent) {}

JobRunner::~JobRunner() {
    for (const auto& run : runs_)
        run->stop.request_stop();
    for (const auto& run : runs_)
        run->thread.join();
}

JobRunner::Status JobRunner::status() const {
    const auto newest = std::find_if(runs_.rbegin(), runs_.rend(),
                                     [](const auto& run) { return run->job && run->status.busy; });
    return newest == runs_.rend() ? Status{} : (*newest)->status;
}

void JobRunner::stopAll() {
    for (const auto& run : runs_)
        if (run->job && run->status.busy)
            run->job->stop();
}

void JobRunner::launch(const std::shared_ptr<JobRun>& run, std::function<void()> work) {
    run->runner = this;
    run->number = ++lastNumber_;
    run->age.start();
    runs_.push_back(run);
    run->thread = std::thread([this, &shared = *run, work = std::move(work)]() mutable {
        lowerThreadPriority(); // The window must win the processor from its workers.
        std::optional<QString> failure;
        try {
            work();
        } catch (const std::bad_alloc&) {
            failure = tr("There is not enough memory for this network.");
        } catch (const std::exception& error) {
            failure = QString::fromUtf8(error.what());
        }
        work = nullptr; // Frees the snapshots before the window waits for this thread.
        const std::scoped_lock lock(shared.mutex);
        shared.mail.failure = failure;
        shared.mail.ended = true;
        shared.mail.announced = false;
        wake(shared);
    });
    // Later, since a job may start while a widget paints, and a progress bar repaints at once.
    QMetaObject::invokeMethod(this, &JobRunner::statusChanged, Qt::QueuedConnection);
}

/// Call with the run's mutex held.
void JobRunner::wake(JobRun& run) {
    if (!std::exchange(run.mail.announced, true))
        QMetaObject::invokeMethod(
            this, [this, number = run.number] { deliver(number); }, Qt::QueuedConnection);
}

void JobRunner::deliver(int number) {
    const auto found = std::ranges::find(runs_, number, &JobRun::number);
    if (found == runs_.end())
        return;
    const std::shared_ptr<JobRun> run = *found;
    JobRun::Mail mail;
    {
        const std::scoped_lock lock(run->mutex);
        if (!run->mail.ended) {
            if (run->mail.final)
                return; // The end is about to be announced.
            const qint64 wait = run->nextResult - run->age.elapsed();
            if (wait > 0) {
                QTimer::singleShot(static_cast<int>(wait), this, [this, number] { deliver(number); });
                return;
            }
        }
        mail = std::exchange(run->mail, {});
    }
    if (mail.ended) {
        run->thread.join();
        runs_.erase(found);
    }
    const QPointer<Job> job = run->job;
    if (!job)
        return;

    run->status.progress = mail.progress.value_or(run->status.progress);
    if (!mail.activity.empty()) {
        run->status.activity = QString::fromStdString(mail.activity);
        run->status.activity[0] = run->status.activity[0].toUpper();
    }
    if (mail.ended)
        job->run_.reset();
    emit statusChanged();
    if (mail.result) {
        run->receive(mail.result, mail.final);
        run->nextResult = run->age.elapsed() + pauseAt(run->age.elapsed());
    }
    if (job && mail.failure)
        job->fail(*mail.failure);
    if (job && mail.ended && !job->isRunning())
        emit job->runningChanged(false);
}

Budget Reporter::budget() const {
    return {.stop = run_.stop.get_token()};
}

void Reporter::progress(double share, const std::string& activity) const {
    const std::scoped_lock lock(run_.mutex);
    run_.mail.progress = share;
    if (!activity.empty())
        run_.mail.activity = activity;
    run_.runner->wake(run_);
}

void Reporter::post(std::shared_ptr<const void> result, bool final) const {
    const std::scoped_lock lock(run_.mutex);
    run_.mail.result.swap(result);
    run_.mail.final = final;
    run_.runner->wake(run_);
}

void Reporter::destroyElsewhere(const std::function<void()>& destroy) {
    const QCoreApplication* application = QCoreApplication::instance();
    if (application && application->thread() == QThread::currentThread())
        QThreadPool::globalInstance()->start(destroy);
    else
        destroy();
}

Job::Job(JobRunner& runner, QObject* parent) : QObject(parent), runner_(&runner) {}

Job::~Job() {
    abandon();
}

void Job::begin(const QString& activity, std::function<void(JobRun&)> work,
                std::function<void(const std::shared_ptr<const void>&, bool)> receive) {
    abandon();
    stopped_ = false;
    run_ = std::make_shared<JobRun>();
    run_->job = this;
    run_->receive = std::move(receive);
    run_->status = {!activity.isEmpty(), activity};
    runner_->launch(run_, [&run = *run_, work = std::move(work)] { work(run); });
    emit runningChanged(true);
}

void Job::stop() {
    if (!run_)
        return;
    stopped_ = true;
    run_->stop.request_stop();
}

void Job::discard() {
    if (!run_)
        return;
    abandon();
    emit runningChanged(false);
}

void Job::abandon() {
    if (!run_)
        return;
    run_->stop.request_stop();
    run_->job = nullptr;
    run_.reset();
    if (runner_) // Later, as the window may be half destroyed.
        QMetaObject::invokeMethod(runner_, &JobRunner::statusChanged, Qt::QueuedConnection);
}

void Job::fail(const QString& message) {
    if (isSignalConnected(QMetaMethod::fromSignal(&Job::failed)))
        emit failed(message);
    else
        emit runner_->failed(message);
}

} // namespace trunkline
