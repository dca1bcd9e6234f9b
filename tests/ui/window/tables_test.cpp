#include "tests/support/scratch_home.h"
#include "tests/ui/window/window_driver.h"

#include "core/support/error.h"
#include "ui/tables/tables_panel.h"
#include "ui/widgets/number_text.h"
#include "ui/widgets/output/result_table.h"

#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>

using namespace trunkline;
using namespace trunkline::testing;

namespace {

enum Tab { Links, Demands, Matrix };
enum LinkColumn { From, To, Rate, Capacity, Reward, Reserve };

InputTable& goTo(WindowDriver& user, Tab tab, int row, int column) {
    auto& panel = user.find<TablesPanel>();
    panel.setCurrentIndex(tab);
    InputTable& table = panel.currentTable();
    table.setFocus();
    table.selectionModel()->setCurrentIndex(table.model()->index(row, column),
                                            QItemSelectionModel::ClearAndSelect);
    return table;
}

void paste(WindowDriver& user, const QString& text) {
    QGuiApplication::clipboard()->setText(text);
    user.press(Qt::Key_V, Qt::ControlModifier);
}

QString copyAll(WindowDriver& user) {
    user.press(Qt::Key_A, Qt::ControlModifier);
    user.press(Qt::Key_C, Qt::ControlModifier);
    return QGuiApplication::clipboard()->text();
}

} // namespace

