#include "app/cli/verb.h"

namespace trunkline::cli {

Verb infoVerb();
Verb boundsVerb();
Verb simulateVerb();
Verb compareVerb();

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

        generateVerb(),
        exampleVerb(),
        helpVerb(),
    };
    // clang-format on
    return verbs;
}

} // namespace trunkline::cli
