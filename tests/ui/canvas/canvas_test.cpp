#include "tests/support/scratch_home.h"
#include "tests/ui/window/window_driver.h"

#include "core/generate/generators.h"
#include "ui/figures/export.h"
#include "ui/figures/network/network_figure.h"
#include "ui/figures/network/network_labels.h"
#include "ui/widgets/output/result_table.h"

#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QXmlStreamReader>

using namespace trunkline;
using namespace trunkline::testing;

namespace {

QPolygonF outline(const PlacedLabel& label) {
    const QPointF& along = label.along;
    const QTransform placing(along.x(), along.y(), -along.y(), along.x(), label.centre.x(), label.centre.y());
    return placing.map(QPolygonF(
        QRectF(-QPointF(label.size.width(), label.size.height()) / 2, label.size).adjusted(1, 1, -1, -1)));
}

} // namespace

class CanvasTest : public QObject {
    Q_OBJECT

private slots:
    void drawsATriangleAndReadsItsBound() {
        WindowDriver user(Network{.directed = false});
        for (const QPoint& point : {QPoint(350, 70), QPoint(520, 300), QPoint(180, 300)})
            user.doubleClick(point);
        QCOMPARE(user.network().nodes.size(), 3u);
        const std::vector<Node> placed = user.network().nodes;
        for (int node = 0; node < 3; ++node)
            user.drag(user.nodePoint(node), user.nodePoint((node + 1) % 3));
        QCOMPARE(user.network().links.size(), 3u);
        QVERIFY(user.network().nodes == placed);
        QCOMPARE(user.document.undoStack().count(), 6);

        user.press(Qt::Key_A, Qt::ControlModifier);
        user.type("4");
        user.press(Qt::Key_Backtab, Qt::ShiftModifier);
        user.enter("3");
        QVERIFY(user.settle());
        // This is now the reference case "triangle", whose tied bound is 7.61045.
        QVERIFY2(user.label("remarks").contains("can earn more than 7.6105."),
                 qPrintable(user.label("remarks")));
        const QAbstractItemModel& table = *user.find<ResultTable>("comparison").model();
        QCOMPARE(table.index(0, 0).data().toString(), "Best bound");
        user.find<QAbstractButton>("allBounds").click();
        const QModelIndex tied = table.match(table.index(0, 0), Qt::DisplayRole, "Route flows").value(0);
        QCOMPARE(tied.siblingAtColumn(1).data().toString(), "7.61046");
    }

