#include "ui/document/designs.h"

#include "ui/document/workspace.h"

namespace trunkline {
namespace {

/// A design has a policy of its own, so the choice of methods to compare has no bearing on it.
Network propertiesThatMatter(Document& document) {
    Network properties = document.properties();
    properties.settings.bounds.reset();
    properties.settings.policies.reset();
    return properties;
}

} // namespace

Designs& Designs::of(Workspace& workspace) {
    auto* existing = workspace.findChild<Designs*>();
    return existing != nullptr ? *existing : *new Designs(workspace);
}

Designs::Designs(Workspace& workspace) : QObject(&workspace) {
    Document& document = workspace.document();
    connect(&document, &Document::changed, this,
            [this, &document, known = propertiesThatMatter(document)](Changes changes) mutable {
                const Network before = std::exchange(known, propertiesThatMatter(document));
                if (!outdatesResults(changes) || (changes == Change::Settings && known == before))
                    return;
                dimensioning.reset();
                costCurve.reset();
            });
}

} // namespace trunkline
