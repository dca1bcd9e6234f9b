#include "ui/dialogs/program_export.h"

#include "core/bounds/catalogue.h"
#include "core/bounds/published/published.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/output/file_dialogs.h"

#include <QMenu>

namespace trunkline {

void exportProgram(JobRunner& jobs, QWidget* parent, const QString& suggestion,
                   const std::function<void(const std::filesystem::path&)>& save) {
    const QString file =
        askFileToWrite(parent, QObject::tr("Export Linear Program"), suggestion,
                       {QObject::tr("CPLEX LP (*.lp)"), QObject::tr("Free MPS, to be maximised (*.mps)")},
                       fileKinds::program);
    if (file.isEmpty())
        return;
    auto* job = new Job(jobs, parent);
    QObject::connect(job, &Job::failed, parent, [=](const QString& message) {
        showError(parent, QObject::tr("The program was not written"), message);
        job->deleteLater();
    });
    job->start<bool>(
        QObject::tr("Writing the program"),
        [save, file](const Worker<bool>&) {
            save(file.toStdString());
            return true;
        },
        [job, parent, file](const std::shared_ptr<const bool>&, bool) {
            confirmExport(parent, file);
            job->deleteLater();
        });
}

void addProgramMenu(Workspace& workspace, QMenu& menu, QWidget& window) {
    QMenu* programs = menu.addMenu(QObject::tr("Export &Linear Program"));
    for (const std::string& method : NetworkProgram::methods())
        programs->addAction(qText(boundMethod(method).label) + "…", &window, [&workspace, &window, method] {
            exportProgram(
                workspace.jobs(), &window, qText(method),
                [network = workspace.document().studied(), method](const std::filesystem::path& file) {
                    saveBoundProgram(*network, method, file);
                });
        });
}

} // namespace trunkline
