#include "app/cli/call.h"
#include "core/studies/planning/erlang_calculator.h"
#include "core/studies/planning/shared_link.h"
#include "core/support/limits.h"

namespace trunkline::cli {
namespace {

void runErlang(Call& call) {
    call.exclude("load", "calls");
    if (call.has("calls"))
        call.require("duration");
    if (call.has("load") + call.has("calls") + call.has("circuits") + call.has("blocking") != 2)
        throw UsageError("give two of --load, --circuits and --blocking; --calls may stand for --load");
    const SharedLinkQuestion question{.loads = call.numbers("load"),
                                      .calls = call.numbers("calls"),
                                      .minutes = call.numbers("duration"),
                                      .sizes = call.numbers("size"),
                                      .circuits = call.integer("circuits", 0, limits::circuits),
                                      .blocking = call.share("blocking")};
    // "1,000" must not pass for two loads.
    if (question.loads.size() + question.calls.size() > 1)
        call.require("size");
    if (!call.has("size") && !call.has("duration")) {
        const Findings findings =
            findingsOf(solveErlang({call.number("load"), question.circuits, question.blocking}));
        return call.print({.sentences = findings.sentences,
                           .tables = {findings.table},
                           .json = tableJson(findings.table).items.front()});
    }
    const SharedLinkAnswer answer = solveSharedLink(question);
    const Findings findings = findingsOf(answer);
    call.print({.sentences = findings.sentences,
                .tables = {findings.table},
                .json = Json::object({{"load", answer.load()},
                                      {"circuits", answer.circuits},
                                      {"blocking", answer.blocking()},
                                      {"carried", answer.carried()},
                                      {"services", tableJson(findings.table)}})});
}

} // namespace

Verb erlangVerb() {
    return {"erlang",
            "",
            "Solve Erlang's loss formula for the load, the circuits or the blocking",
            {{"load", "ERLANGS", "The offered load, or one for each size with commas between: 25,5."},
             {"calls", "N", "The calls in an hour, in place of the load; likewise."},
             {"duration", "MINUTES", "The mean length of a call, or one for each size."},
             {"size", "N", "The circuits that a call holds, or several: 1,5. By default 1."},
             {"circuits", "N", "The number of circuits."},
             {"blocking", "SHARE", "The share of calls lost, such as 0.01; with several sizes, the most."}},
            runErlang};
}

} // namespace trunkline::cli
