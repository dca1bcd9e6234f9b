#pragma once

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

} // namespace trunkline