class TablesTest : public QObject {
    Q_OBJECT

private slots:
    void init() { QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedKingdom)); }

    void everyModelPassesTheTester() {
        WindowDriver user(loadCase("triangle"));
        const auto views = user.window.findChildren<QTableView*>();
        QVERIFY(views.size() >= 4);
        for (QTableView* view : views)
            new QAbstractItemModelTester(view->model(), view);
        QVERIFY(user.settle());
        for (QTableView* view : views)
            view->sortByColumn(1, Qt::DescendingOrder);
        user.find<QLineEdit>("filter").setText("2");
        addLinks(user.document, {{0, addNode(user.document, {5, 5})}});
        user.trigger("pin");
        for (int quantity = 0; quantity < 5; ++quantity)
            user.find<QComboBox>("matrixQuantity").setCurrentIndex(quantity);
        QVERIFY(user.settle());
        removeEntries(user.document, "Delete", {{1}});
        user.find<QLineEdit>("filter").clear();
        user.document.undoStack().setIndex(0);
        user.document.reset({});
    }

    void typingSetsEverySelectedCellAndMovesDown() {
        WindowDriver user(loadCase("k5"));
        InputTable& table = goTo(user, Links, 0, Capacity);
        user.enter("x");
        QCOMPARE(user.callout(), "“x” is not a number.");
        QVERIFY(!user.document.isModified());
        user.press(Qt::Key_Backspace);
        user.enter("15");
        QCOMPARE(user.network().links[0].capacity, 15);
        QCOMPARE(table.currentIndex().row(), 1);

        user.press(Qt::Key_Down, Qt::ShiftModifier);
        QCOMPARE(user.document.selection().links, (std::vector{1, 2}));
        user.enter("8");
        QCOMPARE(user.network().links[1].capacity, 8);
        QCOMPARE(user.network().links[2].capacity, 8);
        QCOMPARE(user.document.undoStack().count(), 2);
    }

    void sortingAndFilteringKeepTheSelection() {
        Network network = loadCase("k5");
        network.links[7].capacity = 99;
        WindowDriver user(network);
        InputTable& table = goTo(user, Links, 0, From);
        user.click(user.linkPoint(7));
        table.sortByColumn(Capacity, Qt::DescendingOrder);
        QVERIFY(table.selectionModel()->isRowSelected(0));
        user.find<QLineEdit>("filter").setText("2");
        QCOMPARE(table.model()->rowCount(), 8);
        user.find<QLineEdit>("filter").setText("> 1");
        QCOMPARE(table.model()->rowCount(), 4);
        QCOMPARE(user.document.selection().links, std::vector{7});
    }

    void aPasteIsAllOrNothing() {
        WindowDriver user(loadCase("k5"));
        goTo(user, Links, 0, Rate);
        paste(user, "1.5\t11\r\n2.5\t-1\r\n");
        QCOMPARE(user.callout(),
                 "Nothing was pasted. Row 2, column 2 of the block: A capacity cannot be negative.");
        QVERIFY(!user.document.isModified());
        paste(user, "1.5\t11\r\n2.5\t1,200\r\n");
        QCOMPARE(user.network().demands[1].rate, 2.5);
        QCOMPARE(user.network().links[1].capacity, 1200);
        QCOMPARE(user.document.undoStack().count(), 1);
    }

    void wholeTablesComeBackByName_data() {
        QTest::addColumn<int>("tab");
        QTest::addColumn<QString>("name");
        QTest::newRow("links") << int{Links} << "=1+1";
        QTest::newRow("demands") << int{Demands} << "A\"&<b>,é";
        QTest::newRow("matrix with names") << int{Matrix} << "=1+1";
        QTest::newRow("matrix with numbers") << int{Matrix} << "1";
    }
    void wholeTablesComeBackByName() {
        QFETCH(int, tab);
        QFETCH(QString, name);
        Network network = loadCase("figure7");
        network.nodes[0].id = name.toStdString();
        network.demands[0].rate = 0.1 + 0.2;
        WindowDriver user(network);
        goTo(user, static_cast<Tab>(tab), 0, 0);
        const QString copied = copyAll(user);
        QVERIFY(!copied.contains("\t=") && !copied.contains("\n="));

        removeEntries(user.document, "Delete", {.demands = allIndices(network.demands.size())});
        goTo(user, static_cast<Tab>(tab), 0, 0);
        paste(user, copied);
        QCOMPARE(user.callout(), "");
        QCOMPARE(user.network().demands.size(), network.demands.size());
        for (const Demand& demand : network.demands)
            QVERIFY(user.network()
                        .demands.at(findDemand(user.network(), demand.from, demand.to).value_or(-1))
                        .rate == demand.rate);
    }

    void theMatrixAddsWhatIsMissing() {
        WindowDriver user(Network{.nodes = {{"A"}, {"B"}}});
        goTo(user, Matrix, 0, 1);
        user.enter("2");
        user.find<QComboBox>("matrixQuantity").setCurrentIndex(1);
        goTo(user, Matrix, 0, 0);
        paste(user, "0\t5\n0\t0\n");
        QVERIFY(user.network().demands == std::vector<Demand>({{0, 1, 2}}));
        QVERIFY(user.network().links == std::vector<Link>({{0, 1, 5}}));
    }

    void aDecimalCommaWorksWhereTheLocaleHasOne() {
        QVERIFY_THROWS_EXCEPTION(InputError, parseNumber("2,5"));
        QVERIFY_THROWS_EXCEPTION(InputError, parseNumber("0,125"));
        QVERIFY_THROWS_EXCEPTION(InputError, parseNumber("nan"));
        QVERIFY_THROWS_EXCEPTION(InputError, parseNumber("1e999"));
        QLocale::setDefault(QLocale(QLocale::German));
        QCOMPARE(parseNumber("2.5"), 2.5);
        QCOMPARE(parseNumber("0.125"), 0.125);
        QCOMPARE(parseNumber("1.200,5"), 1200.5);

        WindowDriver user(loadCase("triangle"));
        const InputTable& table = goTo(user, Demands, 0, Rate);
        user.enter("2,5");
        QCOMPARE(user.network().demands[0].rate, 2.5);
        QCOMPARE(table.model()->index(0, Rate).data().toString(), "2,5");
    }

private:
    ScratchHome home_;
};

QTEST_MAIN(TablesTest)
#include "tables_test.moc"
