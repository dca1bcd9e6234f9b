#include "tests/support/scratch_home.h"
#include "tests/ui/window/window_driver.h"

#include "ui/figures/network/link_colours.h"
#include "ui/figures/network/network_figure.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/name_picker.h"
#include "ui/window/appearance.h"

#include <QLineEdit>

using namespace trunkline;
using namespace trunkline::testing;

namespace {

/// Three of its towns lie at one place.
Network crowdedMap() {
    Network network = fullMesh(6, 10, 1);
    network.nodes = {{"Bratislava", Position{0, 0}}, {"Vienna", Position{0, 0}},
                     {"Brno", Position{1, 0}},       {"Lisbon", Position{-400, 200}},
                     {"Oslo", Position{0, -300}},    {"Athens", Position{300, 300}}};
    return network;
}

} // namespace

class MapTest : public QObject {
    Q_OBJECT

    ScratchHome home_;

private slots:
    void nodesAtOnePlaceCanEachBeClicked() {
        WindowDriver user(crowdedMap());
        const NetworkGeometry drawing = user.canvas.drawing();
        for (int node = 0; node < 3; ++node) {
            QVERIFY(QLineF(drawing.centre(node), drawing.centre((node + 1) % 3)).length() >
                    2 * drawing.nodeRadius());
            user.click(user.nodePoint(node));
            QCOMPARE(user.document.selection().nodes, std::vector{node});
        }
        QVERIFY(!user.document.isModified());
    }

    void aNodeIsFoundByPartOfItsName() {
        WindowDriver user(crowdedMap());
        user.canvas.pan({5000, 0});
        user.press(Qt::Key_K, Qt::ControlModifier);
        auto& field = user.find<QLineEdit>("nodeFinder");
        field.insert("THEN");
        QTest::keyClick(&field, Qt::Key_Return);
        QCOMPARE(user.document.selection().nodes, std::vector{5});
        QVERIFY(user.canvas.rect().contains(user.nodePoint(5)));
    }

    void aValueKeepsItsColourWhateverTheOtherLinksAndTheTheme() {
        const auto colourOf = [](LinkMeasure measure, double other, const QString& name) {
            const SimulationResult result{.policy = "dar", .links = {{0.8, 0.02}, {other, other}}};
            const LinkColouring colouring = linkColouring(result, measure);
            return LinkColours(colouring).colourOf(colouring.values[0], theme(name));
        };
        for (const LinkMeasure measure : {LinkMeasure::Use, LinkMeasure::Blocking})
            for (const double other : {0.0, 0.021, 0.86})
                QCOMPARE(colourOf(measure, other, "dark"), colourOf(measure, 1, "light"));
        QVERIFY(colourOf(LinkMeasure::Use, 0, "light") != colourOf(LinkMeasure::Blocking, 0, "light"));
    }

    void aLongDescriptionTakesOneLineUntilAskedForMore() {
        Network network = crowdedMap();
        network.description = QString("Some words. ").repeated(45).toStdString();
        WindowDriver user(network);
        auto& banner = user.find<Banner>("description");
        auto* more = banner.findChild<QAbstractButton*>("more");
        QTRY_VERIFY(more->isVisible() && banner.height() < 2 * more->height());
        const int brief = banner.height();
        more->click();
        QTRY_VERIFY(more->isHidden() && banner.height() > brief);
    }

    void listsOfNamesFollowTheAppearance() {
        setAppearance(Appearance::Light);
        NamePicker picker;
        picker.setNames(2, [](int) { return "name"; });
        picker.show();
        picker.showPopup();
        picker.hidePopup();
        setAppearance(Appearance::Dark);
        QTRY_VERIFY(picker.palette().button().color().lightness() < 128);
    }
};

QTEST_MAIN(MapTest)
#include "map_test.moc"
