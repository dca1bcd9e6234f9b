#include "ui/tabs/plan/plan_results.h"

#include "ui/figures/charts/plan_figures.h"
#include "ui/figures/drawing.h"

namespace trunkline {
namespace {

Highlight linkHighlight(const Network& network, int link) {
    return {.caption = qText(linkName(network, link)), .links = {link}};
}

/// Offers the capacities of `changed` as an edit, and marks each link that it touches with its gain or loss.
void propose(PlanResult& result, const QString& name, const Network& network, const Network& changed) {
    result.proposal = name;
    result.changes = capacityChanges(network, changed);
    for (const Link& link : changed.links)
        result.proposedCapacities.push_back(link.capacity);
}

PlanFigure searchView(const std::shared_ptr<const Network>& network, const DimensionOptions& options,
                      const std::vector<SearchStep>& steps) {
    return {QObject::tr("Search"), [=] { return searchFigure(*network, options, steps); }};
}

} // namespace

PlanResult planResult(const Network& network, const CircuitValues& circuits) {
    PlanResult result{findingsOf(network, circuits)};
    if (circuits.values.empty())
        return result;
    result.figures = {
        {QObject::tr("Figure"), [network, circuits] { return circuitValueFigure(network, circuits); }}};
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
    propose(result, QObject::tr("Add Circuits"), network, spending.appliedTo(network));
    return result;
}

PlanResult planResult(const Network& network, const Dimensioning& dimensioning,
                      const std::vector<SearchStep>& steps) {
    PlanResult result{.findings = findingsOf(network, dimensioning),
                      .foldedColumns = {"direct_capacity", "peak_capacity", "unprotected_capacity", "use"}};
    if (!dimensioning.design)
        return result;
    const auto shared = std::make_shared<const Network>(network);
    const auto answer = result.dimensioning = std::make_shared<const Dimensioning>(dimensioning);
    result.figures = {{QObject::tr("Cost"), [=] { return designCostFigure(*shared, *answer); }}};
    if (dimensioning.atOwnPeaks)
        result.figures.push_back({QObject::tr("Saving"), [=] { return peakSavingFigure(*shared, *answer); }});
    result.figures.push_back(searchView(shared, dimensioning.options, steps));

    propose(result, QObject::tr("Dimension the Links"), network, dimensioning.design->appliedTo(network));
    const bool upgrade = dimensioning.options.keepInstalled;
    result.colouring = {upgrade ? QObject::tr("Circuits to add") : QObject::tr("Circuits needed")};
    for (int link = 0; link < std::ssize(network.links); ++link) {
        result.colouring->values.push_back(result.proposedCapacities[link] -
                                           (upgrade ? network.links[link].capacity : 0));
        result.rowHighlights.push_back(linkHighlight(network, link));
    }
    return result;
}

PlanResult planResultSoFar(const Network& network, const Dimensioning& dimensioning,
                           const std::vector<SearchStep>& steps) {
    PlanResult result{{{"Searching. No design has been confirmed so far."}}};
    if (dimensioning.design) {
        result = planResult(network, dimensioning, steps);
        result.findings.sentences.insert(result.findings.sentences.begin(),
                                         "Searching; Stop keeps this, the best so far.");
        result.colouring.reset();
    }
    result.figures = {searchView(std::make_shared<const Network>(network), dimensioning.options, steps)};
    return result;
}

PlanResult planResult(const Network& network, const CostCurve& curve) {
    PlanResult result{.findings = findingsOf(curve), .costCurve = std::make_shared<const CostCurve>(curve)};
    if (!curve.points.empty())
        result.figures = {
            {QObject::tr("Figure"), [network, curve] { return costCurveFigure(network, curve); }}};
    return result;
}

PlanResult planResult(const Network& network, const Growth& growth) {
    return {.findings = findingsOf(network, growth),
            .figures = {{QObject::tr("Figure"), [growth] { return growthFigure(growth); }}}};
}

PlanResult planResult(const Network& network, const FailureStudy& study) {
    PlanResult result{.findings = findingsOf(network, study),
                      .notices = noticesOf(study),
                      .figures = {{QObject::tr("Figure"), [study] { return failureFigure(study); }}},
                      .foldedColumns = {"kind", "half_width_as_it_was", "bound", "tolerance",
                                        "cut_off_demands", "loss_half_width", "half_width_recomputed"}};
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
        result.figures = {{QObject::tr("Figure"), [estimate] { return traceFigure(estimate); }}};
    return result;
}

} // namespace trunkline
