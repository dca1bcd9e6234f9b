#include "core/studies/compare/compare_summary.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "ui/figures/charts/comparison_figure.h"
#include "ui/figures/charts/special_figures.h"
#include "ui/figures/charts/sweep_figure.h"
#include "ui/figures/surface/surface_figure.h"
#include "ui/report/report.h"
#include "ui/widgets/output/export_dialog.h"
#include "ui/widgets/output/figure_view.h"

#include <QtTest>
#include <QtWidgets>

#include <random>

using namespace trunkline;

namespace {

const QString awkwardName = "A\"&<b>,é";

Network awkwardNetwork() {
    Network network = testing::loadCase("triangle-rewards");
    network.nodes[0].id = awkwardName.toStdString();
    network.nodes[1].id = "=1+1";
    network.settings = {.bounds = {{"maxflow", "third"}}, .policies = {{"dar", "dyn"}}, .arrivals = 20'000};
    return network;
}

/// All the text of an SVG or HTML file, or nothing if it is ill-formed.
std::optional<QStringList> textsOf(const QByteArray& document) {
    QStringList texts;
    QXmlStreamReader reader(document);
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::Characters && !reader.isWhitespace())
            texts << reader.text().toString();
    return reader.hasError() ? std::nullopt : std::optional(texts);
}

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// The pixels of exactly this colour.
QList<QPoint> pixelsOf(const QImage& image, const QColor& colour) {
    QList<QPoint> found;
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x)
            if (image.pixel(x, y) == colour.rgb())
                found << QPoint(x, y);
    return found;
}

} // namespace

class FiguresTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;
    SurfaceStudy surfaces_;
    std::vector<std::shared_ptr<Figure>> figures_;

