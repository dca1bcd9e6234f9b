#include "ui/figures/charts/day_figure.h"

#include "core/studies/compare/breakdown.h"
#include "core/studies/compare/verdict.h"
#include "core/studies/compare/wording.h"
#include "ui/figures/drawing.h"

#include <QTime>

#include <algorithm>
#include <array>

namespace trunkline {
namespace {

using LossInPeriod = std::function<std::optional<Estimate>(const Comparison&)>;

Estimate ServiceResult::*serviceShare(std::optional<DayMeasure> measure) {
    return measure == DayMeasure::Bandwidth ? &ServiceResult::bandwidthBlocking : &ServiceResult::blocking;
}

std::string serviceLossTitle(std::optional<DayMeasure> measure) {
    return measure == DayMeasure::Bandwidth ? "Loss (share of a service's bandwidth)"
                                            : "Loss (share of a service's calls)";
}

Series daySeries(const Comparison& day, const std::string& name, const LossInPeriod& lossIn) {
    Series series{name};
    for (int period = 0; period < std::ssize(day.periods); ++period)
        if (const std::optional<Estimate> loss = lossIn(day.periods[period]))
            series.points.push_back({static_cast<double>(period), loss->mean, loss->halfWidth});
    return series;
}

LossInPeriod policyLoss(const std::string& policy) {
    return [policy](const Comparison& period) {
        const SimulationResult* result = findResult(period, policy);
        return result ? std::optional(lossAt(period, result->reward)) : std::nullopt;
    };
}

/// A service that offers nothing in a period has no share to lose.
LossInPeriod serviceLoss(const std::string& policy, int service, Estimate ServiceResult::*share) {
    return [=](const Comparison& period) {
        const SimulationResult* result = findResult(period, policy);
        const auto offers = [&](const RoutedDemand& demand) {
            return demand.service == service && demand.load > 0;
        };
        return result && std::ranges::any_of(period.routed->demands, offers)
                   ? std::optional(result->services.at(service).*share)
                   : std::nullopt;
    };
}

Series leastLossSeries(const Comparison& day, const std::string& name) {
    Series series = daySeries(day, name, [](const Comparison& period) {
        const std::optional<double> least = leastLoss(period);
        return least ? std::optional(Estimate{*least}) : std::nullopt;
    });
    series.style = Series::Style::DashedLine;
    series.rounding = Rounding::Down;
    return series;
}

Axis periodAxis(const Comparison& day) {
    Axis axis{.title = "Time of day", .key = "period"};
    for (std::size_t period = 0; period < day.periods.size(); ++period) {
        axis.add(day.network->periods[period].id);
        if (!QTime::fromString(qText(axis.categories.back()), "H:mm").isValid())
            axis.title = "Period";
    }
    return axis;
}

std::vector<Series> seriesByService(const Comparison& day, Estimate ServiceResult::*share) {
    const std::string policy = dayPolicy(day);
    std::vector<Series> all;
    all.reserve(day.routed->services.size() + 2);
    for (int service = 0; service < std::ssize(day.routed->services); ++service)
        all.push_back(daySeries(day, day.routed->services[service], serviceLoss(policy, service, share)));
    all.push_back(daySeries(day, "All the reward", policyLoss(policy)));
    all.push_back(leastLossSeries(day, "All the reward, at best"));
    return all;
}

std::vector<Series> seriesByPolicy(const Comparison& day) {
    std::vector<Series> all;
    if (!day.periods.empty())
        for (const SimulationResult& result : day.periods.front().policies)
            all.push_back(daySeries(day, labelOf(result), policyLoss(result.policy)));
    all.push_back(leastLossSeries(day, "Least possible"));
    return all;
}

std::string dayNote(const Comparison& day) {
    std::string note = dayPolicy(day).empty() ? "" : "Bars, where visible, are 95% intervals. ";
    if (const Bound* bound = day.periods.empty() ? nullptr : day.periods.front().bestBound())
        note += std::string("No policy ") + (bound->anyRoute ? "on any route" : "on these routes") +
                " loses less of the reward than the dashed line.";
    return note;
}

} // namespace

std::span<const SweepChoice> dayMeasures() {
    static constexpr std::array<SweepChoice, 3> measures{{
        {"calls", "Calls, by service", "The share of each service's calls that the best policy loses."},
        {"bandwidth", "Bandwidth, by service", "The share of each service's bandwidth that it loses."},
        {"policies", "By policy", "The share of the reward that each policy loses."},
    }};
    return measures;
}

std::shared_ptr<Figure> dayFigure(const Comparison& comparison, std::optional<DayMeasure> measure) {
    const std::string policy = dayPolicy(comparison);
    const bool byService = measure != DayMeasure::Policies && !policy.empty() && comparison.routed &&
                           !comparison.routed->services.empty();
    Plot plot{periodAxis(comparison),
              {.title = "Loss (share of the offered reward)", .key = "loss", .percent = true, .minimum = 0}};
    std::string title = "Loss through the day";
    if (byService) {
        plot.series = seriesByService(comparison, serviceShare(measure));
        plot.y.title = serviceLossTitle(measure);
        title += ", under " + labelOf(SimulationResult{.policy = policy});
    } else {
        plot.series = seriesByPolicy(comparison);
    }
    for (int index = 0; index < std::ssize(plot.series); ++index)
        plot.series[index].look = index;
    std::erase_if(plot.series, [](const Series& series) { return series.points.empty(); });
    plot.note = dayNote(comparison);
    return std::make_shared<PlotFigure>(title, std::move(plot));
}

std::shared_ptr<Figure> serviceFigure(const Comparison& comparison, DayMeasure measure) {
    Plot plot{{.title = serviceLossTitle(measure), .key = "blocking", .percent = true, .minimum = 0},
              {.key = "policy"}};
    if (comparison.routed)
        for (const std::string& service : comparison.routed->services)
            plot.series.push_back({service, Series::Style::Points});
    for (const SimulationResult& result : comparison.policies) {
        const double row = plot.y.add(labelOf(result));
        for (std::size_t service = 0; service < result.services.size(); ++service) {
            const auto [mean, halfWidth] = result.services[service].*serviceShare(measure);
            plot.series.at(service).points.push_back({mean, row, 0, halfWidth});
        }
    }
    plot.note = "Bars, where visible, are 95% intervals.";
    return std::make_shared<PlotFigure>("What each service loses", std::move(plot));
}

} // namespace trunkline
