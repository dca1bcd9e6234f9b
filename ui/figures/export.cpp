#include "ui/figures/export.h"

#include "core/io/output_files.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/bytes.h"
#include "core/support/error.h"
#include "core/support/input_range.h"
#include "core/support/text.h"
#include "ui/figures/drawing.h"

#include <QApplication>
#include <QBuffer>
#include <QClipboard>
#include <QMimeData>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <array>
#include <clocale>
#include <cstdio>

namespace trunkline {
namespace {

constexpr double millimetresPerInch = 25.4;
constexpr double pointsPerInch = 72;

QSizeF sizeInMillimetres(const Figure& figure, const ExportOptions& options) {
    requireWithin("the figure's width in millimetres", options.width, 20, 2000);
    const double height = options.height.value_or(std::clamp(options.width * figure.aspect(), 20.0, 2000.0));
    requireWithin("the figure's height in millimetres", height, 20, 2000);
    requireWithin("the font size in points", options.fontSize, 2, 100);
    return {options.width, height};
}

/// Every format ends here: it brings a device, and no drawing code.
void paintOn(QPaintDevice& device, double dotsPerInch, const Figure& figure, const ExportOptions& options) {
    QPainter painter(&device);
    painter.setFont(Figure::font()); // SVG would record the screen's.
    figure.paint(painter, QRectF(0, 0, device.width(), device.height()),
                 {theme("print"), options.fontSize * dotsPerInch / pointsPerInch, options.title});
}

QByteArray figurePdf(const Figure& figure, const ExportOptions& options) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(options.title.value_or(figure.title()));
    writer.setCreator("Trunkline " TRUNKLINE_VERSION);
    writer.setPageSize(
        QPageSize(sizeInMillimetres(figure, options), QPageSize::Millimeter, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    paintOn(writer, writer.resolution(), figure, options);
    return buffer.data();
}

QByteArray figurePng(const Figure& figure, const ExportOptions& options) {
    QBuffer buffer;
    if (!figureImage(figure, options).save(&buffer, "PNG"))
        throw InputError("the figure cannot be encoded as PNG");
    return buffer.data();
}

} // namespace

void startHeadlessDrawing() {
    if (QCoreApplication::instance() != nullptr)
        return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME"); // A desktop's theme may insist on a display.
    static int argumentCount = 1;
    static std::array name{'t', 'r', 'u', 'n', 'k', 'l', 'i', 'n', 'e', '\0'};
    static std::array<char*, 2> arguments{name.data(), nullptr};
    // Qt grumbles about a desktop's missing folders, which drawing does not need.
    const QtMessageHandler usual =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
            if (type == QtFatalMsg)
                std::fprintf(stderr, "%s\n", qPrintable(message));
        });
    static const QApplication application(argumentCount, arguments.data());
    qInstallMessageHandler(usual);
    std::setlocale(LC_NUMERIC, "C"); // QApplication adopts the user's, and GLPK would then write "2,5".
}

void exportFigure(const Figure& figure, const std::filesystem::path& file, const ExportOptions& options) {
    checkEnding(file, fileKinds::figure);
    const std::string format = extensionOf(file);
    if (format == "csv")
        return saveTable(figure.data(), file);
    const QByteArray bytes = format == "svg"   ? figureSvg(figure, options)
                             : format == "pdf" ? figurePdf(figure, options)
                                               : figurePng(figure, options);
    writeFile(file, {bytes.data(), static_cast<std::size_t>(bytes.size())});
}

void copyFigure(const Figure& figure, const ExportOptions& options) {
    auto data = std::make_unique<QMimeData>();
    data->setImageData(figureImage(figure, options));
    data->setData("image/svg+xml", figureSvg(figure, options));
    QGuiApplication::clipboard()->setMimeData(data.release());
}

QByteArray figureSvg(const Figure& figure, const ExportOptions& options) {
    constexpr int dotsPerInch = 254; // A unit is a tenth of a millimetre.
    const QSize size = (sizeInMillimetres(figure, options) * dotsPerInch / millimetresPerInch).toSize();
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(dotsPerInch);
    generator.setSize(size);
    generator.setViewBox(QRect({}, size));
    generator.setTitle("?");
    generator.setDescription("Drawn by Trunkline");
    paintOn(generator, dotsPerInch, figure, options);

    // Some versions of Qt escape the title and some do not, so it goes in afterwards.
    QByteArray svg = buffer.data();
    svg.replace("<title>?</title>",
                "<title>" + printable(options.title.value_or(figure.title())).toHtmlEscaped().toUtf8() +
                    "</title>");
    // Verdana has nearly the same widths, for readers who lack the font.
    return svg.replace("font-family=\"DejaVu Sans\"", "font-family=\"DejaVu Sans, Verdana, sans-serif\"");
}

QImage figureImage(const Figure& figure, const ExportOptions& options) {
    constexpr std::int64_t mostPixels = 100'000'000;
    constexpr int longestSide = 32'000; // QPainter's rasteriser goes no further.
    requireWithin("the resolution in dots per inch", options.resolution, 10, 4800);
    const QSize size =
        (sizeInMillimetres(figure, options) * options.resolution / millimetresPerInch).toSize();
    if (std::int64_t{size.width()} * size.height() > mostPixels ||
        std::max(size.width(), size.height()) > longestSide)
        throw InputError("an image of " + groupedText(size.width()) + " × " + groupedText(size.height()) +
                         " pixels is too large; lower the resolution, or choose SVG or PDF");
    QImage image(size, QImage::Format_RGB32);
    paintOn(image, options.resolution, figure, options);
    const int dotsPerMetre = qRound(1000 * options.resolution / millimetresPerInch);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

} // namespace trunkline
