#pragma once

#include "ui/canvas/canvas.h"
#include "ui/document/new_links.h"

namespace trunkline {

/// The commands of the Edit and Network menus. Those that a table has too go to the one with the keyboard.
class EditCommands : public QObject {
    Q_OBJECT

public:
    EditCommands(Workspace& workspace, Canvas& canvas);

    void cut();
    void copy();
    void paste();
    void duplicate();
    void erase();
    void selectAll();

    void linkSelectedNodes();
    void addDemandsBetweenSelectedNodes();
    void switchSelectedLinks();
    void editPickedRoutes();
    void layOut();
    void measureLinks();

private:
    QWidget* focused() const { return canvas_.window()->focusWidget(); }
    void pasteAt(Network part, const QPointF& point);
    std::optional<NodePairs> selectedPairs();

    Workspace& workspace_;
    Document& document_;
    Canvas& canvas_;
    Job layout_;
};

} // namespace trunkline
