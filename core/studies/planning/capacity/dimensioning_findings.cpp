#include "core/policies/catalogue.h"
#include "core/studies/planning/capacity/dimensioning.h"
#include "core/studies/planning/planning_text.h"

#include <algorithm>

namespace trunkline {
namespace {

std::string savingSentence(const Design& design, const Design& direct) {
    const std::int64_t saved = direct.circuits - design.circuits;
    const std::string needs = "Direct routing needs " + groupedText(direct.circuits);
    if (saved <= 0)
        return needs + ", so this policy saves none.";
    return needs + ", so this saves " + groupedText(saved) + " (" +
           percentText(static_cast<double>(saved) / static_cast<double>(direct.circuits), 2) + ").";
}

} // namespace

Findings findingsOf(const Network& network, const Dimensioning& dimensioning) {
    const DimensionOptions& options = dimensioning.options;
    const std::optional<Design>& design = dimensioning.design;
    const std::optional<Design>& direct = dimensioning.direct;
    Findings findings{.table = {"Capacities for a blocking of " + targetText(options.blocking),
                                {{"from", "From"},
                                 {"to", "To"},
                                 {"old_capacity", "C now"},
                                 {"capacity", "C needed"},
                                 {"direct_capacity", "With direct routing"},
                                 {"use", "Use", 3, true}}}};
    if (!design || !direct)
        return {{"Stopped before any capacities were confirmed."}, findings.table};
    for (std::size_t index = 0; index < network.links.size(); ++index) {
        const Link& link = network.links[index];
        findings.table.rows.push_back({network.nodes[link.from].id, network.nodes[link.to].id,
                                       std::int64_t{link.capacity}, std::int64_t{design->capacities[index]},
                                       std::int64_t{direct->capacities[index]},
                                       design->confirmation.links[index].use});
    }
    const bool costed = std::ranges::any_of(network.links, [](const Link& link) { return link.cost != 1; });
    findings.sentences = {"Under " + std::string(policyMethod(options.policy).label) +
                          ", every demand meets " + targetText(options.blocking) + " with " +
                          countText(design->circuits, "circuit") +
                          (costed ? ", at a cost of " + significantText(design->cost, 6) : "") + "."};
    if (options.policy != policyNames::direct)
        findings.sentences.push_back(savingSentence(*design, *direct));
    const Estimate& worst = design->confirmation.demands[design->worstDemand].blocking;
    findings.sentences.push_back("In " + groupedText(design->confirmation.arrivals) +
                                 " simulated calls the worst, " + demandName(network, design->worstDemand) +
                                 ", lost " + percentText(worst.mean, 2) + " ± " +
                                 percentText(worst.halfWidth, 1, Rounding::Up) + ".");
    return findings;
}

} // namespace trunkline
