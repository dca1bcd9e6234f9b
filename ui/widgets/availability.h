#pragma once

#include <QString>

class QAction;
class QWidget;

namespace trunkline {

/// Enables a control if there is no reason against it. Otherwise the reason stands in for its tooltip.
void setAvailable(QAction& action, const QString& whyNot);
void setAvailable(QWidget& widget, const QString& whyNot);

} // namespace trunkline
