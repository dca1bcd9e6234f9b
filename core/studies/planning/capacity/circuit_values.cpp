#include "core/studies/planning/capacity/circuit_values.h"

#include "core/policies/names.h"
#include "core/studies/planning/capacity/link_gains.h"
#include "core/studies/planning/trial.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

// The model errs by about a tenth of the mean value, so a simulation is worth having at half of that.
constexpr double wantedShareOfMeanValue = 0.05;
constexpr double mostArrivalsInAll = 4e8;

void simulateEachLink(const Network& network, CircuitValues& circuits, const Budget& budget,
                      const StudyProgress& progress) {
    const std::vector<int> links = circuits.ranked();
    const auto count = static_cast<double>(links.size());
    double wanted = 0;
    for (const int link : links)
        wanted += wantedShareOfMeanValue * circuits.values[link] / count;
    const auto simulated = [&](const Network& variant, double arrivals, int run) {
        const SimulationOptions options{.arrivals = static_cast<std::int64_t>(arrivals),
                                        .seed = network.settings.seed + run};
        return tryPolicy(routeNetwork(variant, budget.stop), policyNames::price, network.settings, options,
                         budget, progress.part(run / (count + 2), (run + 1) / (count + 2)));
    };

    constexpr double pilotArrivals = 1e6;
    const auto pilot = wanted > 0 ? simulated(network, pilotArrivals, 0) : std::nullopt;
    if (!pilot)
        return;
    const double arrivals = pilotArrivals * std::max(1.0, std::pow(pilot->reward.halfWidth / wanted, 2));
    if (arrivals * (count + 4) > mostArrivalsInAll)
        return;
    // Every link is measured against this one run, so it is the longest.
    const auto base = simulated(network, 4 * arrivals, 1);
    for (int place = 0; base && place < std::ssize(links); ++place) {
        Network larger = network;
        if (++larger.links[links[place]].capacity > limits::circuits)
            continue;
        if (const auto more = simulated(larger, arrivals, place + 2)) {
            circuits.values[links[place]] = std::max(0.0, more->reward.mean - base->reward.mean);
            circuits.halfWidths[links[place]] = std::hypot(more->reward.halfWidth, base->reward.halfWidth);
        }
    }
}

} // namespace

std::vector<int> CircuitValues::ranked() const {
    std::vector<int> links(values.size());
    std::iota(links.begin(), links.end(), 0);
    std::erase_if(links, [&](int link) { return std::isnan(values[link]); });
    std::ranges::stable_sort(links, std::greater(), [&](int link) { return values[link]; });
    return links;
}

CircuitValues valueCircuits(const Network& network, const Budget& budget, const StudyProgress& progress,
                            const std::function<void(const CircuitValues&)>& onModel) {
    progress(0, "measuring what each link is worth");
    const LinkGains gains(network, budget);
    CircuitValues circuits{std::vector<double>(network.links.size(), std::nan("")),
                           std::vector<std::optional<double>>(network.links.size())};
    for (int link = 0; link < std::ssize(network.links) && !budget.exhausted(); ++link)
        if (network.links[link].enabled)
            circuits.values[link] = gains.ofAdding(link, network.links[link].capacity, 1);
    if (budget.exhausted())
        return {};
    if (onModel)
        onModel(circuits);
    simulateEachLink(network, circuits, budget, progress);
    return circuits;
}

Findings findingsOf(const Network& network, const CircuitValues& circuits) {
    Findings findings{.table = {"The value of one more circuit",
                                {{"from", "From"},
                                 {"to", "To"},
                                 {"capacity", "C"},
                                 {"value", "Reward gained", 3},
                                 {"half_width", "± 95%", 1},
                                 {"cost", "Cost"},
                                 {"value_per_cost", "Gain ÷ cost", 3}}}};
    const std::vector<int> ranked = circuits.ranked();
    for (const int index : ranked) {
        const Link& link = network.links[index];
        const double value = circuits.values[index];
        const std::optional<double>& halfWidth = circuits.halfWidths[index];
        findings.table.rows.push_back({network.nodes[link.from].id, network.nodes[link.to].id,
                                       std::int64_t{link.capacity}, value,
                                       halfWidth ? Cell(*halfWidth) : Cell(), link.cost,
                                       link.cost > 0 ? Cell(value / link.cost) : Cell()});
    }
    if (circuits.values.size() != network.links.size())
        findings.sentences = {"Stopped before the links were measured."};
    else if (ranked.empty() || circuits.values[ranked[0]] < 1e-12)
        findings.sentences = {"Another circuit would earn nothing on any link."};
    else
        findings.sentences = {"One more circuit is worth most on " + linkName(network, ranked[0]) +
                              ", where it would earn about " +
                              significantText(circuits.values[ranked[0]], 2) + "."};
    if (std::ranges::any_of(ranked, [&](int link) { return !circuits.halfWidths[link]; }))
        findings.sentences.emplace_back(
            "Values without an interval are estimates that treat links as independent.");
    return findings;
}

} // namespace trunkline
