#pragma once

#include "ui/document/workspace.h"

#include <QDialog>

class QCheckBox;
class QProgressBar;
class QPushButton;

namespace trunkline {

class Banner;

/// Chooses a report's sections and writes it in the background. Stop writes what is known by then.
class ReportDialog : public QDialog {
    Q_OBJECT

public:
    explicit ReportDialog(Workspace& workspace, QWidget* parent = nullptr);

    void write(const QString& file);

signals:
    void written(const QString& file);

protected:
    /// Ticks the sections for which the Plan tab has a design.
    void showEvent(QShowEvent* event) override;

private:
    void chooseFile();
    void showRunning(bool running);

    Workspace& workspace_;
    Job job_;
    QList<QCheckBox*> sections_;
    Banner* banner_;
    QProgressBar* progress_;
    QPushButton* start_;
};

} // namespace trunkline
