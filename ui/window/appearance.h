#pragma once

namespace trunkline {

enum class Appearance { System, Light, Dark };

/// The one that the user last chose.
Appearance savedAppearance();

/// Recolours every window, and remembers the choice.
void setAppearance(Appearance appearance);

} // namespace trunkline
