#pragma once

#include "core/io/import/import.h"

#include <QObject>

class QCheckBox;
class QComboBox;
class QFormLayout;

namespace trunkline {

class NumberBox;

/// The import form's questions about units, holding times, periods and names. Each stays out of sight until a
/// reader's message names its option of the command line.
class ImportUnits : public QObject {
    Q_OBJECT

public:
    /// Adds its rows to the form.
    explicit ImportUnits(QFormLayout* rows);

    /// Shows the questions that the message raises, and returns the field of the first, if there is one.
    QWidget* ask(const QString& message);

    /// With the answers about the capacities, or the traffic, or both.
    ReadOptions answered(ReadOptions options, bool ofCapacities, bool ofTraffic) const;
    SeriesChoice series() const;

signals:
    void readingChanged();
    void optionsChanged();

private:
    QComboBox* addUnits(const char* name, const QString& label, const QString& tip, const QStringList& units);

    QFormLayout* rows_;
    QComboBox* capacityUnit_;
    QComboBox* trafficUnit_;
    NumberBox* holdingTime_;
    QComboBox* holdingUnit_;
    QComboBox* series_;
    QCheckBox* exactNames_;
};

} // namespace trunkline
