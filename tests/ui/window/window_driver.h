#pragma once

#include "tests/support/cases.h"
#include "ui/canvas/canvas.h"
#include "ui/window/main_window.h"

#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QTest>

namespace trunkline::testing {

/// Long enough for a loaded machine under the sanitizers. No test waits this long unless it fails.
constexpr int patience = 300'000;

/// A window on the screen, and a user's hands.
class WindowDriver {
public:
    /// The comparison is cut down to one bound and one short simulation, unless the network chooses its own.
    explicit WindowDriver(Network network = {}) {
        if (network.settings == Settings{})
            network.settings = {.bounds = {{"tied"}}, .policies = {{"dar"}}, .arrivals = 20'000};
        window.resize(1366, 768);
        window.show();
        window.activateWindow();
        if (!QTest::qWaitForWindowActive(&window, patience))
            qFatal("the window did not appear");
        document.reset(std::move(network));
    }

    template <class Widget>
    Widget& find(const QString& name = {}) {
        auto* found = window.findChild<Widget*>(name);
        if (!found)
            qFatal("the window has no %s", qPrintable(name));
        return *found;
    }

    const Network& network() const { return document.network(); }
    QString label(const QString& name) { return find<QLabel>(name).text(); }
    QString callout() const {
        const auto* shown = window.findChild<QLabel*>("callout");
        return shown ? shown->text() : QString();
    }
    void trigger(const QString& action) { find<QAction>(action).trigger(); }

    [[nodiscard]] bool settle() {
        return QTest::qWaitFor(
            [this] { return workspace.comparisonIsCurrent() && !workspace.jobs().status().busy; }, patience);
    }

    QPoint nodePoint(int node) const { return canvas.drawing().centre(node).toPoint(); }
    QPoint linkPoint(int link) const {
        const QLineF line = canvas.drawing().line(link);
        return (line.center() + 2 * rightOf(line)).toPoint();
    }

    void click(const QPoint& point, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mouseClick(window.windowHandle(), Qt::LeftButton, modifiers, inWindow(point));
    }
    void doubleClick(const QPoint& point) {
        QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, {}, inWindow(point));
    }
    void drag(const QPoint& from, const QPoint& to, Qt::MouseButton button = Qt::LeftButton) {
        constexpr int steps = 4;
        QTest::mousePress(window.windowHandle(), button, {}, inWindow(from));
        for (int step = 1; step <= steps; ++step)
            QTest::mouseMove(window.windowHandle(), inWindow(from + (to - from) * step / steps));
        QTest::mouseRelease(window.windowHandle(), button, {}, inWindow(to));
    }

    /// To whatever has the keyboard.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(window.windowHandle(), key, modifiers);
    }
    void type(const QString& text) {
        for (const QChar letter : text)
            QTest::keyClick(window.windowHandle(), letter.toLatin1());
    }
    void enter(const QString& text) {
        type(text);
        press(Qt::Key_Return);
    }

    MainWindow window;
    Workspace& workspace = window.workspace();
    Document& document = workspace.document();
    Canvas& canvas = window.canvas();

private:
    QPoint inWindow(const QPoint& point) const { return canvas.mapTo(&window, point); }
};

} // namespace trunkline::testing
