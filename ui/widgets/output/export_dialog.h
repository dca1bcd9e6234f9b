#pragma once

#include "ui/figures/export.h"

#include <QDialog>

#include <memory>

class QLabel;
class QLineEdit;

namespace trunkline {

class NumberBox;

/// Chooses a figure's title, size, resolution and font size over a preview, then saves or copies it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    explicit ExportDialog(std::shared_ptr<const Figure> figure, QWidget* parent = nullptr);

    ExportOptions options() const;

    /// Closes the dialog if the file is written, and explains in it if not.
    void saveAs(const QString& file);

    /// The width, resolution and font size of the last export.
    static ExportOptions rememberedOptions();

private:
    void updatePreview();
    void chooseFile();
    void finishWith(const std::function<void()>& action);

    std::shared_ptr<const Figure> figure_;
    QLineEdit* title_;
    NumberBox* width_;
    NumberBox* height_;
    NumberBox* fontSize_;
    NumberBox* resolution_;
    QLabel* preview_;
    QLabel* message_;
};

} // namespace trunkline
