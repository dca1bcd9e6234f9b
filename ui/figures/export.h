#pragma once

#include "ui/figures/figure.h"

#include <QByteArray>
#include <QImage>

#include <filesystem>
#include <optional>

namespace trunkline {

/// Nothing here depends on the screen, so an export is the same at any screen scale.
struct ExportOptions {
    double width = 160;           ///< In millimetres.
    std::optional<double> height; ///< Unset means the figure's own proportions.
    int resolution = 300;         ///< Dots per inch, for PNG and the clipboard.
    double fontSize = 9;          ///< In points.
    std::optional<QString> title; ///< In place of the figure's own; empty for none.
};

/// Lets a program without a window draw figures, with or without a display. It creates the QApplication, so
/// call it on the main thread, and do not create a QCoreApplication first.
void startHeadlessDrawing();

/// Writes the format that the name's ending gives; CSV holds the figure's data. The file is replaced
/// atomically. Throws InputError, and leaves an old file whole, on failure.
void exportFigure(const Figure& figure, const std::filesystem::path& file, const ExportOptions& options = {});

/// Puts the figure on the clipboard as an image and as SVG.
void copyFigure(const Figure& figure, const ExportOptions& options = {});

QByteArray figureSvg(const Figure& figure, const ExportOptions& options = {});
QImage figureImage(const Figure& figure, const ExportOptions& options = {});

} // namespace trunkline
