#include "app/cli/routing_io.h"

#include "app/cli/period_flags.h"
#include "app/cli/terminal.h"
#include "core/io/tables/routing_table_file.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/bytes.h"
#include "core/model/periods.h"
#include "core/policies/names.h"
#include "core/studies/findings.h"
#include "core/studies/planning/plan/adoption.h"

namespace trunkline::cli {
namespace {

const std::string routingFlagName = "routing-table";

} // namespace

Option routingTableOutput(const std::string& what) {
    return outputOption(routingFlagName, "Write " + what + " to a .csv or .xlsx file.", fileKinds::table);
}

Option routingTableInput() {
    return {routingFlagName, "FILE", "Make this CSV or xlsx routing table the network's plan."};
}

void writeRoutingTable(const Call& call, const Network& network) {
    if (const auto file = call.path(routingFlagName))
        saveTable(routingTable(network), *file);
}

void writeSimulatedRouting(const Call& call, const Network& network, const Comparison& comparison) {
    const std::optional<std::string> file = call.text(routingFlagName);
    if (!file)
        return;
    const std::vector<std::string> named = call.choices("policy").value_or(std::vector<std::string>());
    const bool isNamed = named.size() == 1;
    if (isNamed ? named.front() == policyNames::planned : static_cast<bool>(network.plan)) {
        writeRoutingTable(call, network);
        return printNotice(*file + " holds the routing table of the plan.");
    }
    const SimulationResult* best = comparison.bestPolicy();
    const std::optional<Plan> plan =
        best ? adoptPolicy(network, {best->policy}, call.budget(), {showProgress}) : std::nullopt;
    if (!plan)
        return printNotice("No policy was finished, so " + *file + " was not written.");
    writeRoutingTable(call, withPlan(network, *plan));
    printNotice(*file + " holds the routing table of " + best->policy +
                (comparison.policies.size() == 1 ? "." : ", the best of these policies."));
    printNotices(adoptionNotices(best->policy));
}

Network withRoutingTable(const Call& call, const Input& input) {
    const auto file = call.path(routingFlagName);
    if (!file)
        return input.studied;
    // The table may be of the whole day, although --period takes only a part of that.
    Network day = withDayFlags(call, input.imported.network);
    const ImportedPlan imported = readRoutingTable(day, readFile(*file), file->string(), textOptions(call));
    printNotices(imported.notices);
    day.plan = imported.plan;
    if (const std::optional<std::string> period = call.text("period"))
        day = inPeriod(day, periodNamed(day, *period));
    return withPlan(input.studied, planOf(day));
}

} // namespace trunkline::cli
