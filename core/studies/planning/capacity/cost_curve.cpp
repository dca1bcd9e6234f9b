#include "core/studies/planning/capacity/cost_curve.h"

#include "core/policies/catalogue.h"
#include "core/studies/planning/capacity/certified_design.h"
#include "core/studies/planning/capacity/design_charts.h"
#include "core/studies/planning/planning_text.h"
#include "core/studies/planning/trial.h"

#include <algorithm>
#include <array>

namespace trunkline {
namespace {

constexpr std::array curveTargets{0.05, 0.02, 0.01, 0.005, 0.002, 0.001};

/// A target that is scaled with the others stays a share.
constexpr double loosestTarget = 0.9;

DimensionOptions atTarget(DimensionOptions options, double blocking) {
    const auto scale = [factor = blocking / options.blocking](double& target) {
        target = std::min(target * factor, loosestTarget);
    };
    for (ServiceTarget& target : options.serviceTargets)
        scale(target.blocking);
    if (options.failureBlocking)
        scale(*options.failureBlocking);
    options.blocking = blocking;
    // Rounding must not make the target after a failure the stricter.
    if (options.failureBlocking && std::abs(*options.failureBlocking - blocking) < negligibleShare)
        options.failureBlocking = blocking;
    return options;
}

/// What meets a strict target meets a looser one, and what no policy can do at a loose target none can at a
/// stricter one.
void addPoint(std::vector<CostCurve::Point>& points, CostCurve::Point point) {
    for (CostCurve::Point& looser : points) {
        point.floor = std::max(point.floor, looser.floor);
        if (point.cost < looser.cost) {
            looser.cost = point.cost;
            looser.circuits = point.circuits;
        }
    }
    points.push_back(point);
}

} // namespace

CostCurve costAgainstBlocking(const Network& network, const DimensionOptions& options, const Budget& budget,
                              const StudyProgress& progress) {
    requireTarget(options.blocking);
    CostCurve curve{options};
    const double count = curveTargets.size();
    for (const double blocking : curveTargets) {
        const auto done = static_cast<double>(curve.points.size());
        const StudyProgress part{[&](double share, const std::string& activity) {
            progress((done + share) / count, "at " + targetText(blocking) + ", " + activity);
        }};
        const Dimensioning found = certifiedDesign(network, atTarget(options, blocking),
                                                   {.comparisons = false, .checks = false}, budget, part);
        curve.stopped = found.stopped;
        if (!found.design)
            break;
        addPoint(curve.points,
                 {blocking, found.design->circuits, found.design->cost, found.floor, found.installedCost});
        progress.show(network, curve);
    }
    return curve;
}

Findings findingsOf(const Network& network, const CostCurve& curve) {
    Table table{"Cost against blocking",
                {{"blocking", "Target", 3, true},
                 {"circuits", "Circuits"},
                 {"cost", "Cost"},
                 {"floor", "Floor", 6, false, Rounding::Down},
                 {"above_floor", "Above the floor", 2, true, Rounding::Up},
                 {"gap", "Gap", 6, false, Rounding::Up},
                 {"gap_share", "Of the whole cost", 2, true, Rounding::Up}}};
    for (const CostCurve::Point& point : curve.points) {
        const double gap = std::max(0.0, point.cost - point.floor);
        table.rows.push_back({point.blocking, point.circuits, point.cost, point.floor,
                              point.floor > 0 ? Cell(point.cost / point.floor - 1) : Cell(), gap,
                              gap > 0 ? gap / (point.installedCost + point.cost) : 0});
    }
    // Beside the little that an upgrade must buy, a ratio to the floor would mislead a reader.
    Findings findings{.table = table, .forScripts = table};
    const auto ratio = std::ranges::find(table.columns, "above_floor", &Column::key) - table.columns.begin();
    findings.table.columns.erase(findings.table.columns.begin() + ratio);
    for (std::vector<Cell>& row : findings.table.rows)
        row.erase(row.begin() + ratio);
    findings.charts = {curveChart(network, curve)};
    findings.json = Json::object(
        {{"policy", curve.options.policy}, {"stopped", curve.stopped}, {"points", tableJson(table)}});
    if (curve.points.size() > 1) {
        const CostCurve::Point& loose = curve.points.front();
        const CostCurve::Point& strict = curve.points.back();
        findings.sentences.push_back(
            "Under " + std::string(policyMethod(curve.options.policy).label) + ", a target of " +
            targetText(loose.blocking) + " costs " + costText(loose.cost) + " and one of " +
            targetText(strict.blocking) + " costs " + costText(strict.cost) +
            (loose.cost > 0 ? ", which is " + percentText(strict.cost / loose.cost - 1, 2) + " more." : "."));
    }
    if (curve.stopped)
        findings.sentences.push_back("Stopped after " + countText(std::ssize(curve.points), "target") +
                                     " of " + groupedText(std::ssize(curveTargets)) + ".");
    return findings;
}

} // namespace trunkline
