#include "app/cli/failure_output.h"

#include "app/cli/period_flags.h"
#include "app/cli/shared_options.h"
#include "app/cli/terminal.h"
#include "core/io/tables/failure_file.h"
#include "core/io/tables/table_file.h"
#include "ui/figures/charts/plan_figures.h"

namespace trunkline::cli {
namespace {

Json failuresJson(const Network& network, const FailureStudy& study) {
    Json intact;
    if (study.intact)
        intact = Json::object({{"reward", study.intact->reward().mean},
                               {"half_width", study.intact->reward().halfWidth},
                               {"bound", study.intact->bound}});
    if (study.intact && study.intact->twoStates)
        intact.add("reward_calm", study.intact->twoStates->calm.reward)
            .add("reward_congested", study.intact->twoStates->congested.reward);
    return Json::object({{"policy", study.policy},
                         {"method", study.method},
                         {"intact", intact},
                         {"failures", tableJson(findingsOf(network, study).table)}});
}

} // namespace

void deliverFailures(const Call& call, const Network& network, const FailureStudy& study) {
    printNotices(noticesOf(study));
    const Findings findings = findingsOf(network, study);
    Json json = failuresJson(network, study);
    addPeriodsJson(json, network,
                   [&](int period) { return failuresJson(network, failuresInPeriod(study, period)); });
    if (call.has("shard"))
        json.add("shard", failureShardJson(network, study));
    call.print({.sentences = findings.sentences, .tables = {findings.table}, .json = std::move(json)});
    if (call.has("plot"))
        writePlot(call, *failureFigure(study));
}

} // namespace trunkline::cli
