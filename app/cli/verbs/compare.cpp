#include "app/cli/network_io.h"
#include "app/cli/shared_options.h"
#include "app/cli/terminal.h"
#include "core/io/tables/answer_json.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/bytes.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/policies/price_table.h"
#include "core/studies/compare/brief_tables.h"
#include "core/studies/compare/compare_summary.h"
#include "core/support/table_shape.h"
#include "ui/figures/charts/comparison_figure.h"

/// `compare`, and its two halves: `bounds` and `simulate`.
namespace trunkline::cli {
namespace {

Options detailFlags() {
    return {{"links", "", "Add each link's use, blocking and reserve under each policy."},
            {"demands", "", "Add each demand's blocking under each policy."},
            {"prices", "OUT", "Write the link prices of the policy \"price\" to a .csv or .xlsx file."}};
}

Comparison runComparison(const Call& call, const Network& network) {
    if (const auto file = call.text("prices"))
        checkTableFileName(*file);
    if (call.has("csv"))
        call.exclude("links", "demands");
    CompareOptions options{.outlook = !call.has("csv")}; // The tables have no place for it.
    options.onProgress = [](const Comparison& soFar) { showProgress(soFar.progress, soFar.activity); };
    Comparison comparison = compare(network, options, call.budget());
    printNotices(comparison.notices);
    return comparison;
}

void writePrices(const Call& call, const Network& network, const Comparison& comparison) {
    const auto file = call.text("prices");
    if (!file || call.budget().exhausted())
        return;
    const Policy policy =
        makePolicy(*comparison.routed, policyNames::price, policyOptions(network.settings), call.budget());
    saveTable(priceTable(network, policy), *file);
}

/// One table for each policy; in CSV, a single table with the policy in its first column.
void addDetails(const std::string& key, Table (*tableOf)(const Network&, const SimulationResult&),
                const Network& network, const Comparison& comparison, Json& policies, Output& output) {
    std::vector<Table> tables;
    std::vector<std::string> names;
    for (std::size_t index = 0; index < comparison.policies.size(); ++index) {
        names.push_back(comparison.policies[index].policy);
        tables.push_back(tableOf(network, comparison.policies[index]));
        policies.items[index].add(key, tableJson(tables.back()));
    }
    output.tables.insert(output.tables.end(), tables.begin(), tables.end());
    output.brief.insert(output.brief.end(), tables.begin(), tables.end());
    output.csv = stackedTables(tables, {"policy", "Policy"}, names);
}

void addBounds(const Comparison& comparison, Output& output) {
    output.tables.push_back(boundTable(comparison));
    output.brief.push_back(briefBoundTable(comparison));
    output.json->add("bounds", tableJson(output.tables.back()));
}

void addPolicies(const Call& call, const Network& network, const Comparison& comparison, Output& output) {
    output.tables.push_back(policyTable(comparison));
    output.brief.push_back(briefPolicyTable(comparison));
    Json policies = tableJson(output.tables.back());
    if (call.has("links"))
        addDetails("links", linkTable, network, comparison, policies, output);
    if (call.has("demands"))
        addDetails("demands", demandTable, network, comparison, policies, output);
    output.json->add("policies", std::move(policies));
}

Output startOutput(const Network& network, const Comparison& comparison) {
    return {.sentences = answerSentences(comparison),
            .json = Json::object({{"network", networkSummary(network, comparison.routed->routes.size())}})};
}

void runBounds(Call& call) {
    Network network = openInput(call);
    network.settings.policies.emplace();
    const Comparison comparison = runComparison(call, network);
    Output output = startOutput(network, comparison);
    addBounds(comparison, output);
    if (const Bound* best = comparison.bestBound(); best && call.has("bottlenecks")) {
        output.csv = bottleneckTable(network, *best);
        output.tables.push_back(*output.csv);
        output.brief.push_back(*output.csv);
        output.json->add("bottlenecks", tableJson(*output.csv));
    }
    addAnswerKeys(comparison, *output.json);
    call.print(output);
}

void runSimulate(Call& call) {
    Network network = openInput(call);
    network.settings.bounds.emplace();
    const Comparison comparison = runComparison(call, network);
    Output output = startOutput(network, comparison);
    addPolicies(call, network, comparison, output);
    addAnswerKeys(comparison, *output.json);
    call.print(output);
    writePrices(call, network, comparison);
}

ComparisonMeasure plottedMeasure(const Call& call, const Comparison& comparison) {
    if (call.has("loss"))
        return ComparisonMeasure::Loss;
    // A script that reads the figure's data must not find other columns at another load.
    const bool forScript = extensionOf(call.text("plot").value_or("")) == "csv";
    return call.has("reward") || forScript ? ComparisonMeasure::Reward : usualMeasure(comparison);
}

void runCompare(Call& call) {
    call.exclude("loss", "reward");
    const bool plot = preparePlot(call);
    const Network network = openInput(call);
    const Comparison comparison = runComparison(call, network);
    Output output = startOutput(network, comparison);
    output.csv = comparisonTableForScripts(comparison);
    addBounds(comparison, output);
    addPolicies(call, network, comparison, output);
    output.json->add("gap", comparison.gap());
    addAnswerKeys(comparison, *output.json);
    call.print(output);
    if (plot)
        writePlot(call, ComparisonFigure(comparison, plottedMeasure(call, comparison)));
    writePrices(call, network, comparison);
}

} // namespace

Verb boundsVerb() {
    return {"bounds", "FILE", "Find the least that any policy could lose, and the most that it could earn",
            join({{{"bottlenecks", "", "Add the cuts of the network that hold the best bound down."}},
                  boundFlags(),
                  inputFlags()}),
            runBounds};
}

Verb simulateVerb() {
    return {"simulate", "FILE", "Find what each routing policy loses and earns",
            join({detailFlags(), policyFlags(), inputFlags()}), runSimulate};
}

Verb compareVerb() {
    return {"compare", "FILE",
            "Set the policies beside the bounds: what is lost, and how much more could be carried",
            join({detailFlags(),
                  {{"loss", "",
                    "Plot the share of the reward that is lost; the default where that is under 10%."},
                   {"reward", "", "Plot the reward, however little is lost."}},
                  boundFlags(),
                  policyFlags(),
                  plotFlags(),
                  inputFlags()}),
            runCompare};
}

} // namespace trunkline::cli
