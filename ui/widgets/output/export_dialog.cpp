#include "ui/widgets/output/export_dialog.h"

#include "core/support/error.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/number_box.h"
#include "ui/widgets/output/file_dialogs.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

namespace trunkline {
namespace {

constexpr QSize previewSize(560, 400);

/// What a size may be.
struct SizeRange {
    double least;
    double most;

    double clamp(double value) const { return std::clamp(value, least, most); }
};
constexpr SizeRange widthRange{40, 1000};
constexpr SizeRange heightRange{30, 1000};
constexpr SizeRange fontSizeRange{4, 48};
constexpr SizeRange resolutionRange{50, 1200};

/// Millimetres × dots an inch. It keeps a copied image under 5,000 pixels wide.
constexpr double mostWidthTimesResolution = 120'000;

NumberBox* sizeBox(const SizeRange& range, double value, const QString& unit, int decimals = 0) {
    auto* box = new NumberBox(range.least, range.most, value, decimals);
    box->setSuffix(" " + unit);
    return box;
}

} // namespace

ExportDialog::ExportDialog(std::shared_ptr<const Figure> figure, QWidget* parent)
    : QDialog(parent), figure_(std::move(figure)), title_(new QLineEdit(figure_->title())),
      preview_(new QLabel), message_(paragraphLabel("message")) {
    setWindowTitle(tr("Export Figure"));
    const ExportOptions last = rememberedOptions();
    width_ = sizeBox(widthRange, last.width, tr("mm"));
    height_ = sizeBox(heightRange, last.width * figure_->aspect(), tr("mm"));
    fontSize_ = sizeBox(fontSizeRange, last.fontSize, tr("pt"), 1);
    resolution_ = sizeBox(resolutionRange, last.resolution, tr("dpi"));
    resolution_->setSingleStep(resolutionRange.least);
    resolution_->setToolTip(tr("For PNG and the clipboard. SVG and PDF are vectors."));
    title_->setPlaceholderText(tr("No title"));
    title_->setClearButtonEnabled(true);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setMinimumSize(previewSize);

    auto* fields = new QFormLayout;
    fields->addRow(tr("&Width"), width_);
    fields->addRow(tr("&Height"), height_);
    fields->addRow(tr("&Font size"), fontSize_);
    fields->addRow(tr("&Resolution"), resolution_);
    auto* middle = new QHBoxLayout;
    middle->addLayout(fields);
    middle->addWidget(preview_, 1);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* copy = buttons->addButton(tr("C&opy"), QDialogButtonBox::ActionRole);
    QPushButton* save = buttons->addButton(tr("&Save As…"), QDialogButtonBox::AcceptRole);

    auto* layout = new QFormLayout(this);
    layout->addRow(tr("&Title"), title_);
    layout->addRow(middle);
    layout->addRow(message_);
    layout->addRow(buttons);
    save->setDefault(true);

    connect(title_, &QLineEdit::textChanged, this, &ExportDialog::updatePreview);
    for (NumberBox* box : {width_, height_, fontSize_})
        connect(box, &NumberBox::valueChanged, this, &ExportDialog::updatePreview);
    connect(copy, &QPushButton::clicked, this, [this] {
        if (!askAboutAmbiguousBoxes(*this))
            finishWith([&] {
                copyFigure(*figure_, options());
                confirm(this, tr("The figure is on the clipboard."));
            });
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::chooseFile);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    updatePreview();
}

ExportOptions ExportDialog::options() const {
    return {width_->value(), height_->value(), resolution_->wholeValue(), fontSize_->value(), title_->text()};
}

ExportOptions ExportDialog::rememberedOptions() {
    const QSettings settings;
    ExportOptions options;
    options.width = widthRange.clamp(settings.value("export/width", options.width).toDouble());
    options.fontSize = fontSizeRange.clamp(settings.value("export/fontSize", options.fontSize).toDouble());
    options.resolution = static_cast<int>(
        std::min(resolutionRange.clamp(settings.value("export/resolution", options.resolution).toInt()),
                 mostWidthTimesResolution / options.width));
    return options;
}

void ExportDialog::saveAs(const QString& file) {
    finishWith([&] {
        exportFigure(*figure_, file.toStdString(), options());
        confirmExport(this, file);
    });
}

void ExportDialog::updatePreview() {
    ExportOptions shown = options();
    const double dotsPerMillimetre =
        std::min(previewSize.width() / width_->value(), previewSize.height() / height_->value());
    shown.resolution = std::max<int>(10, 25.4 * dotsPerMillimetre * devicePixelRatioF());
    QPixmap picture = QPixmap::fromImage(figureImage(*figure_, shown));
    picture.setDevicePixelRatio(devicePixelRatioF());
    preview_->setPixmap(picture);
}

void ExportDialog::chooseFile() {
    if (askAboutAmbiguousBoxes(*this))
        return;
    const QString file = askFileToWrite(this, tr("Export Figure"), "figure",
                                        {tr("PDF document (*.pdf)"), tr("SVG drawing (*.svg)"),
                                         tr("PNG image (*.png)"), tr("The figure's data (*.csv)")},
                                        fileKinds::figure);
    if (!file.isEmpty())
        saveAs(file);
}

void ExportDialog::finishWith(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        message_->setText(QString::fromUtf8(error.what()));
        return;
    }
    QSettings settings;
    settings.setValue("export/width", width_->value());
    settings.setValue("export/fontSize", fontSize_->value());
    settings.setValue("export/resolution", resolution_->wholeValue());
    accept();
}

} // namespace trunkline
