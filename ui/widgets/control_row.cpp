#include "ui/widgets/control_row.h"

#include <QLabel>

namespace trunkline {

void ControlRow::addLabelled(const QString& label, QWidget* control, const char* name) {
    control->setObjectName(name);
    if (!label.isEmpty()) {
        auto* text = new QLabel(label);
        text->setBuddy(control);
        text->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
        if (count() > 0)
            addSpacing(6);
        addWidget(text);
    }
    addWidget(control);
}

} // namespace trunkline
