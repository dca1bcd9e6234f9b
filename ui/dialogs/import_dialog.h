#pragma once

#include "core/io/import/import.h"
#include "ui/jobs/job.h"

#include <QDialog>

class QLabel;
class QListWidget;

namespace trunkline {

class Banner;
class FigureView;
class ImportForm;

/// A `.trunkline` file ready to show, or a raw file for the dialog; neither where that must ask first.
struct FirstReading {
    std::optional<Imported> native;
    std::shared_ptr<const RawNetwork> raw;
    QByteArray fingerprint; ///< Of the very bytes that `native` was read from.
    bool statesUnitReward = false;
};

/// For a worker thread. Throws InputError.
FirstReading readFirst(const QString& file, const std::stop_token& stop);

/// Says what a raw file holds and lacks, and previews the network that the user's choices make of it.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `raw` is the file as already read, or null where that needs an answer from the user.
    ImportDialog(QString file, std::shared_ptr<const RawNetwork> raw, JobRunner& jobs,
                 QWidget* parent = nullptr);

    /// What the preview shows, with every node placed. Null while that is out of date or has failed.
    const std::shared_ptr<const Imported>& imported() const { return imported_; }

    /// The file, and those of its traffic.
    QStringList files() const;

    void accept() override;

private:
    void readAgain();
    void offer();
    void preview();
    void showPreview(const std::shared_ptr<const Imported>& imported);
    void showRefusal(const QString& message);
    void setImported(std::shared_ptr<const Imported> imported);

    QString file_;
    std::shared_ptr<const RawNetwork> raw_;
    std::shared_ptr<const RawNetwork> traffic_;
    std::string trafficFault_;
    std::shared_ptr<const Imported> imported_;

    QLabel* found_;
    ImportForm* form_;
    FigureView* view_;
    QLabel* size_;
    Banner* banner_;
    QListWidget* notices_;
    QPushButton* import_ = nullptr;
    Job reading_;
    Job previewing_;
};

} // namespace trunkline
