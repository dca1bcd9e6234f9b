#include "ui/document/study_answers.h"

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

StudyAnswers& StudyAnswers::of(Workspace& workspace) {
    auto* existing = workspace.findChild<StudyAnswers*>();
    return existing != nullptr ? *existing : *new StudyAnswers(workspace);
}

StudyAnswers::StudyAnswers(Workspace& workspace) : QObject(&workspace) {
    Document& document = workspace.document();
    connect(&document, &Document::changed, this,
            [this, &document, known = propertiesThatMatter(document)](Changes changes) mutable {
                const Network before = std::exchange(known, propertiesThatMatter(document));
                const bool onlyMethods = changes == Change::Settings && known == before;
                if (outdatesResults(changes))
                    std::erase_if(byStudy, [&](const auto& answer) {
                        return !onlyMethods || !answer.second.findings->proposal;
                    });
            });
}

} // namespace trunkline
