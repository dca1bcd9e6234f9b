#include "ui/dialogs/report_dialog.h"

#include "core/support/error.h"
#include "ui/document/study_answers.h"
#include "ui/figures/drawing.h"
#include "ui/report/report.h"
#include "ui/widgets/availability.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/output/file_dialogs.h"

#include <QCheckBox>
#include <QDesktopServices>
#include <QDialogButtonBox>
#include <QDir>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QShowEvent>
#include <QUrl>

#include <algorithm>

namespace trunkline {

ReportDialog::ReportDialog(Workspace& workspace, QWidget* parent)
    : QDialog(parent), workspace_(workspace), job_(workspace.jobs()), banner_(new Banner),
      progress_(new QProgressBar) {
    setWindowTitle(tr("Write a Report"));
    auto* layout = new QFormLayout(this);
    for (const SectionMethod& method : sectionCatalogue()) {
        auto* box = new QCheckBox(qText(method.heading));
        box->setObjectName(qText(method.name));
        box->setChecked(method.isDefault);
        connect(box, &QCheckBox::toggled, this, [this] { showRunning(job_.isRunning()); });
        sections_.append(box);
        layout->addRow(box, new QLabel(qText(method.meaning)));
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    start_ = buttons->addButton(QString(), QDialogButtonBox::AcceptRole);
    start_->setObjectName("write");
    progress_->setTextVisible(false);
    layout->addRow(banner_);
    layout->addRow(progress_);
    layout->addRow(buttons);
    start_->setDefault(true); // Only once it is in the dialog does this take effect.
    layout->setSizeConstraint(QLayout::SetFixedSize);
    showRunning(false);

    connect(buttons, &QDialogButtonBox::accepted, this,
            [this] { job_.isRunning() ? job_.stop() : chooseFile(); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&job_, &Job::runningChanged, this, &ReportDialog::showRunning);
    connect(&job_, &Job::failed, this,
            [this](const QString& message) { banner_->say(Banner::Tone::Error, message); });
    connect(&workspace.jobs(), &JobRunner::statusChanged, this, [this] {
        progress_->setValue(qRound(100 * std::max(0.0, workspace_.jobs().status().progress)));
    });
}

void ReportDialog::write(const QString& file) {
    const Document& document = workspace_.document();
    ReportOptions options{.fileName = QFileInfo(document.file()).fileName().toStdString(),
                          .sections = {std::vector<std::string>()}};
    if (workspace_.comparisonIsCurrent())
        options.comparison = workspace_.comparison();
    if (document.period())
        options.period = document.network().periods[*document.period()].id;
    for (const QCheckBox* box : sections_)
        if (box->isChecked())
            options.sections->push_back(box->objectName().toStdString());

    options.studies = StudyAnswers::of(workspace_).byStudy;

    banner_->clear();
    job_.start<Report>(
        tr("Writing the report"),
        [network = document.studied(), options, file](const Worker<Report>& worker) {
            checkEnding(file.toStdString(), fileKinds::report);
            ReportOptions reporting = options;
            reporting.onProgress = [&](double share, const std::string& activity) {
                worker.progress(share, activity);
            };
            return makeReport(*network, reporting, worker.budget());
        },
        [this, file, revision = document.revision()](const std::shared_ptr<const Report>& report,
                                                     bool /*final*/) {
            if (report->comparison.outcome == Outcome::Converged &&
                revision == workspace_.document().revision())
                emit workspace_.comparisonFinished(report->comparison);
            try {
                saveReport(*report, file.toStdString());
            } catch (const InputError& error) {
                return banner_->say(Banner::Tone::Error, error.what());
            }
            const QString text = job_.wasStopped() ? tr("Wrote what was known to %1.") : tr("Wrote %1.");
            banner_->say(Banner::Tone::Note, text.arg(QDir::toNativeSeparators(file)), tr("Open"),
                         [file] { QDesktopServices::openUrl(QUrl::fromLocalFile(file)); });
            emit written(file);
        });
}

void ReportDialog::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    if (event->spontaneous())
        return;
    for (const auto& [study, answer] : StudyAnswers::of(workspace_).byStudy)
        findChild<QCheckBox*>(qText(study))->setChecked(true);
    auto* check = findChild<QCheckBox*>("check");
    const bool hasPlan = static_cast<bool>(workspace_.document().network().plan);
    check->setChecked(check->isChecked() && hasPlan);
    static_cast<QFormLayout*>(layout())->setRowVisible(check, hasPlan);
}

void ReportDialog::chooseFile() {
    const QString file =
        askFileToWrite(this, windowTitle(), workspace_.document().displayName(),
                       {tr("PDF document (*.pdf)"), tr("Web page (*.html)")}, fileKinds::report);
    if (!file.isEmpty())
        write(file);
}

void ReportDialog::showRunning(bool running) {
    start_->setText(running ? tr("&Stop and Write") : tr("&Write…"));
    progress_->setVisible(running);
    for (QCheckBox* box : sections_)
        setAvailable(*box, running ? tr("The report is being written.") : QString());
    const bool anyTicked = std::ranges::any_of(sections_, &QCheckBox::isChecked);
    setAvailable(*start_, running || anyTicked ? QString() : tr("Tick at least one section."));
}

} // namespace trunkline