private slots:
    void initTestCase() {
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder_.path());
        const Network network = awkwardNetwork();
        surfaces_ = studySurfaces(network, {.route = {0, 1, 2}, .policies = {"dyn", "dar"}});
        const Sweep swept = sweep(network, {.steps = 4, .demand = 0});
        const SingleLinkStudy link = studySingleLink({});
        figures_ = {std::make_shared<ComparisonFigure>(compare(network)),
                    std::make_shared<ComparisonFigure>(Comparison()),
                    std::make_shared<SurfaceFigure>(surfaces_),
                    std::make_shared<SurfaceFigure>(surfaces_, Viewpoint()),
                    std::make_shared<SurfaceFigure>(SurfaceStudy()),
                    std::make_shared<PlotFigure>(regionsFigure(link)),
                    std::make_shared<PlotFigure>(regionsFigure(studySingleLink({0}))),
                    std::make_shared<PlotFigure>(reserveFigure(link)),
                    std::make_shared<PlotFigure>(
                        meshFigure(meshCurve({}, MeshParameter::Nodes, 2, 1000, 21), MeshParameter::Nodes)),
                    std::make_shared<PlotFigure>(blocksFigure(studyBlocks(network, "third", {1, 2})))};
        for (int measure = 0; measure < std::ssize(sweepMeasures()); ++measure) {
            figures_.push_back(sweepFigure(swept, static_cast<SweepMeasure>(measure)));
            figures_.push_back(sweepFigure({swept.plan, {}}, static_cast<SweepMeasure>(measure)));
        }
    }

    void themesHaveEveryRoleOfAFigureAndAColourMapThatSurvivesGreyscale() {
        for (const char* name : {"light", "dark", "print"}) {
            const Theme& each = theme(name);

            for (const QString& role : theme("print").colours.keys())
                QVERIFY(each.colour(role).isValid());
            for (int step = 1; step <= 10; ++step)
                QVERIFY(qGray(each.ramp(step / 10.0).rgb()) > qGray(each.ramp((step - 1) / 10.0).rgb()));
        }
        QCOMPARE(theme("print").background, QColor(Qt::white));
    }

    void everyFigureIsWellFormedVectorSvgAtAnySize() {
        for (const auto& figure : figures_)
            for (const double width : {20.0, 85.0, 400.0}) {
                const QByteArray svg = figureSvg(*figure, {.width = width, .title = awkwardName + '\x01'});
                QVERIFY(textsOf(svg).value_or(QStringList()).join("").contains(awkwardName));
                QVERIFY(!svg.contains("<image") && !svg.contains("nan"));
                const Table data = figure->data();
                QVERIFY(std::ranges::all_of(
                    data.rows, [&](const auto& row) { return row.size() == data.columns.size(); }));
            }
    }

    void nothingIsDrawnInTheMarginOfAnExport() {
        for (const auto& figure : figures_)
            for (const ExportOptions& options :
                 {ExportOptions{.resolution = 96},
                  {.width = 85, .height = 75, .resolution = 96, .fontSize = 7}}) {
                const QImage image = figureImage(*figure, options);
                const auto isBlank = [&](const QRect& strip) {
                    return pixelsOf(image.copy(strip), Qt::white).size() == strip.width() * strip.height();
                };
                QVERIFY2(isBlank({0, 0, 2, image.height()}) &&
                             isBlank({image.width() - 2, 0, 2, image.height()}) &&
                             isBlank({0, 0, image.width(), 2}) &&
                             isBlank({0, image.height() - 2, image.width(), 2}),
                         qPrintable(figure->title()));
            }
    }

    void namesStayTextInAFigureAndItsData() {
        const SurfaceFigure figure(surfaces_);
        QVERIFY(
            textsOf(figureSvg(figure)).value_or(QStringList()).join("").contains(awkwardName + "–=1+1–3"));
        exportFigure(PlotFigure({}, {.series = {{"=1+1", Series::Style::Points, {{1, 2}}}}}),
                     folder_.filePath("data.csv").toStdString());
        QCOMPARE(contentsOf(folder_.filePath("data.csv")).trimmed().split('\n').last(), "'=1+1,1,2");
    }

    void anExportHasTheSizeThatWasAskedFor() {
        const ExportOptions options{.width = 127, .height = 50.8, .resolution = 200};
        for (const char* name : {"a.png", "a.pdf", "a.svg"})
            exportFigure(*figures_.front(), folder_.filePath(name).toStdString(), options);
        QCOMPARE(QImage(folder_.filePath("a.png")).size(), QSize(1000, 400));
        QVERIFY(contentsOf(folder_.filePath("a.svg")).contains("width=\"127mm\" height=\"50.8mm\""));
        QVERIFY(contentsOf(folder_.filePath("a.pdf")).contains("/MediaBox [0 0 360"));
        QVERIFY(!contentsOf(folder_.filePath("a.pdf")).contains("/Subtype /Image"));

        const QByteArray before = contentsOf(folder_.filePath("a.png"));
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 exportFigure(*figures_.front(), folder_.filePath("a.png").toStdString(),
                                              {.width = 2000, .resolution = 2400}));
        QCOMPARE(contentsOf(folder_.filePath("a.png")), before);
    }

    // The chart draws the marks and the axis, and we draw the rest, so the two must agree.
    void theComparisonsMarksLieOnItsGridAndALooseBoundStaysOffTheAxis() {
        Comparison comparison;
        comparison.bounds = {{.method = "maxflow", .value = 500}, {.method = "third", .value = 104}};
        comparison.policies = {{.policy = "dar", .reward = {100, 0}},
                               {.policy = "price", .reward = {102, 1}}};
        const ComparisonFigure figure(comparison);
        const QStringList texts = textsOf(figureSvg(figure)).value_or(QStringList());
        QVERIFY(texts.contains("500.00") && texts.contains("Off the axis") && texts.contains("103"));

        const QImage image = figureImage(figure, {.height = 80, .resolution = 200, .title = QString()});
        QList<QPoint> marks = pixelsOf(image.copy(0, 0, image.width(), image.height() * 8 / 10),
                                       theme("print").colour("policy"));
        const int darRow = marks.front().y() + 8;
        const int priceRow = marks.back().y() - 8;
        const auto extentNear = [&](int row) {
            Extent extent;
            for (const QPoint& mark : marks)
                if (std::abs(mark.y() - row) < 12)
                    extent.include(mark.x());
            return extent;
        };
        const double at100 = (extentNear(darRow).low + extentNear(darRow).high) / 2;
        const auto [at101, at103] = extentNear(priceRow);
        QVERIFY(std::abs((at103 - at101) / 2 - (at101 - at100)) < 4);
        // A grid line stands at 100, between the rows.
        const int between = (darRow + priceRow) / 2;
        QVERIFY(!pixelsOf(image.copy(qRound(at100) - 2, between, 5, 1), theme("print").grid).empty());
    }

    void aFigureRoundsItsBoundsOutwardsAndGivesTheAnswersGap() {
        Comparison comparison{
            .routed = std::make_shared<const RoutedNetwork>(routeNetwork(testing::loadCase("k5"))),
            .bounds = {{.method = "third", .value = 153.53486}},
            .policies = {{.policy = "price", .reward = {151.43, 0.02}}}};
        const auto texts = [&](ComparisonMeasure measure) {
            return textsOf(figureSvg(ComparisonFigure(comparison, measure))).value_or(QStringList());
        };
        QVERIFY(texts(ComparisonMeasure::Reward).contains("153.54"));
        QVERIFY(texts(ComparisonMeasure::Reward).contains("Upper bound on these routes"));
        QVERIFY(texts(ComparisonMeasure::Reward).contains("Gap, at most 1.5%")); // 153.53486/151.41 − 1.
        QVERIFY(answerSentences(comparison).at(2).find("within 1.5%") != std::string::npos);

        comparison.bounds[0].value = 153.526; // It loses 14.7078% of 180.
        QVERIFY(texts(ComparisonMeasure::Loss).contains("14.70%"));
        comparison.policies[0].reward.mean = 154;
        QVERIFY(texts(ComparisonMeasure::Reward).filter("Gap").empty());
    }

    void ticksNeverCollideAndAlwaysGiveAScale() {
        std::mt19937 random(1);
        std::uniform_real_distribution<double> exponent(-8, 12);
        for (int trial = 0; trial < 500; ++trial) {
            const double low = std::pow(10, exponent(random));
            const Extent data{low, low * (1 + std::pow(10, exponent(random) / 3))};
            const Scale scale({.logarithmic = trial % 2 == 0, .percent = trial % 3 == 0}, data, 400,
                              Qt::Horizontal);
            const std::vector<Tick>& ticks = scale.ticks();
            QVERIFY(scale.covers(data.low) && scale.covers(data.high) && ticks.size() >= 2);
            for (std::size_t index = 1; index < ticks.size(); ++index) {
                QVERIFY(ticks[index].label != ticks[index - 1].label);
                QVERIFY(400 * (scale.share(ticks[index].value) - scale.share(ticks[index - 1].value)) >=
                        scale.labelWidth());
            }
        }
    }

    void aLogarithmicAxisSaysWhatItLeavesOut() {
        const PlotFigure figure({}, {.y = {.logarithmic = true},
                                     .series = {{"a", Series::Style::Line, {{0, 0}, {1, 1e-3}, {2, 1}}}}});
        QVERIFY(textsOf(figureSvg(figure)).value_or(QStringList()).join(" ").contains("leaves out 1 point"));
    }

    void hoverGivesTheValueUnderThePointer() {
        FigureView view;
        view.resize(600, 400);
        view.setFigure(std::make_shared<PlotFigure>(
            "", Plot{.series = {{"", Series::Style::Points, {{3, 4.5, 0.25}}}}}));
        const QList<QPoint> marks = pixelsOf(view.grab().toImage(), themeFor(view.palette()).seriesColour(0));
        QCOMPARE(view.hoverText(marks[marks.size() / 2]), "4.5 ± 0.25 at 3");
        QCOMPARE(view.hoverText({5, 5}), "");

        SurfaceStudy one = surfaces_;
        one.surfaces = {one.surfaces[2]};
        for (const std::optional<Viewpoint> viewpoint :
             {std::optional<Viewpoint>(), std::optional(Viewpoint())}) {
            view.setFigure(std::make_shared<SurfaceFigure>(one, viewpoint));
            const QList<QPoint> admitted =
                pixelsOf(view.grab({0, 0, 480, 400}).toImage(), themeFor(view.palette()).ramp(1));
            QVERIFY(view.hoverText(admitted[admitted.size() / 2]).endsWith("Accepted with probability 1"));
        }
    }

    void aSurfaceTurnsWithTheMouseAndTheKeys() {
        FigureView view;
        const auto figure = std::make_shared<SurfaceFigure>(surfaces_, Viewpoint());
        view.setFigure(figure);
        view.show();
        const QImage before = view.grab().toImage();
        QTest::mousePress(&view, Qt::LeftButton, {}, {100, 100});
        QTest::mouseMove(&view, {160, 100});
        QTest::mouseRelease(&view, Qt::LeftButton, {}, {160, 100});
        QCOMPARE(figure->viewpoint().value_or(Viewpoint()).azimuth, Viewpoint().azimuth - 30);
        QVERIFY(view.grab().toImage() != before);
        for (int press = 0; press < 5; ++press)
            QTest::keyClick(&view, Qt::Key_Left);
        QCOMPARE(view.grab().toImage(), before);
    }

    void theDialogExportsWithTheTypedTitleAndReportsFailure() {
        ExportDialog dialog(figures_.front());
        dialog.show();
        auto* title = dialog.findChild<QLineEdit*>();
        title->selectAll();
        QTest::keyClicks(title, "x < y");
        dialog.saveAs(folder_.filePath("missing/figure.svg"));
        QVERIFY(dialog.isVisible() &&
                dialog.findChild<QLabel*>("message")->text().contains("cannot be written"));
        dialog.saveAs(folder_.filePath("figure.svg"));
        QVERIFY(!dialog.isVisible() && contentsOf(folder_.filePath("figure.svg")).contains(">x &lt; y<"));

        copyFigure(*figures_.front(), {.width = 254, .resolution = 50});
        QCOMPARE(QGuiApplication::clipboard()->image().width(), 500);
        QVERIFY(QGuiApplication::clipboard()->mimeData()->hasFormat("image/svg+xml"));
    }

    void aReportIsWrittenWhereverItIsStopped() {
        for (const double stopAt : {-1.0, 0.05, 0.5, 2.0}) {
            std::stop_source stop;
            if (stopAt < 0)
                stop.request_stop();
            ReportOptions options;
            options.onProgress = [&](double share, const std::string&) {
                if (share >= stopAt)
                    stop.request_stop();
            };
            const Report report = makeReport(awkwardNetwork(), options, {.stop = stop.get_token()});
            const QString text =
                textsOf(QByteArray::fromStdString(reportHtml(report))).value_or(QStringList()).join("");
            QVERIFY(text.contains(awkwardName) && text.contains("--seed 1"));
            QCOMPARE(text.contains("stopped"), stopAt < 1);
            QVERIFY(reportPdf(report).starts_with("%PDF"));
        }
    }
};

QTEST_MAIN(FiguresTest)
#include "figures_test.moc"
