#include "ui/figures/charts/assumptions_figure.h"

#include "core/policies/catalogue.h"
#include "core/support/text.h"
#include "ui/figures/charts/plot_figure.h"
#include "ui/figures/drawing.h"

#include <QObject>

#include <algorithm>

namespace trunkline {
namespace {

QString habitsNote(const AssumptionStudy& study) {
    QStringList parts;
    const auto hasCase = [&](const auto& test) {
        return std::ranges::any_of(study.rows, test, &AssumptionStudy::Row::assumed);
    };
    if (hasCase([](const AssumptionCase* assumed) { return assumed->law == HoldingLaw::Lognormal; }))
        parts << QObject::tr("Lognormal times have a standard deviation of %1 times their mean.")
                     .arg(qText(significantText(study.habits.variation)));
    if (hasCase(&AssumptionCase::retries))
        parts << QObject::tr("%1 of refused callers try again, after %2 of a holding time on average.")
                     .arg(qText(percentText(study.habits.retryChance)),
                          qText(percentText(study.habits.retryDelay)));
    parts << QObject::tr("The bounds are claimed for the standard case alone.");
    return parts.join(' ');
}

} // namespace

std::shared_ptr<Figure> assumptionsFigure(const AssumptionStudy& study) {
    Plot plot{.x = {.title = study.rewardsDiffer ? QObject::tr("Reward lost") : QObject::tr("Calls lost"),
                    .key = "loss",
                    .percent = true,
                    .minimum = 0},
              .y = {.title = QObject::tr("Case"), .key = "case"},
              .note = habitsNote(study)};
    for (const AssumptionStudy::Row& row : study.rows) {
        if (row.assumed == &standardCase())
            plot.series.push_back({qText(policyMethod(row.policy).label), Series::Style::Points});
        if (plot.series.size() == 1)
            plot.y.categories << qText(row.assumed->label);
        std::vector<PlotPoint>& points = plot.series.back().points;
        points.push_back({.x = row.result.loss.mean,
                          .y = static_cast<double>(points.size()),
                          .xHalfWidth = row.result.loss.halfWidth});
    }
    if (plot.series.size() == 1)
        plot.guides.push_back({Qt::Vertical, study.rows.front().result.loss.mean, QObject::tr("Standard")});
    return std::make_shared<PlotFigure>(QObject::tr("How much do the assumptions matter?"), std::move(plot));
}

} // namespace trunkline