    void aLinkBringsBothDirectionsAndTheirDemands() {
        WindowDriver user;
        user.doubleClick({200, 200});
        user.press(Qt::Key_L);
        user.drag(user.nodePoint(0), {450, 220});
        QCOMPARE(user.network().nodes.size(), 2u);
        QVERIFY(user.network().links == std::vector<Link>({{0, 1, 10}, {1, 0, 10}}));
        QVERIFY(user.network().demands == std::vector<Demand>({{0, 1, 9}, {1, 0, 9}}));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.network().nodes.size(), 1u);
    }

    void directionsArePickedAndEditedApart() {
        WindowDriver user(loadCase("k5"));
        const int there = findLink(user.network(), 0, 1).value_or(-1);
        const int back = findLink(user.network(), 1, 0).value_or(-1);
        user.click(user.linkPoint(back));
        QCOMPARE(user.document.selection().links, std::vector{back});
        user.enter("12");
        QCOMPARE(user.network().links[back].capacity, 12);
        QCOMPARE(user.network().links[there].capacity, 10);

        user.press(Qt::Key_B);
        QCOMPARE(user.find<QLineEdit>("capacity").placeholderText(), "mixed");
        user.enter("2.5");
        QCOMPARE(user.callout(), "A capacity is a whole number of circuits.");
        user.press(Qt::Key_Escape);
        user.enter("7");
        QCOMPARE(user.network().links[back].capacity, 7);
        QCOMPARE(user.network().links[there].capacity, 7);
        user.press(Qt::Key_O);
        QVERIFY(!user.network().links[there].enabled);
    }

    void aDragOrAPasteIsOneStep() {
        WindowDriver user(loadCase("k5"));
        const Network original = user.network();
        user.drag({2, 2}, user.nodePoint(0) + QPoint(30, 190));
        QCOMPARE(user.document.selection().nodes, (std::vector{0, 4}));
        QCOMPARE(user.document.selection().links.size(), 2u);

        const int revision = user.document.revision();
        const QPoint before = user.nodePoint(4);
        user.drag(user.nodePoint(0), user.nodePoint(0) + QPoint(-60, 20));
        QVERIFY((user.nodePoint(4) - before - QPoint(-60, 20)).manhattanLength() <= 2);
        QCOMPARE(user.document.revision(), revision);

        user.press(Qt::Key_C, Qt::ControlModifier);
        user.press(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(user.network().nodes.back().id, "7");
        QCOMPARE(user.network().links.size(), 22u);
        QCOMPARE(user.network().demands.size(), 22u);
        QCOMPARE(user.document.undoStack().count(), 2);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.network() == original);
        QVERIFY(!user.document.isModified());
    }

    void theKeyboardAloneBuildsANetwork() {
        WindowDriver user;
        for (int node = 0; node < 3; ++node)
            user.press(Qt::Key_Insert);
        user.press(Qt::Key_F2);
        user.enter("1");
        QCOMPARE(user.callout(), "Another node is already called “1”.");
        user.enter(" north");
        QCOMPARE(user.network().nodes[2].id, "1 north");
        user.press(Qt::Key_PageUp, Qt::ShiftModifier);
        user.press(Qt::Key_L, Qt::ControlModifier);
        QVERIFY(findLink(user.network(), 2, 1));
        user.press(Qt::Key_Delete);
        QVERIFY(user.network().links.empty());
    }

    void zoomKeepsThePointUnderThePointer() {
        WindowDriver user(loadCase("k5"));
        const QPointF point = user.canvas.drawing().centre(1);
        const double scale = user.canvas.viewport().scale;
        QWheelEvent wheel(point, point, {}, {0, 360}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&user.canvas, &wheel);
        QVERIFY(user.canvas.viewport().scale > 1.5 * scale);
        QCOMPARE(user.canvas.drawing().centre(1), point);
        user.drag({100, 100}, {140, 120}, Qt::MiddleButton);
        QCOMPARE(user.canvas.drawing().centre(1), point + QPointF(40, 20));
    }

    void aDemandLightsItsRoutesAndCanChangeThem() {
        WindowDriver user(loadCase("k5"));
        QVERIFY(user.settle());
        user.click(user.linkPoint(0));
        user.press(Qt::Key_R);
        const Highlight lit = user.canvas.marks().highlight;
        QCOMPARE(lit.links.size(), 7u);
        QCOMPARE(lit.weights.front(), std::sqrt(user.workspace.shownResult()->acceptance.front()));

        user.trigger("editRoutes");
        auto& dialog = user.find<QDialog>();
        auto& list = *dialog.findChild<QListWidget*>();
        list.item(1)->setCheckState(Qt::Unchecked);
        list.item(2)->setCheckState(Qt::Unchecked);
        auto* typed = dialog.findChild<QLineEdit*>();
        QTest::keyClicks(typed, "3, 4\r");
        dialog.accept();
        QVERIFY(user.network().demands[0].routes == std::vector<Path>({{0, 1}, {0, 4, 1}, {0, 2, 3, 1}}));
    }

    void labelsNeverCollideAndThinOut() {
        Network network = generateTopology({.kind = Topology::Random, .nodes = 60});
        generateTraffic(network, {.model = TrafficModel::Random});
        for (Node& node : network.nodes)
            node.id = "City " + node.id;
        const auto shape = std::make_shared<const NetworkShape>(network);
        std::size_t roomier = SIZE_MAX;
        for (const double size : {2000, 600, 200}) {
            const QRectF area(0, 0, size, size);
            const auto labels = placeLabels({shape, Viewport::fitting(*shape, area)}, {}, area);
            QVERIFY(!labels.empty() && labels.size() < roomier);
            roomier = labels.size();
            for (std::size_t first = 0; first < labels.size(); ++first) {
                QVERIFY(area.contains(outline(labels[first]).boundingRect()));
                for (std::size_t second = 0; second < first; ++second)
                    QVERIFY(!outline(labels[first]).intersects(outline(labels[second])));
            }
        }
    }

    void aLargeNetworkIsPaintedInTheBackground() {
        WindowDriver user(generateTopology({.kind = Topology::Grid, .nodes = 200}));
        QTRY_VERIFY_WITH_TIMEOUT(user.canvas.isSettled(), patience);
        user.canvas.pan({7, 0});
        QTRY_VERIFY_WITH_TIMEOUT(user.canvas.isSettled(), patience);
        const QImage picture = user.canvas.grab().toImage();
        QVERIFY(picture.pixel(user.canvas.drawing().line(0).center().toPoint()) != picture.pixel(1, 1));
    }

    void namesStayTextInTheExport() {
        Network network = loadCase("triangle");
        network.nodes[0] = {"A\"&<b>,é"};
        QXmlStreamReader svg(figureSvg(NetworkFigure(network)));
        QStringList texts;
        while (!svg.atEnd())
            if (svg.readNext() == QXmlStreamReader::Characters)
                texts << svg.text().toString();
        QVERIFY(!svg.hasError());
        QVERIFY(texts.contains("A\"&<b>,é"));
    }

private:
    ScratchHome home_;
};

QTEST_MAIN(CanvasTest)
#include "canvas_test.moc"
