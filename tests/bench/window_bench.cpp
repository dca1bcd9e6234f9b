#include "tests/bench/harness.h"

#include "core/generate/generators.h"
#include "core/policies/catalogue.h"
#include "tests/support/scratch_home.h"
#include "tests/ui/window/window_driver.h"

#include <QTimer>

#include <algorithm>
#include <cmath>

namespace trunkline::bench {
namespace {

using namespace testing;

/// Runs `measure` on a window of its own, off the screen, with the default settings.
double withWindow(const Network& network, const std::function<double(WindowDriver&)>& measure) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    std::string name = "trunkline-bench";
    char* arguments = name.data();
    int count = 1;
    const QApplication application(count, &arguments);
    const ScratchHome home;
    WindowDriver user;
    user.document.reset(network);
    return measure(user);
}

/// Runs the event loop as the program does, without the naps that Qt Test takes.
void runUntil(const std::function<bool()>& done) {
    while (!done())
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

/// From Enter on a new capacity until every default bound and policy has been painted: the median of five.
double secondsToAnswer(WindowDriver& user) {
    const Workspace& workspace = user.workspace;
    const auto answered = [&] {
        if (!workspace.comparisonIsCurrent())
            return false;
        const Comparison& comparison = *workspace.comparison();
        return comparison.progress == 1 ||
               (std::ssize(comparison.bounds) ==
                    std::ranges::count_if(boundCatalogue(), &BoundMethod::isDefault) &&
                std::ssize(comparison.policies) ==
                    std::ranges::count_if(policyCatalogue(), &PolicyMethod::isDefault));
    };
    std::vector<double> seconds;
    for (int link = 0; link < 5 && user.settle(); ++link) {
        user.document.select({.links = {4 * link}});
        user.type("12");
        QCoreApplication::processEvents();
        seconds.push_back(secondsOf([&] {
            user.press(Qt::Key_Return);
            runUntil(answered);
            user.window.repaint();
        }));
    }
    std::ranges::sort(seconds);
    return seconds.at(2);
}

/// The longest that a 1 ms timer is kept waiting in five seconds, while `act` is done sixty times a second.
double longestWait(const std::function<void(int)>& act) {
    QTimer pulse;
    QTimer hand;
    pulse.setTimerType(Qt::PreciseTimer);
    Stopwatch sincePulse;
    double longest = 0;
    int frame = 0;
    QObject::connect(&pulse, &QTimer::timeout,
                     [&] { longest = std::max(longest, std::exchange(sincePulse, {}).seconds()); });
    QObject::connect(&hand, &QTimer::timeout, [&] { act(frame++); });
    pulse.start(1);
    hand.start(16);
    const Stopwatch run;
    runUntil([&] { return run.seconds() > 5; });
    return 1000 * longest;
}

double waitWhileComputing(WindowDriver& user) {
    user.document.select({.links = {0}});
    QTest::qWait(300);
    return longestWait([&](int frame) {
        if (frame % 60 == 0)
            user.enter(QString::number(11 + frame / 60));
    });
}

double waitWhilePanning(WindowDriver& user) {
    runUntil([&] { return user.canvas.isSettled(); });
    return longestWait([&](int frame) {
        user.canvas.pan(6 * QPointF(std::cos(frame / 20.0), std::sin(frame / 20.0)));
        user.canvas.zoom(frame < 150 ? 1.01 : 0.99, QRectF(user.canvas.rect()).center());
    });
}

/// 750 nodes and 2,250 links, with a demand on every link.
Network largeNetwork() {
    Network network = generateTopology({.kind = Topology::Random, .nodes = 750});
    for (const Link& link : network.links)
        network.demands.push_back({link.from, link.to, 8});
    return network;
}

const Items items({
    {"window/edit/k5", [] { return withWindow(loadCase("k5"), secondsToAnswer); }, yardstick(), 40, "s", 2},
    {"window/longest-wait/computing-k10",
     [] { return withWindow(loadCase("k10-large"), waitWhileComputing); }, limit(50), 1, "ms", 2},
    {"window/longest-wait/computing-750", [] { return withWindow(largeNetwork(), waitWhileComputing); },
     limit(50), 1, "ms", 2},
    {"window/longest-wait/panning-750", [] { return withWindow(largeNetwork(), waitWhilePanning); },
     limit(50), 1, "ms", 2},
});

} // namespace
} // namespace trunkline::bench
