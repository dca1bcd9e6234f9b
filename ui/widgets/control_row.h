#pragma once

#include <QDoubleSpinBox>
#include <QHBoxLayout>

namespace trunkline {

/// Controls side by side, each after its label.
class ControlRow : public QHBoxLayout {
public:
    /// An empty label leaves the control alone. `name` is the control's object name.
    template <class Control>
    Control* add(const QString& label, Control* control, const char* name) {
        addLabelled(label, control, name);
        return control;
    }

private:
    void addLabelled(const QString& label, QWidget* control, const char* name);
};

/// A number without trailing zeros, in a box that stays narrow however wide its range is.
class NumberBox : public QDoubleSpinBox {
public:
    NumberBox(double least, double most, double value, int decimals);

    QString textFromValue(double value) const override;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }
    int wholeValue() const { return qRound(value()); }
};

} // namespace trunkline
