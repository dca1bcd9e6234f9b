#include "ui/widgets/availability.h"

#include <QAction>
#include <QWidget>

namespace trunkline {
namespace {

template <class Control>
void setAvailable(Control& control, const QString& presentTip, const QString& whyNot) {
    const char* const keptTip = "tipWhileAvailable";
    const QVariant kept = control.property(keptTip);
    const QString usual = kept.isValid() ? kept.toString() : presentTip;
    control.setProperty(keptTip, whyNot.isEmpty() ? QVariant() : QVariant(usual));
    control.setToolTip(whyNot.isEmpty() ? usual : whyNot);
    control.setEnabled(whyNot.isEmpty());
}

} // namespace

void setAvailable(QAction& action, const QString& whyNot) {
    // An action without a tooltip gives its text as one, which a menu should not repeat.
    setAvailable(action, action.toolTip() == action.iconText() ? QString() : action.toolTip(), whyNot);
}

void setAvailable(QWidget& widget, const QString& whyNot) {
    setAvailable(widget, widget.toolTip(), whyNot);
}

} // namespace trunkline
