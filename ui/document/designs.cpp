#include "ui/document/designs.h"

#include "ui/document/workspace.h"

namespace trunkline {

Designs& Designs::of(Workspace& workspace) {
    auto* existing = workspace.findChild<Designs*>();
    return existing != nullptr ? *existing : *new Designs(workspace);
}

Designs::Designs(Workspace& workspace) : QObject(&workspace) {
    connect(&workspace.document(), &Document::changed, this, [this](Changes changes) {
        if (!outdatesResults(changes))
            return;
        dimensioning.reset();
        costCurve.reset();
    });
}

} // namespace trunkline
