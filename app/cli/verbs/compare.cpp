#include "app/cli/network_io.h"
#include "app/cli/shared_options.h"
#include "app/cli/terminal.h"
#include "core/io/tables/table_file.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/policies/price_table.h"
#include "core/studies/compare/compare_summary.h"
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
    CompareOptions options;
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
    Table all;
    for (std::size_t index = 0; index < comparison.policies.size(); ++index) {
        const SimulationResult& result = comparison.policies[index];
        Table table = tableOf(network, result);
        policies.items[index].add(key, tableJson(table));
        output.tables.push_back(table);
        all.columns = {{"policy", "Policy"}};
        all.columns.insert(all.columns.end(), table.columns.begin(), table.columns.end());
        for (std::vector<Cell>& row : table.rows) {
            row.insert(row.begin(), result.policy);
            all.rows.push_back(std::move(row));
        }
    }
    output.csv = std::move(all);
}

void addBounds(const Comparison& comparison, Output& output) {
    output.tables.push_back(boundTable(comparison));
    output.json->add("bounds", tableJson(output.tables.back()));
}

void addPolicies(const Call& call, const Network& network, const Comparison& comparison, Output& output) {
    output.tables.push_back(policyTable(comparison));
    Json policies = tableJson(output.tables.back());
    if (call.has("links"))
        addDetails("links", linkTable, network, comparison, policies, output);
    if (call.has("demands"))
        addDetails("demands", demandTable, network, comparison, policies, output);
    output.json->add("policies", std::move(policies));
}

/// Scripts know a method by its name, not by its label.
Table tableForScripts(const Comparison& comparison) {
    Table table = comparisonTable(comparison);
    auto row = table.rows.begin();
    for (const Bound& bound : comparison.bounds)
        (*row++)[1] = bound.method;
    for (const SimulationResult& result : comparison.policies)
        (*row++)[1] = result.policy;
    return table;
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
        output.json->add("bottlenecks", tableJson(*output.csv));
    }
    call.print(output);
}

void runSimulate(Call& call) {
    Network network = openInput(call);
    network.settings.bounds.emplace();
    const Comparison comparison = runComparison(call, network);
    Output output = startOutput(network, comparison);
    addPolicies(call, network, comparison, output);
    call.print(output);
    writePrices(call, network, comparison);
}

void runCompare(Call& call) {
    const bool plot = preparePlot(call);
    const Network network = openInput(call);
    const Comparison comparison = runComparison(call, network);
    Output output = startOutput(network, comparison);
    output.csv = tableForScripts(comparison);
    addBounds(comparison, output);
    addPolicies(call, network, comparison, output);
    output.json->add("gap", comparison.gap());
    call.print(output);
    using Measure = ComparisonFigure::Measure;
    if (plot)
        writePlot(call, ComparisonFigure(comparison, call.has("loss") ? Measure::Loss : Measure::Reward));
    writePrices(call, network, comparison);
}

} // namespace

Verb boundsVerb() {
    return {"bounds", "FILE", "Find how much any policy could earn",
            join({{{"bottlenecks", "", "Add the cuts of the network that hold the best bound down."}},
                  boundFlags(),
                  inputFlags()}),
            runBounds};
}

Verb simulateVerb() {
    return {"simulate", "FILE", "Find how much each routing policy earns",
            join({detailFlags(), policyFlags(), inputFlags()}), runSimulate};
}

Verb compareVerb() {
    return {"compare", "FILE", "Set the policies beside the bounds: which is best, and how far from optimal",
            join({detailFlags(),
                  {{"loss", "", "Plot the share of the reward that is lost, not the reward."}},
                  boundFlags(),
                  policyFlags(),
                  plotFlags(),
                  inputFlags()}),
            runCompare};
}

} // namespace trunkline::cli
