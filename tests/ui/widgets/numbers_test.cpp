#include "tests/support/scratch_home.h"
#include "tests/ui/window/window_driver.h"

#include "core/support/text.h"
#include "ui/tabs/plan/plan_tab.h"
#include "ui/tabs/sweep/sweep_tab.h"
#include "ui/widgets/number_box.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPushButton>

#include <random>

using namespace trunkline;
using namespace trunkline::testing;

namespace {

using enum WindowDriver::Tab;
enum LinkColumn { From, To, Rate, Capacity };

/// The number, or "asks", or "refuses".
QString reading(const QString& text, const NumberContext& context = {}) {
    try {
        return QString::fromStdString(exactText(parseNumber(text, context)));
    } catch (const AmbiguousNumber&) {
        return "asks";
    } catch (const InputError&) {
        return "refuses";
    }
}

/// The button of the open question whose text starts so, or null.
QPushButton* offered(const QWidget& window, const QString& start) {
    if (const auto* callout = window.findChild<QFrame*>("calloutFrame"))
        for (QPushButton* button : callout->findChildren<QPushButton*>())
            if (button->text().remove('&').startsWith(start))
                return button;
    return nullptr;
}

[[nodiscard]] bool choose(const QWidget& window, const QString& start) {
    QPushButton* button = offered(window, start);
    if (button)
        QTest::mouseClick(button, Qt::LeftButton);
    return button != nullptr;
}

template <class Field>
void typeOver(Field& field, const QString& text) {
    field.setFocus();
    field.selectAll();
    QTest::keyClicks(&field, text);
}

} // namespace

class NumbersTest : public QObject {
    Q_OBJECT

private slots:
    void init() { QLocale::setDefault(QLocale(QLocale::German)); }

