#include "core/studies/planning/erlang_calculator.h"

#include "core/link/erlang.h"
#include "core/studies/planning/planning_text.h"
#include "core/support/error.h"
#include "core/support/input_range.h"
#include "core/support/text.h"

namespace trunkline {

ErlangAnswer solveErlang(const ErlangQuestion& question) {
    const auto& [load, circuits, blocking] = question;
    if (load.has_value() + circuits.has_value() + blocking.has_value() != 2)
        throw InputError("give two of the load, the circuits and the blocking");
    requireAmount("the load", load.value_or(0));
    requireCircuits("the number of circuits", circuits.value_or(0));
    if (blocking && !(*blocking > 0 && *blocking < 1))
        throw InputError("the blocking is " + percentText(*blocking) +
                         ", but must be above 0% and below 100%");
    if (!load && circuits == 0)
        throw InputError("without circuits every call is lost, whatever the load");

    ErlangAnswer answer;
    answer.load = load ? *load : erlangLoad(*circuits, *blocking);
    answer.circuits = circuits ? *circuits : erlangCircuits(*load, *blocking);
    answer.blocking = answer.load > 0 ? erlangB(answer.load, answer.circuits) : 0;
    answer.carried = erlangCarried(answer.load, answer.circuits);
    return answer;
}

Findings findingsOf(const ErlangAnswer& answer) {
    // Erlang's formula is exact however small, but a percentage with an exponent is easily misread.
    const bool asPercent = answer.blocking == 0 || answer.blocking >= negligibleShare;
    return {
        {"Offered " + significantText(answer.load, 6) + " erlangs, " + countText(answer.circuits, "circuit") +
         (answer.circuits == 1 ? " loses " : " lose ") +
         (asPercent ? percentText(answer.blocking, 5) : "a share of " + significantText(answer.blocking, 5)) +
         " of calls."},
        {"Erlang B",
         {{"load", "Offered (erlangs)", 8},
          {"circuits", "Circuits"},
          {"blocking", "Blocking", 8, asPercent},
          {"carried", "Carried (erlangs)", 8}},
         {{answer.load, std::int64_t{answer.circuits}, answer.blocking, answer.carried}}}};
}

} // namespace trunkline
