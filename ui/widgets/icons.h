#pragma once

#include <QIcon>

namespace trunkline {

/// resources/icons/NAME.svg, with `currentColor` drawn in the palette's text colour, whatever that is by
/// then.
QIcon icon(const QString& name);

} // namespace trunkline
