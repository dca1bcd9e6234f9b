#include "core/study_catalogue/study.h"

#include "core/studies/planning/erlang_calculator.h"
#include "core/support/limits.h"

namespace trunkline {

const Study& erlangCalculator() {
    static const Study calculator{
        .name = "erlang",
        .heading = "Erlang B calculator",
        .question = "What does a single link need?",
        .meaning = "Erlang's formula: two of load, circuits and blocking give the third.",
        .options =
            {{.name = "sought",
              .kind = StudyOption::OneChoice,
              .label = "Solve for",
              .help = "The quantity to find.",
              .usual = "circuits",
              .choices = {{"load", "", "Load"}, {"circuits", "", "Circuits"}, {"blocking", "", "Blocking"}}},
             {.name = "load",
              .kind = StudyOption::Number,
              .label = "Load (erlangs)",
              .help = "The rate of calls times their mean length.",
              .usual = "100",
              .most = limits::magnitude,
              .unless = "sought"},
             {.name = "circuits",
              .kind = StudyOption::Count,
              .label = "Circuits",
              .help = "The capacity of the link.",
              .usual = "117",
              .most = limits::circuits,
              .unless = "sought"},
             {.name = "blocking",
              .kind = StudyOption::Share,
              .label = "Blocking",
              .help = "The share of calls lost.",
              .usual = "0.01",
              .unless = "sought"}},
        .run = [](const StudyCall& call) {
            return findingsOf(solveErlang(
                {call.values.number("load"), call.values.count("circuits"), call.values.number("blocking")}));
        }};
    return calculator;
}

} // namespace trunkline
