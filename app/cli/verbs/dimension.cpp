#include "app/cli/verbs/dimension.h"

#include "app/cli/design_io.h"
#include "app/cli/planning_io.h"
#include "app/cli/shared_options.h"
#include "app/cli/target_flags.h"
#include "core/io/tables/design_file.h"
#include "core/studies/planning/capacity/cost_curve.h"
#include "core/support/error.h"
#include "ui/figures/charts/design_figures.h"
#include "ui/figures/charts/plan_figures.h"

namespace trunkline::cli {
namespace {

void runGrowth(Call& call, const DimensionOptions& options) {
    for (const char* other : {"output", "module", "keep-installed", "curve"})
        call.exclude("growth", other);
    const bool plot = preparePlot(call);
    const Network network = openInput(call);
    const Growth growth = findGrowth(network, options, call.budget(), terminalProgress);
    call.print(outputOf(findingsOf(network, growth),
                        Json::object({{"policy", growth.policy},
                                      {"target", options.blocking},
                                      {"factor", growth.limit ? Json(growth.limit->factor) : Json()},
                                      {"ceiling", growth.ceiling}}),
                        "trials"));
    if (plot)
        writePlot(call, *growthFigure(growth));
}

void runCurve(Call& call, const DimensionOptions& options) {
    call.exclude("curve", "output");
    const bool plot = preparePlot(call);
    const Network network = openInput(call, {.capacities = options.keepInstalled});
    const CostCurve curve = costAgainstBlocking(network, options, call.budget(), terminalProgress);
    call.print(outputOf(findingsOf(curve),
                        Json::object({{"policy", options.policy}, {"stopped", curve.stopped}}), "points"));
    if (plot)
        writePlot(call, *costCurveFigure(network, curve));
}

Json unprotectableJson(const Network& network, const std::vector<UnprotectableDemand>& demands) {
    Json list = Json::array();
    for (const UnprotectableDemand& demand : demands)
        list.append(
            Json::object({{"demand", demandName(network, demand.demand)}, {"links", demand.failures}}));
    return list;
}

/// NAME_circuits and NAME_cost, which are null where the design was stopped.
void addComparison(Json& json, const std::string& name, const std::optional<Design>& design) {
    json.add(name + "_circuits", design ? Json(design->circuits) : Json());
    json.add(name + "_cost", design ? Json(design->cost) : Json());
}

Json designJson(const Network& network, const Dimensioning& dimensioning, const Design& design) {
    const DimensionOptions& options = dimensioning.options;
    Json json = Json::object({{"policy", design.confirmation.policy},
                              {"target", options.blocking},
                              {"circuits", design.circuits},
                              {"cost", design.cost}});
    addComparison(json, "direct", dimensioning.direct);
    const Estimate& worst = design.confirmation.demands[design.worstDemand].blocking;
    json.add("worst_demand", demandName(network, design.worstDemand));
    json.add("worst_blocking", worst.mean);
    json.add("half_width", worst.halfWidth);
    json.add("arrivals", design.confirmation.arrivals);
    json.add("floor", dimensioning.floor);
    json.add("above_floor", dimensioning.aboveFloor());
    json.add("stopped", dimensioning.stopped);
    if (network.periods.size() > 1) {
        json.add("worst_period", network.periods[design.worstPeriod].id);
        addComparison(json, "peak", dimensioning.atOwnPeaks);
    }
    if (options.surviveLinks) {
        json.add("failure_target", options.failureBlocking.value_or(options.blocking));
        json.add("worst_failure", design.worstFailure.empty() ? Json() : Json(design.worstFailure.name));
        addComparison(json, "unprotected", dimensioning.unprotected);
        json.add("unprotectable", unprotectableJson(network, dimensioning.unprotectable));
    }
    return json;
}

void deliverDesign(const Call& call, const DesignInput& input, const Dimensioning& dimensioning) {
    const Network& network = input.studied;
    if (!dimensioning.design)
        throw InputError("stopped before any capacities were confirmed");
    call.print(outputOf(findingsOf(network, dimensioning),
                        designJson(network, dimensioning, *dimensioning.design), "links"));
    saveDesign(call, input, dimensioning.design->appliedTo(network));
    if (call.has("plot"))
        writePlot(call, dimensioning.atOwnPeaks ? *peakSavingFigure(network, dimensioning)
                                                : *designCostFigure(network, dimensioning));
}

void runShard(Call& call, const DimensionOptions& options) {
    call.require("survive");
    for (const char* other : {"growth", "curve", "output", "plot"})
        call.exclude("shard", other);
    const Shard shard = shardOf(call);
    const DesignInput input = openDesignInput(call, {.capacities = options.keepInstalled});
    const Network& network = input.studied;
    const std::optional<DesignShard> found =
        findDesignShard(network, options, shard, call.budget(), terminalProgress);
    if (!found)
        throw InputError("stopped before any capacities were confirmed");
    Table table{"Capacities of shard " + *call.text("shard"), {{"link", "Link"}, {"capacity", "C needed"}}};
    for (int link = 0; link < std::ssize(network.links); ++link)
        table.rows.push_back({linkName(network, link), std::int64_t{found->capacities[link]}});
    call.print({.sentences = {"These capacities are confirmed for a share of the failures only. Save each "
                              "shard with --json, and join them with merge."},
                .tables = {table},
                .json = Json::object({{"shard", designShardJson(network, options, *found, input.whole)}})});
}

void runDimension(Call& call) {
    const DimensionOptions options = targetOptions(call, "blocking", chosenPolicy(call));
    if (call.has("shard"))
        return runShard(call, options);
    if (call.has("growth"))
        return runGrowth(call, options);
    if (call.has("curve"))
        return runCurve(call, options);

    preparePlot(call);
    const DesignInput input = openDesignInput(call, {.capacities = options.keepInstalled});
    deliverDesign(call, input, dimension(input.studied, options, call.budget(), terminalProgress));
}

} // namespace

void mergeDesigns(const Call& call) {
    const DesignFile file = readDesignShards(call.operands());
    deliverDesign(
        call, {file.network, file.whole},
        mergeDesignShards(file.network, file.options, file.shards, call.budget(), terminalProgress));
}

Verb dimensionVerb() {
    return {
        "dimension", "FILE",
        "Find capacities at which every demand meets a target blocking, and a floor under their cost",
        join({{{"blocking", "SHARE", "The most that any demand may lose, in any period; by default 0.01."}},
              targetFlags(),
              {{"curve", "", "Find the cost and its floor for targets from 5% down to 0.1%."},
               {"growth", "",
                "Keep the capacities, and find how far traffic can grow before the target is missed."},
               outputOption("output", "Save the network with the new capacities.", fileKinds::network)},
              {shardFlag()},
              studyPolicyFlags(),
              plotFlags(),
              inputFlags()}),
        runDimension};
}

} // namespace trunkline::cli
