#pragma once

#include "core/io/import/import.h"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QSpinBox;

namespace trunkline {

/// The choices that make a raw file into a loss network. It shows only those that the file leaves open.
class ImportForm : public QWidget {
    Q_OBJECT

public:
    explicit ImportForm(QWidget* parent = nullptr);

    /// Fits the choices to a file that has just been read, and sets them as suggested.
    void offer(const RawNetwork& raw, const ImportOptions& suggested);
    void useTrafficFile(const QString& file);

    ReadOptions readOptions() const;
    QString trafficFile() const;
    bool wantsTrafficFile() const;

    /// All but the traffic file, which the caller reads.
    ImportOptions importOptions() const;

signals:
    void readingChanged(); ///< The files must be read again.
    void optionsChanged();

private:
    QComboBox* addChoice(const char* name, const QString& label, const QString& tip);
    template <class Box>
    Box* addNumber(const char* name, const QString& label, const QString& tip);
    void chooseTraffic();
    void chooseCapacities();
    void showWhatApplies();

    QFormLayout* rows_;
    QComboBox* layer_;
    QComboBox* encoding_;
    QComboBox* decimal_;
    QComboBox* direction_;
    QComboBox* capacities_;
    QSpinBox* circuits_;
    QDoubleSpinBox* blocking_;
    QSpinBox* missing_;
    QDoubleSpinBox* unit_;
    QComboBox* traffic_;
    QDoubleSpinBox* load_;
    QComboBox* routing_;
    QSpinBox* routeCount_;

    std::string capacityColumn_;
    QString trafficFile_;
    bool someLackCapacity_ = false;
};

} // namespace trunkline
