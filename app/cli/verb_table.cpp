#include "app/cli/verb.h"

namespace trunkline::cli {

Verb infoVerb();
Verb boundsVerb();
Verb simulateVerb();
Verb compareVerb();

Verb sweepVerb();
Verb mergeVerb();
Verb surfaceVerb();
Verb reportVerb();
Verb linkVerb();
Verb meshVerb();
Verb blocksVerb();

Verb valueVerb();
Verb dimensionVerb();
Verb failuresVerb();
Verb estimateVerb();
Verb assumptionsVerb();
Verb erlangVerb();

Verb importVerb();
Verb exportVerb();
Verb generateVerb();
Verb exampleVerb();
Verb helpVerb();

const std::vector<Verb>& verbTable() {
    // clang-format off
    static const std::vector<Verb> verbs{
        infoVerb(),
        boundsVerb(),
        simulateVerb(),
        compareVerb(),

        sweepVerb(),
        mergeVerb(),
        surfaceVerb(),
        reportVerb(),
        linkVerb(),
        meshVerb(),
        blocksVerb(),

        valueVerb(),
        dimensionVerb(),
        failuresVerb(),
        estimateVerb(),
        assumptionsVerb(),
        erlangVerb(),

        importVerb(),
        exportVerb(),
        generateVerb(),
        exampleVerb(),
        helpVerb(),
    };
    // clang-format on
    return verbs;
}

} // namespace trunkline::cli
