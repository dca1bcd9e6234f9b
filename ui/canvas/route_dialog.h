#pragma once

class QWidget;

namespace trunkline {

class Workspace;

/// Lets the user tick, order and type the routes of a demand, as the Routes table shows them, and applies
/// them as one edit.
void editRoutes(Workspace& workspace, int demand, QWidget* parent);

} // namespace trunkline
