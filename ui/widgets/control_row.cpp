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

NumberBox::NumberBox(double least, double most, double value, int decimals) {
    setDecimals(decimals);
    setRange(least, most);
    setValue(value);
    setAccelerated(true);
}

QString NumberBox::textFromValue(double value) const {
    return locale().toString(value, 'f', QLocale::FloatingPointShortest).remove(locale().groupSeparator());
}

QSize NumberBox::sizeHint() const {
    return {fontMetrics().horizontalAdvance("000000") + 28, QDoubleSpinBox::sizeHint().height()};
}

} // namespace trunkline
