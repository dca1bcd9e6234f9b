#pragma once

#include "tests/support/cases.h"
#include "ui/canvas/canvas.h"
#include "ui/document/edits.h"
#include "ui/tables/tables_panel.h"
#include "ui/window/main_window.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QTest>
#include <QTimer>

namespace trunkline::testing {

/// Long enough for a loaded machine under the sanitizers. No test waits this long unless it fails.
constexpr int patience = 300'000;

inline void setCapacity(Document& document, int capacity) {
    changeLinks(document, "Set capacity", {0}, [capacity](Link& link, int) { link.capacity = capacity; });
}

/// Clicks a button, by its text, in each of the message boxes that are about to open. Returns what they said.
inline std::shared_ptr<QStringList>
answerWith(const QStringList& buttons,
           const std::shared_ptr<QStringList>& said = std::make_shared<QStringList>()) {
    QTimer::singleShot(0, [buttons, said] {
        const auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
        if (!box)
            qFatal("nothing was asked, so there is no %s", qPrintable(buttons.front()));
        *said << box->text();
        if (buttons.size() > 1)
            answerWith(buttons.mid(1), said);
        // The style chooses the text of Discard.
        if (buttons.front() == "Discard")
            return box->button(QMessageBox::Discard)->click();
        for (QAbstractButton* button : box->buttons())
            if (button->text().remove('&') == buttons.front())
                return button->click();
        qFatal("the question has no %s", qPrintable(buttons.front()));
    });
    return said;
}

/// Names a file in the dialog that is about to open.
inline void chooseFile(QObject& context, const QString& file) {
    auto* timer = new QTimer(&context);
    QObject::connect(timer, &QTimer::timeout, timer, [timer, file] {
        if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
            timer->stop();
            dialog->setFocus(); // A dialog does not replace a name that is being typed.
            dialog->setOption(QFileDialog::DontConfirmOverwrite);
            dialog->selectFile(file);
            static_cast<QDialog*>(dialog)->accept();
        }
    });
    timer->start(1);
}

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
    void paste(const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        press(Qt::Key_V, Qt::ControlModifier);
    }

    enum Tab { Links, Demands, Matrix, Routes };
    InputTable& goTo(Tab tab, int row, int column) {
        auto& panel = find<TablesPanel>();
        panel.setCurrentIndex(tab);
        InputTable& table = panel.currentTable();
        table.setFocus();
        table.selectionModel()->setCurrentIndex(table.model()->index(row, column),
                                                QItemSelectionModel::ClearAndSelect);
        return table;
    }
    QString copyAll() {
        press(Qt::Key_A, Qt::ControlModifier);
        press(Qt::Key_C, Qt::ControlModifier);
        return QGuiApplication::clipboard()->text();
    }

    MainWindow window;
    Workspace& workspace = window.workspace();
    Document& document = workspace.document();
    Canvas& canvas = window.canvas();

private:
    QPoint inWindow(const QPoint& point) const { return canvas.mapTo(&window, point); }
};

} // namespace trunkline::testing
