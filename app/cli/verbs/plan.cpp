#include "app/cli/design_io.h"
#include "app/cli/failure_output.h"
#include "app/cli/network_io.h"
#include "app/cli/period_flags.h"
#include "app/cli/planning_io.h"
#include "app/cli/shared_options.h"
#include "app/cli/terminal.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/strings.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/studies/planning/capacity/spending.h"
#include "core/studies/planning/erlang_calculator.h"
#include "core/studies/planning/shared_link.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "ui/figures/charts/plan_figures.h"

/// The verbs of the planning studies.
namespace trunkline::cli {
namespace {

Json estimateJson(const std::optional<Estimate>& estimate) {
    return estimate ? Json::object({{"reward", estimate->mean}, {"half_width", estimate->halfWidth}})
                    : Json();
}

void runSpend(Call& call, int circuits) {
    const DesignInput input = openDesignInput(call);
    const Network& network = input.studied;
    const Spending spending =
        spendCircuits(network, circuits, chosenPolicy(call), call.budget(), terminalProgress);
    const auto gainsOf = [](const Spending& each) {
        return Json::object({{"policy", each.policy},
                             {"predicted_gain", each.predictedGain},
                             {"before", estimateJson(each.before)},
                             {"after", estimateJson(each.after)},
                             {"gain", estimateJson(each.gain())}});
    };
    Output output = outputOf(findingsOf(network, spending), gainsOf(spending), "links");
    if (!spending.periods.empty())
        addPeriodsJson(*output.json, network, [&](int period) { return gainsOf(spending.periods[period]); });
    call.print(output);
    if (!spending.added.empty())
        saveDesign(call, input, spending.appliedTo(network));
    else if (const auto file = call.path("output"))
        printNotice("No circuits were placed, so " + file->string() + " was not written.");
}

void runValue(Call& call) {
    call.exclude("spend", "plot");
    if (call.has("output") || call.has("policy"))
        call.require("spend");
    if (const std::optional<int> circuits = call.integer("spend", 1, limits::circuits))
        return runSpend(call, *circuits);
    const bool plot = preparePlot(call);
    const Network network = openInput(call);
    const CircuitValues values = valueCircuits(network, call.budget(), terminalProgress);
    const auto outputFor = [&](const CircuitValues& each) {
        return outputOf(findingsOf(network, each), Json::object(), "links");
    };
    Output output = outputFor(values);
    if (!values.periods.empty())
        addPeriodsJson(*output.json, network,
                       [&](int period) { return *outputFor(values.periods[period]).json; });
    call.print(output);
    if (plot)
        writePlot(call, *circuitValueFigure(network, values));
}

void runFailures(Call& call) {
    FailureOptions options{.policy = chosenPolicy(call), .nodes = call.has("nodes"), .shard = shardOf(call)};
    if (const std::optional<int> choice = call.choice("method"))
        options.method = boundCatalogue()[*choice].name;
    preparePlot(call);
    const Network network = openInput(call);
    deliverFailures(call, network, studyFailures(network, options, call.budget(), terminalProgress));
}

void runEstimate(Call& call) {
    EstimateOptions options{.simulate = !call.has("instant"), .trace = preparePlot(call)};
    options.duration = call.number("duration", 1e-3, 1e6).value_or(options.duration);
    const Network network = openInput(call);
    const BlockingEstimate estimate = estimateBlocking(network, options, call.budget(), terminalProgress);
    printNotices(estimate.notices);
    const auto outputFor = [](const BlockingEstimate& each) {
        return outputOf(findingsOf(each), Json::object({{"may_be_bistable", each.mayBeBistable()}}),
                        "estimates");
    };
    Output output = outputFor(estimate);
    if (!estimate.periods.empty())
        addPeriodsJson(*output.json, network,
                       [&](int period) { return *outputFor(estimate.periods[period]).json; });
    if (call.has("demands")) {
        output.csv = output.tables.emplace_back(demandEstimates(network, estimate));
        output.json->add("demands", tableJson(*output.csv));
    }
    call.print(output);
    if (options.trace)
        writePlot(call, *traceFigure(estimate));
}

/// "25,5".
std::vector<double> numbersOf(const Call& call, const std::string& option) {
    const std::optional<std::string> list = call.text(option);
    std::vector<double> numbers;
    if (!list)
        return numbers;
    for (const std::string_view part : split(*list, ',')) {
        const std::optional<double> number = plainNumber(trimmed(part));
        if (!(number && *number >= 0))
            throw UsageError("--" + option + " is " + inQuotes(*list) +
                             ", but must be a number from 0 upwards, or several with commas between");
        numbers.push_back(*number);
    }
    return numbers;
}

void runErlang(Call& call) {
    call.exclude("load", "calls");
    if (call.has("calls"))
        call.require("duration");
    if (call.has("load") + call.has("calls") + call.has("circuits") + call.has("blocking") != 2)
        throw UsageError("give two of --load, --circuits and --blocking; --calls may stand for --load");
    const SharedLinkQuestion question{.loads = numbersOf(call, "load"),
                                      .calls = numbersOf(call, "calls"),
                                      .minutes = numbersOf(call, "duration"),
                                      .sizes = numbersOf(call, "size"),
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
    call.print(outputOf(findingsOf(answer),
                        Json::object({{"load", answer.load()},
                                      {"circuits", answer.circuits},
                                      {"blocking", answer.blocking()},
                                      {"carried", answer.carried()}}),
                        "services"));
}

/// The shared options without the list of policies, for a study whose policies are fixed.
Options simulationFlags() {
    Options options = policyFlags();
    std::erase_if(
        options, [](const Option& option) { return option.name == "policy" || option.name == "dyn-weight"; });
    return options;
}

} // namespace

Verb valueVerb() {
    return {"value", "FILE", "Rank the links by what one more circuit would earn, or place some more",
            join({{{"spend", "N", "Propose where this many circuits go, and confirm the gain by simulation."},
                   outputOption("output", "Save the network with those circuits added.", fileKinds::network)},
                  studyPolicyFlags(),
                  plotFlags(),
                  inputFlags()}),
            runValue};
}

Verb failuresVerb() {
    return {"failures", "FILE", "Find what the failure of each link costs, worst first",
            join({{{"nodes", "", "Fail each node too."},
                   shardFlag(),
                   {"method", "NAME", "The bound; by default pooled.", choicesOf(boundCatalogue())}},
                  studyPolicyFlags(),
                  boundFlags(),
                  plotFlags(),
                  inputFlags()}),
            runFailures};
}

Verb estimateVerb() {
    return {
        "estimate", "FILE", "Estimate blocking by the Erlang fixed point, and look for bistability",
        join({{{"instant", "", "Leave out the simulated figures."},
               {"demands", "", "Add each demand's blocking."},
               {"duration", "TIME", "Of the trace that --plot draws, in mean holding times; by default 50."}},
              simulationFlags(),
              plotFlags(),
              inputFlags()}),
        runEstimate};
}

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
