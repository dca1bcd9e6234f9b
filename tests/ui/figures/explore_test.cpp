#include "tests/support/cases.h"
#include "ui/figures/charts/plot_figure.h"
#include "ui/figures/charts/sweep_figure.h"
#include "ui/figures/export.h"
#include "ui/widgets/output/figure_view.h"

#include <QSvgRenderer>
#include <QtTest>
#include <QtWidgets>

using namespace trunkline;

namespace {

/// y = x and y = 10 x, for x from 1 to 9.
std::shared_ptr<Figure> twoLines(bool logarithmic = false) {
    Plot plot{{.title = "x"}, {.title = "y", .logarithmic = logarithmic}, {{"gentle"}, {"steep"}}};
    for (int x = 1; x <= 9; ++x) {
        plot.series[0].points.push_back({1.0 * x, 1.0 * x});
        plot.series[1].points.push_back({1.0 * x, 10.0 * x});
    }
    return std::make_shared<PlotFigure>("", plot);
}

class PlotView : public FigureView {
public:
    explicit PlotView(std::shared_ptr<Figure> figure) {
        setFigure(std::move(figure));
        resize(600, 400);
        show();
    }

    PlotArea plot(int panel = 0) { return places().plots.at(panel); }

    QPointF place(double x, double y) {
        const auto [inside, across, up] = plot();
        return {inside.left() + across.shown.position(x) * inside.width(),
                inside.bottom() - up.shown.position(y) * inside.height()};
    }

    void spin(const QPointF& point, int notches) {
        QWheelEvent event(point, mapToGlobal(point), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(this, &event);
    }

    void drag(const QPoint& from, const QPoint& by) {
        QTest::mousePress(this, Qt::LeftButton, {}, from);
        QTest::mouseMove(this, from + by);
        QTest::mouseRelease(this, Qt::LeftButton, {}, from + by);
    }
};

double span(const AxisView& axis) {
    return axis.shown.high() - axis.shown.low();
}

QStringList textsOf(const Figure& figure) {
    QStringList texts;
    QXmlStreamReader reader(figureSvg(figure));
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
            texts << reader.readElementText();
    return texts;
}

Sweep smallSweep() {
    Network network = testing::loadCase("triangle-rewards");
    network.settings = {.bounds = {{"maxflow"}}, .policies = {{"dar"}}, .arrivals = 20'000};
    return sweep(network, {.from = 0.55, .to = 1.45, .steps = 3, .demand = 0});
}

} // namespace

class ExploreTest : public QObject {
    Q_OBJECT

private slots:
    void theWheelZoomsAboutThePointerAndDraggingPans() {
        for (const bool logarithmic : {false, true}) {
            PlotView view(twoLines(logarithmic));
            const PlotArea whole = view.plot();
            const QPointF pointer = view.place(3, 30);
            view.spin(pointer, 4);
            QCOMPARE(span(view.plot().x), span(whole.x) / std::pow(1.25, 4));
            QCOMPARE(view.hoverText(pointer), "steep: 30 at 3");

            const QPointF before = view.place(3, 30);
            view.drag({300, 150}, {-40, 15});
            QVERIFY(QLineF(view.place(3, 30), before + QPointF(-40, 15)).length() < 8);
            view.drag({100, 150}, {5000, 0});
            QCOMPARE(view.plot().x.shown.low(), whole.x.shown.low());

            auto* reset = view.findChild<QAbstractButton*>("resetView");
            QVERIFY(reset->isVisible());
            reset->click();
            QCOMPARE(span(view.plot().y), span(whole.y));
            QVERIFY(reset->isHidden());
        }
    }

