#include "ui/figures/charts/design_figures.h"

#include "core/policies/catalogue.h"
#include "ui/figures/charts/plot_figure.h"
#include "ui/figures/drawing.h"

#include <QObject>

#include <algorithm>
#include <numeric>

namespace trunkline {
namespace {

/// The theme's looks, so that a design and a floor are alike in every figure.
enum Look { DesignLook, FloorLook, OtherLook };

/// Where every circuit costs 1, costs are shown as circuits.
Axis costAxis(const Network& network, const DimensionOptions& options) {
    const bool costed = std::ranges::any_of(
        network.links, [](const Link& link) { return link.cost != 1 || !link.modules.empty(); });
    const QString all = costed ? QObject::tr("Cost") : QObject::tr("Circuits");
    const QString added = costed ? QObject::tr("Cost of the added circuits") : QObject::tr("Circuits added");
    return {.title = options.keepInstalled ? added : all, .key = "cost", .wholeNumbers = !costed};
}

Series floorSeries() {
    return {.name = QObject::tr("Floor for any policy"),
            .style = Series::Style::DashedLine,
            .look = FloorLook,
            .rounding = Rounding::Down};
}

QString designName(const std::string& policy) {
    return QObject::tr("Design under %1").arg(qText(policyMethod(policy).label));
}

} // namespace

std::shared_ptr<Figure> designCostFigure(const Network& network, const Dimensioning& dimensioning) {
    Plot plot{.x = costAxis(network, dimensioning.options),
              .y = {.key = "design"},
              .series = {{.style = Series::Style::Points, .look = DesignLook},
                         {.style = Series::Style::Points, .look = FloorLook, .rounding = Rounding::Down},
                         {.style = Series::Style::Points, .look = OtherLook}}};
    const auto addRow = [&](Look look, const QString& name, double cost) {
        plot.series[look].points.push_back(
            {.x = cost,
             .y = static_cast<double>(plot.y.categories.size()),
             .label = qText(significantText(cost, 6, plot.series[look].rounding))});
        plot.y.categories << name;
    };
    const std::optional<Design>& design = dimensioning.design;
    if (dimensioning.direct && design && design->confirmation.policy != policyNames::direct)
        addRow(OtherLook, QObject::tr("Direct routing"), dimensioning.direct->cost);
    if (dimensioning.atOwnPeaks)
        addRow(OtherLook, QObject::tr("Each demand's own peak"), dimensioning.atOwnPeaks->cost);
    if (design)
        addRow(DesignLook, QObject::tr("This design"), design->cost);
    addRow(FloorLook, QObject::tr("Floor for any policy"), dimensioning.floor);
    if (dimensioning.unprotected)
        addRow(OtherLook, QObject::tr("Without protection"), dimensioning.unprotected->cost);
    return std::make_shared<PlotFigure>(QObject::tr("The design and its floor"), std::move(plot));
}

std::shared_ptr<Figure> peakSavingFigure(const Network& network, const Dimensioning& dimensioning) {
    if (!dimensioning.design || !dimensioning.atOwnPeaks)
        return nullptr;
    const Design& design = *dimensioning.design;
    const auto together = static_cast<double>(design.circuits);
    const auto apart = static_cast<double>(dimensioning.atOwnPeaks->circuits);
    const double last = static_cast<double>(network.periods.size()) - 1;
    Plot plot{.x = {.title = QObject::tr("Period"), .key = "period"},
              .y = {.title = QObject::tr("Circuits"), .key = "circuits", .wholeNumbers = true, .minimum = 0}};
    if (together < apart)
        plot.series.push_back(
            {QObject::tr("Saved: %1 (%2)")
                 .arg(qText(groupedText(dimensioning.atOwnPeaks->circuits - design.circuits)),
                      qText(percentText(1 - together / apart, 2))),
             Series::Style::Region,
             {{0, together}, {last, together}, {last, apart}, {0, apart}},
             DesignLook});
    plot.series.push_back({QObject::tr("For each demand's own peak"),
                           Series::Style::Line,
                           {{0, apart}, {last, apart}},
                           OtherLook});
    plot.series.push_back({QObject::tr("For all periods at once"),
                           Series::Style::Line,
                           {{0, together}, {last, together}},
                           DesignLook});
    Series busy{.name = QObject::tr("In use"), .look = FloorLook};
    for (std::size_t period = 0; period < design.busyCircuits.size(); ++period) {
        const std::vector<double>& links = design.busyCircuits[period];
        plot.x.categories << qText(network.periods[period].id);
        busy.points.push_back({static_cast<double>(period), std::reduce(links.begin(), links.end())});
    }
    plot.series.push_back(std::move(busy));
    return std::make_shared<PlotFigure>(QObject::tr("What planning all periods at once saves"),
                                        std::move(plot));
}

std::shared_ptr<Figure> costCurveFigure(const Network& network, const CostCurve& curve) {
    constexpr Extent targets{0.001, 0.05};
    Plot plot{.x = {.title = QObject::tr("Target blocking"),
                    .key = "blocking",
                    .logarithmic = true,
                    .percent = true,
                    .span = targets},
              .y = costAxis(network, curve.options),
              .series = {{.name = designName(curve.options.policy), .look = DesignLook}, floorSeries()}};
    for (const CostCurve::Point& point : curve.points) {
        plot.series[0].points.push_back({point.blocking, point.cost});
        plot.series[1].points.push_back({point.blocking, point.floor});
    }
    return std::make_shared<PlotFigure>(QObject::tr("Cost against blocking"), std::move(plot));
}

Highlight capacityChanges(const Network& network, const Network& changed) {
    Highlight marks;
    std::int64_t added = 0;
    std::int64_t removed = 0;
    double largest = 0;
    for (int link = 0; link < std::ssize(network.links); ++link) {
        const int change = changed.links[link].capacity - network.links[link].capacity;
        if (change == 0)
            continue;
        (change > 0 ? added : removed) += std::abs(change);
        marks.links.push_back(link);
        marks.labels.push_back((change > 0 ? "+" : "−") + qText(groupedText(std::abs(change))));
        marks.weights.push_back(std::max(change, 0));
        largest = std::max<double>(largest, std::abs(change));
    }
    for (double& weight : marks.weights)
        weight /= largest;
    if (!marks.empty())
        marks.caption =
            QObject::tr("Proposed: %1 added").arg(qText(countText(added, "circuit"))) +
            (removed > 0 ? QObject::tr(", %1 removed").arg(qText(groupedText(removed))) : QString());
    return marks;
}

SearchStep searchStep(double seconds, const Dimensioning& soFar) {
    return {seconds, soFar.floor, soFar.design ? std::optional(soFar.design->cost) : std::nullopt};
}

std::shared_ptr<Figure> searchFigure(const Network& network, const DimensionOptions& options,
                                     std::span<const SearchStep> steps) {
    Plot plot{.x = {.title = QObject::tr("Time (seconds)"), .key = "seconds", .minimum = 0},
              .y = costAxis(network, options),
              .series = {{.name = QObject::tr("Best confirmed design"), .look = DesignLook}, floorSeries()}};
    // Once there is a design, the rough floors from before it would only flatten the gap.
    const bool hasDesign = !steps.empty() && steps.back().cost;
    for (const SearchStep& step : steps) {
        if (step.cost)
            plot.series[0].points.push_back({step.seconds, *step.cost});
        if (step.cost || (step.floor > 0 && !hasDesign))
            plot.series[1].points.push_back({step.seconds, step.floor});
    }
    return std::make_shared<PlotFigure>(QObject::tr("The gap between the design and the floor"),
                                        std::move(plot));
}

} // namespace trunkline
