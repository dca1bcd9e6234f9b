#include "ui/figures/charts/plan_figures.h"

#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "ui/figures/charts/plot_figure.h"
#include "ui/figures/drawing.h"

#include <QObject>

namespace trunkline {
namespace {

/// More rows than this crowd a figure; the table has them all.
constexpr std::size_t mostRows = 10;

QString rowsNote(std::size_t rows, const QString& note) {
    return rows > mostRows ? note.arg(mostRows).arg(rows) : QString();
}

Series traceSeries(const QString& name, const std::vector<TracePoint>& trace) {
    Series series{name, Series::Style::Line};
    for (const TracePoint& point : trace)
        series.points.push_back({point.time, point.blocking});
    return series;
}

} // namespace

std::shared_ptr<Figure> circuitValueFigure(const Network& network, const CircuitValues& circuits) {
    const std::vector<int> ranked = circuits.ranked();
    Plot plot{.x = {.title = QObject::tr("Reward gained by one more circuit"), .key = "value", .minimum = 0},
              .y = {.title = QObject::tr("Link"), .key = "link"},
              .series = {{QObject::tr("Under Price"), Series::Style::Points}},
              .note = rowsNote(ranked.size(), QObject::tr("The best %1 of %2 links."))};
    if (!ranked.empty() && circuits.values[ranked[std::min(ranked.size(), mostRows) - 1]] < 0)
        plot.x.minimum.reset();
    for (std::size_t row = 0; row < std::min(ranked.size(), mostRows); ++row) {
        plot.y.categories << qText(linkName(network, ranked[row]));
        plot.series[0].points.push_back({.x = circuits.values[ranked[row]],
                                         .y = static_cast<double>(row),
                                         .xHalfWidth = circuits.halfWidths[ranked[row]].value_or(0)});
    }
    return std::make_shared<PlotFigure>(QObject::tr("The value of a circuit"), std::move(plot));
}

std::shared_ptr<Figure> failureFigure(const FailureStudy& study) {
    Plot plot{
        .x = {.title = QObject::tr("Reward (Σ w × calls in progress)"), .key = "reward"},
        .y = {.title = QObject::tr("Failure"), .key = "failure"},
        .series = {{QObject::tr("As it was"), Series::Style::Points},
                   {QObject::tr("Recomputed"), Series::Style::Points},
                   {.name = QObject::tr("Bound"), .style = Series::Style::Points, .rounding = Rounding::Up}},
        .note = rowsNote(study.failures.size(), QObject::tr("The worst %1 of %2 failures."))};
    if (study.intact)
        plot.guides.push_back({Qt::Vertical, study.intact->recomputed.mean, QObject::tr("Intact")});
    for (std::size_t row = 0; row < std::min(study.failures.size(), mostRows); ++row) {
        const Failure& failure = study.failures[row];
        const auto y = static_cast<double>(row);
        plot.y.categories << (failure.node ? QObject::tr("Node %1").arg(qText(failure.name))
                                           : qText(failure.name));
        plot.series[0].points.push_back(
            {.x = failure.asItWas.mean, .y = y, .xHalfWidth = failure.asItWas.halfWidth});
        plot.series[1].points.push_back(
            {.x = failure.recomputed.mean, .y = y, .xHalfWidth = failure.recomputed.halfWidth});
        plot.series[2].points.push_back({failure.bound, y});
    }
    return std::make_shared<PlotFigure>(
        QObject::tr("Reward after a failure, under %1").arg(qText(policyMethod(study.policy).label)),
        std::move(plot));
}

std::shared_ptr<Figure> growthFigure(const Growth& growth) {
    Plot plot{.x = {.title = QObject::tr("Load (factor on all rates)"), .key = "factor"},
              .y = {.title = QObject::tr("The worst demand's blocking"),
                    .key = "blocking",
                    .logarithmic = true,
                    .percent = true},
              .series = {{qText(policyMethod(growth.policy).label)}},
              .guides = {{Qt::Horizontal, growth.target, QObject::tr("Target")}}};
    if (growth.ceiling)
        plot.guides.push_back({Qt::Vertical, *growth.ceiling, QObject::tr("Ceiling for any policy")});
    for (const Growth::Trial& trial : growth.trials)
        plot.series[0].points.push_back({trial.factor, trial.blocking.mean, trial.blocking.halfWidth});
    return std::make_shared<PlotFigure>(QObject::tr("Room for growth"), std::move(plot));
}

std::shared_ptr<Figure> traceFigure(const BlockingEstimate& estimate) {
    // A day's traces are of one period, and belong beside that period's fixed points.
    for (const BlockingEstimate& period : estimate.periods) {
        if (period.period != estimate.period)
            continue;
        const std::shared_ptr<Figure> figure = traceFigure(period);
        figure->setTitle(figure->title() + ", in " + QString::fromStdString(period.period));
        return figure;
    }
    Plot plot{.x = {.title = QObject::tr("Time (mean holding times)"), .key = "time", .minimum = 0},
              .y = {.title = QObject::tr("Calls lost"), .key = "blocking", .percent = true, .minimum = 0},
              .series = {traceSeries(QObject::tr("From empty"), estimate.fromEmpty),
                         traceSeries(QObject::tr("From full"), estimate.fromFull)}};
    for (const BlockingEstimate::ForPolicy& each : estimate.policies) {
        for (std::size_t index = 0; each.policy == policyNames::dar && index < each.solutions.size();
             ++index) {
            const QString name =
                index == 0 ? QObject::tr("Fixed point") : QObject::tr("Congested fixed point");
            if (each.solutions[index].converged)
                plot.guides.push_back({Qt::Horizontal, each.solutions[index].blocking, name});
        }
    }
    return std::make_shared<PlotFigure>(QObject::tr("Blocking over time under DAR"), std::move(plot));
}

} // namespace trunkline