    void eitherMarkIsReadAndNeitherIsGuessed_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("english");
        QTest::addColumn<QString>("german");
        const auto row = [](const char* text, const char* english, const char* german = nullptr) {
            QTest::newRow(text) << text << english << (german ? german : english);
        };
        row("1.125", "1.125", "asks");
        row("-999.000", "-999", "asks");
        row("1,125", "asks");
        for (const char* text : {"1.5", "1,5", " +1,50 ", "1.5000", "15e-1", "0,15E1"})
            row(text, "1.5");
        for (const char* text : {"0.125", "0,125", ".125", ",125"})
            row(text, "0.125");
        for (const char* text :
             {"1200,125", "1,200.125", "1.200,125", "1 200,125", "1'200.125", "1\u202f200,125"})
            row(text, "1200.125");
        for (const char* text : {"1.000.000", "1,000,000", "1 000 000", "1e6"})
            row(text, "1000000");
        for (const char* text : {"1.2.3", "1,2,3", "1.12,5", "1,12.5", "1,000,00", "0,125.5", "1 5", ",", "-",
                                 "e", "nan", "inf", "1e999", "0x10"})
            row(text, "refuses");
    }
    void eitherMarkIsReadAndNeitherIsGuessed() {
        QFETCH(QString, text);
        QFETCH(QString, english);
        QFETCH(QString, german);
        QCOMPARE(reading(text), german);
        QLocale::setDefault(QLocale(QLocale::French));
        QCOMPARE(reading(text), german);
        for (const QLocale& locale : {QLocale(QLocale::English), QLocale::c()}) {
            QLocale::setDefault(locale);
            QCOMPARE(reading(text), english);
        }
    }

    void aCountNeedsNoQuestionWhereTheLocaleAgreesWithTheWindow() {
        QCOMPARE(reading("1,200", {.whole = true}), "asks");
        QCOMPARE(reading("1.200", {.whole = true}), "asks");
        QLocale::setDefault(QLocale(QLocale::English));
        QCOMPARE(reading("1,200", {.whole = true}), "1200");
    }

    void whatIsCopiedReadsBackHereAndInASpreadsheet() {
        std::mt19937 random(3);
        for (const QLocale::Language language : {QLocale::German, QLocale::English, QLocale::French}) {
            QLocale::setDefault(QLocale(language));
            for (int trial = 0; trial < 500; ++trial) {
                const double value = static_cast<double>(random() % 2'000'000) / std::pow(10, trial % 12);
                QVERIFY(parseNumber(clipboardText(value)) == value);
                QVERIFY(QLocale().toDouble(clipboardText(value)) == value);
            }
        }
    }

    void aCellAsksAndThenShowsAPoint() {
        WindowDriver user(loadCase("triangle"));
        const InputTable& table = user.goTo(Links, 0, Rate);
        user.enter("1.125");
        QCOMPARE(user.callout(), "“1.125” can be read in two ways. Do you mean 1125 or 1.1250?");
        QVERIFY(!user.document.isModified());
        QVERIFY(choose(user.window, "Decimal"));
        QCOMPARE(user.network().demands[0].rate, 1.125);
        QCOMPARE(user.callout(), "");

        user.enter("1.125");
        QVERIFY(choose(user.window, "Whole"));
        user.enter("2,5");
        const QStringList shown{"1.125", "1125", "2.5"};
        for (int row = 0; row < shown.size(); ++row)
            QCOMPARE(table.model()->index(row, Rate).data().toString(), shown[row]);
        QVERIFY(user.copyAll().contains("\t1,1250\t"));
    }

    void theBarAndTheSettingsAsk() {
        WindowDriver user(loadCase("triangle"));
        user.document.select({.links = {0}});
        typeOver(user.find<QLineEdit>("reward"), "2,125");
        user.press(Qt::Key_Tab);
        user.press(Qt::Key_D, Qt::AltModifier);
        QTRY_COMPARE_WITH_TIMEOUT(user.network().demands[0].reward, 2.125, patience);
        QCOMPARE(user.find<QLineEdit>("reward").text(), "2.125");

        user.trigger("settings");
        typeOver(user.find<QLineEdit>("serviceRate"), "1.125");
        user.press(Qt::Key_Return);
        QVERIFY(offered(user.window, "Decimal"));
        user.canvas.setFocus();
        QVERIFY(user.callout().startsWith("Nothing was changed") && !offered(user.window, "Decimal"));
        QCOMPARE(user.network().serviceRate, 1);
    }

    void aPasteAsksOnceUnlessItsOtherNumbersTell() {
        WindowDriver user(loadCase("triangle"));
        const auto rate = [&](int row) { return user.network().demands[row].rate; };
        user.goTo(Demands, 0, Rate);
        user.paste("1.125\n2.250\n");
        QVERIFY(user.callout().startsWith("Nothing is pasted yet") && !user.document.isModified());
        QVERIFY(choose(user.window, "Whole"));
        QVERIFY(rate(0) == 1125 && rate(1) == 2250);
        user.paste("1.125\n0.5\n");
        QCOMPARE(rate(0), 1.125);
        user.paste("1.125\n0,5\n");
        QCOMPARE(rate(0), 1125);

        user.paste("3,125");
        QVERIFY(choose(user.window, "Decimal"));
        QCOMPARE(rate(0), 3.125);
        user.paste("4,125");
        user.press(Qt::Key_Down);
        QCOMPARE(user.callout(), "");
        QCOMPARE(user.document.undoStack().count(), 4);
    }

    void aBoxKeepsAnAmbiguousTextUntilItIsAnswered() {
        WindowDriver user(loadCase("triangle"));
        auto& tab = user.find<SweepTab>();
        user.find<QTabWidget>("analyses").setCurrentWidget(&tab);
        auto& to = user.find<NumberBox>("to");
        QCOMPARE(to.text(), "1.5");
        typeOver(to, "1,75");
        user.press(Qt::Key_Return);
        QVERIFY(to.value() == 1.75 && to.text() == "1.75");

        QVERIFY(user.settle());
        typeOver(to, "1.125");
        user.canvas.setFocus();
        user.trigger("run");
        QVERIFY(!user.workspace.jobs().status().busy);
        QVERIFY(choose(user.window, "Decimal"));
        QVERIFY(to.value() == 1.125 && to.text() == "1.125");
        QVERIFY(!askAboutAmbiguousBoxes(tab));
    }

    void dialogsAndStudiesAsk() {
        WindowDriver user(loadCase("triangle"));
        const double load = offeredLoad(user.network());
        user.trigger("scaleTraffic");
        auto* dialog = QApplication::activeModalWidget();
        const auto pressOk = [&] {
            dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        };
        typeOver(*dialog->findChild<QLineEdit*>(), "1.125");
        pressOk();
        QVERIFY(choose(*dialog, "Decimal"));
        pressOk();
        QCOMPARE(offeredLoad(user.network()), 1.125 * load);

        user.trigger("generateTraffic");
        dialog = QApplication::activeModalWidget();
        typeOver(*dialog->findChild<NumberBox*>("load"), "2.500");
        QVERIFY(user.settle());
        pressOk();
        QVERIFY(dialog->isVisible() && offered(*dialog, "Decimal: 2.5"));
        QVERIFY(choose(*dialog, "Whole"));
        QVERIFY(user.settle());
        pressOk();
        QCOMPARE(offeredLoad(user.network()), 2500.0);

        auto& tabs = user.find<QTabWidget>("analyses");
        tabs.setCurrentIndex(tabs.count() - 1);
        user.find<PlanTab>().open("erlang");
        auto& erlangs = *tabs.currentWidget()->findChild<QLineEdit*>("load");
        typeOver(erlangs, "1.125");
        QVERIFY(choose(user.window, "Whole"));
        QCOMPARE(erlangs.text(), "1125");
    }

    void noSpinBoxFollowsTheLocale() {
        WindowDriver user(loadCase("triangle"));
        for (QAction* action : user.window.findChildren<QAction*>())
            if (action->objectName() == "generate" || action->text().startsWith("Special"))
                action->trigger();
        const auto boxes = user.window.findChildren<QAbstractSpinBox*>();
        QVERIFY(boxes.size() > 20);
        for (QAbstractSpinBox* box : boxes)
            QVERIFY2(qobject_cast<NumberBox*>(box) && !box->text().contains(','),
                     qPrintable(box->objectName()));
    }

private:
    ScratchHome home_;
};

QTEST_MAIN(NumbersTest)
#include "numbers_test.moc"
