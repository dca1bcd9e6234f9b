#include "ui/tabs/plan/plan_results.h"

#include "ui/figures/charts/plan_figures.h"
#include "ui/figures/drawing.h"

namespace trunkline {
namespace {

Highlight linkHighlight(const Network& network, int link) {
    return {.caption = qText(linkName(network, link)), .links = {link}};
}

std::vector<int> capacitiesOf(const Network& network) {
    std::vector<int> capacities(network.links.size());
    std::ranges::transform(network.links, capacities.begin(), &Link::capacity);
    return capacities;
}

} // namespace

PlanResult planResult(const Network& network, const CircuitValues& circuits) {
    PlanResult result{findingsOf(network, circuits)};
    if (circuits.values.empty())
        return result;
    result.makeFigure = [network, circuits] { return circuitValueFigure(network, circuits); };
    result.colouring = {QObject::tr("Value of a circuit"), circuits.values};
    for (const int link : circuits.ranked())
        result.rowHighlights.push_back(linkHighlight(network, link));
    return result;
}

PlanResult planResult(const Network& network, const Spending& spending) {
    PlanResult result{findingsOf(network, spending)};
    if (spending.added.empty())
        return result;
    result.colouring = {QObject::tr("Circuits to add"), {spending.added.begin(), spending.added.end()}};
    for (int link = 0; link < std::ssize(spending.added); ++link)
        if (spending.added[link] > 0)
            result.rowHighlights.push_back(linkHighlight(network, link));
    result.proposedCapacities = capacitiesOf(spending.appliedTo(network));
    result.proposal = QObject::tr("Add Circuits");
    return result;
}

PlanResult planResult(const Network& network, const Dimensioning& dimensioning) {
    PlanResult result{findingsOf(network, dimensioning)};
    if (!dimensioning.design)
        return result;
    result.proposedCapacities = capacitiesOf(dimensioning.design->appliedTo(network));
    result.proposal = QObject::tr("Dimension the Links");
    result.colouring = {QObject::tr("Circuits needed"),
                        {dimensioning.design->capacities.begin(), dimensioning.design->capacities.end()}};
    for (int link = 0; link < std::ssize(network.links); ++link)
        result.rowHighlights.push_back(linkHighlight(network, link));
    return result;
}

PlanResult planResult(const Network& network, const Growth& growth) {
    return {.findings = findingsOf(network, growth), .makeFigure = [growth] { return growthFigure(growth); }};
}

PlanResult planResult(const Network& network, const FailureStudy& study) {
    PlanResult result{findingsOf(network, study), study.notices, [study] { return failureFigure(study); }};
    for (const Failure& failure : study.failures) {
        Highlight& highlight = result.rowHighlights.emplace_back();
        highlight.caption = QObject::tr("Failure of %1").arg(qText(failure.name));
        highlight.links = failure.links;
        if (failure.node)
            highlight.nodes = {*failure.node};
    }
    return result;
}

PlanResult planResult(const BlockingEstimate& estimate) {
    PlanResult result{findingsOf(estimate), estimate.notices};
    if (!estimate.fromEmpty.empty())
        result.makeFigure = [estimate] { return traceFigure(estimate); };
    return result;
}

} // namespace trunkline