    void theKeysZoomAndResetAndZoomingHasLimits() {
        PlotView view(twoLines());
        const double whole = span(view.plot().x);
        QTest::keyClick(&view, Qt::Key_Minus);
        QVERIFY(view.figure()->exploration().isUntouched());
        for (int press = 0; press < 40; ++press)
            QTest::keyClick(&view, Qt::Key_Plus);
        QVERIFY(span(view.plot().x) >= whole / 1000 && span(view.plot().x) < whole / 500);
        const double low = view.plot().x.shown.low();
        QTest::keyClick(&view, Qt::Key_Right);
        QVERIFY(view.plot().x.shown.low() > low);
        QTest::keyClick(&view, Qt::Key_Home);
        QCOMPARE(span(view.plot().x), whole);
    }

    void aClickInTheLegendHidesASeriesAlsoFromNewerResultsAndExports() {
        PlotView view(twoLines());
        const auto clickSteep = [&] {
            QTest::mouseClick(&view, Qt::LeftButton, {}, view.places().legend.at(1).box.center().toPoint());
        };
        clickSteep();
        view.setFigure(twoLines());
        QVERIFY(view.plot().y.shown.high() < 10);
        QVERIFY(textsOf(*view.figure()).contains("gentle") && !textsOf(*view.figure()).contains("steep"));
        QCOMPARE(view.figure()->data().rows.size(), 18u);
        clickSteep();
        QVERIFY(view.plot().y.shown.high() > 90);
    }

    // The chart draws the lines and we draw the markers, so the two must agree, and SVG cannot clip.
    void aZoomedLinePassesThroughItsValuesAndStaysInsideThePlot() {
        PlotView view(twoLines());
        view.spin(view.place(5, 50), 6);
        const QImage image = view.grab().toImage();
        const auto isOrange = [&](const QPointF& point) {
            const QColor colour = image.pixelColor(qFloor(point.x()), qFloor(point.y()));
            return colour.red() > colour.blue() + 40;
        };
        QVERIFY(isOrange(view.place(4.5, 45)) && isOrange(view.place(5.5, 55)) &&
                !isOrange(view.place(4.5, 47)));

        QSvgRenderer svg(figureSvg(*view.figure()));
        QImage page(800, 500, QImage::Format_RGB32);
        QPainter painter(&page);
        svg.render(&painter);
        const QRect leftStrip(0, 0, 40, 450);
        for (int x = 0; x < leftStrip.width(); ++x)
            for (int y = 0; y < leftStrip.height(); ++y)
                QVERIFY(qRed(page.pixel(x, y)) < qBlue(page.pixel(x, y)) + 40);
        QVERIFY(!figureSvg(*view.figure()).contains("<image"));
    }

    void everyCategoryIsLabelledAndStaysText() {
        const std::vector<std::string> names{"<b>a</b> & b", "twice", "twice", "last"};
        const Series points{"", Series::Style::Points, {{0, 0}, {3, 3}}};
        for (const Plot& plot : {Plot{.x = {.categories = names}, .series = {points}},
                                 Plot{.y = {.categories = names}, .series = {points}}}) {
            const QStringList texts = textsOf(PlotFigure("", plot));
            for (const std::string& name : names)
                QVERIFY2(texts.count(QString::fromStdString(name)) == std::ranges::count(names, name),
                         qPrintable(texts.join('|')));
        }
        QVERIFY(textsOf(PlotFigure("", {.y = {.minimum = 0, .maximum = 100}})).contains("100"));
    }

    void panelsShareTheirParameterAndCurvesNameIt() {
        const Sweep swept = smallSweep();
        PlotView view(sweepFigure(swept, SweepMeasure::Acceptance));
        const PlotArea right = view.plot(1);
        view.spin(view.plot().rectangle.center(), 3);
        QVERIFY(span(view.plot(1).x) < span(right.x));
        QCOMPARE(span(view.plot(1).y), span(right.y));

        const QStringList texts = textsOf(*sweepFigure(swept, SweepMeasure::Split));
        QVERIFY(texts.contains("1.45"));
    }
};

QTEST_MAIN(ExploreTest)
#include "explore_test.moc"
