#include "core/studies/planning/capacity/growth.h"

#include "core/policies/catalogue.h"
#include "core/scenario/scenario.h"
#include "core/studies/planning/planning_text.h"

#include <algorithm>

namespace trunkline {
namespace {

/// A run that fails to confirm a target has not shown that it is missed, unless its whole interval is above.
bool isInDoubtToday(const Growth& growth) {
    const auto today = std::ranges::find(growth.trials, 1.0, &Growth::Trial::factor);
    return today != growth.trials.end() && today->blocking.mean - today->blocking.halfWidth <= today->target;
}

std::string worstText(const Network& network, const Growth::Trial& trial) {
    return demandName(network, trial.worstDemand) + scenarioText(network, trial.period, trial.failure);
}

std::string ceilingSentence(double ceiling) {
    return ceiling >= 1 ? "Under no policy on these routes can it grow by more than " +
                              percentText(ceiling - 1, 2, Rounding::Up) + "."
                        : "Under any policy on these routes it would have to fall by at least " +
                              percentText(1 - ceiling, 2, Rounding::Down) + ".";
}

Chart growthChart(const Growth& growth) {
    Plot plot{.x = {.title = "Load (factor on all rates)", .key = "factor"},
              .y = {.title = "The worst demand's blocking",
                    .key = "blocking",
                    .logarithmic = true,
                    .percent = true},
              .series = {{std::string(policyMethod(growth.policy).label)}},
              .guides = {{Guide::Horizontal, growth.target, "Target"}}};
    if (growth.ceiling)
        plot.guides.insert(plot.guides.end(), {{Guide::Vertical, *growth.ceiling, "Ceiling for any policy"}});
    for (const Growth::Trial& trial : growth.trials)
        plot.series[0].points.push_back({trial.factor, trial.blocking.mean, trial.blocking.halfWidth});
    return {.title = "Room for growth",
            .caption = "The worst demand's blocking as all traffic grows.",
            .plot = std::move(plot)};
}

} // namespace

Findings findingsOf(const Network& network, const Growth& growth) {
    Findings findings{.table = {"The worst blocking at each load tried",
                                {{"factor", "Factor", 4, false, Rounding::Down},
                                 {"offered_load", "Erlangs", 5, false, Rounding::Down},
                                 {"worst_demand", "Worst demand"},
                                 {"blocking", "Blocking", 3, true},
                                 {"half_width", "± 95%", 2, true, Rounding::Up},
                                 {"met", "Target met"}}}};
    for (const Growth::Trial& trial : growth.trials)
        findings.table.rows.push_back({trial.factor, trial.factor * offeredLoad(network),
                                       worstText(network, trial), trial.blocking.mean,
                                       trial.blocking.halfWidth, trial.met ? "yes" : "no"});
    findings.charts = {growthChart(growth)};
    findings.json = Json::object({{"policy", growth.policy},
                                  {"target", growth.target},
                                  {"factor", growth.limit ? Json(growth.limit->factor) : Json()},
                                  {"ceiling", growth.ceiling},
                                  {"trials", tableJson(findings.table)}});
    if (!growth.limit) {
        findings.sentences = {"Stopped before the limit was confirmed."};
        return findings;
    }
    const double factor = growth.limit->factor;
    const std::string under = "Under " + std::string(policyMethod(growth.policy).label);
    // The target is confirmed at this load and no higher, so each figure rounds towards less traffic.
    const std::string change =
        percentText(zeroIfNegligible(std::abs(factor - 1)), 2, factor >= 1 ? Rounding::Down : Rounding::Up) +
        ", to " + significantText(factor * offeredLoad(network), 4, Rounding::Down) + " erlangs";
    findings.sentences = {
        factor >= 1
            ? under + ", traffic can grow by " + change + ", before a demand loses more than " +
                  (growth.hasOtherTargets ? "its target" : targetText(growth.target)) + "."
            : under +
                  (growth.hasOtherTargets ? ", a target" : ", the target of " + targetText(growth.target)) +
                  (isInDoubtToday(growth) ? " is too close to confirm" : " is missed already") +
                  ": traffic would have to fall by " + change + ".",
        "The first to miss it is " + worstText(network, *growth.limit) + "."};
    if (growth.ceiling)
        findings.sentences.insert(findings.sentences.begin() + 1, ceilingSentence(*growth.ceiling));
    if (const std::vector<int>& cutOff = growth.cutOff; !cutOff.empty())
        findings.sentences.push_back(
            "Some failure leaves " + countText(std::ssize(cutOff), "demand") +
            " without a route at any load: " +
            someNames(std::ssize(cutOff), [&](int place) { return demandName(network, cutOff[place]); }) +
            ". The figures for that failure are for the others.");
    return findings;
}

} // namespace trunkline
