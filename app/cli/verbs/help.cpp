#include "app/cli/help.h"
#include "app/cli/call.h"
#include "app/cli/terminal.h"

namespace trunkline::cli {
namespace {

void runHelp(Call& call) {
    if (call.has("man"))
        printResult(manPage());
    else if (call.has("bash-completion"))
        printResult(bashCompletion());
    else
        printResult(call.operands().empty() ? overviewHelp() : verbHelp(findVerb(call.operands().front())));
}

} // namespace

Verb helpVerb() {
    return {"help",
            "[VERB]",
            "List the verbs, or explain one",
            {{"man", "", "Print the man page's source."},
             {"bash-completion", "", "Print the completion script for bash."}},
            runHelp};
}

} // namespace trunkline::cli
