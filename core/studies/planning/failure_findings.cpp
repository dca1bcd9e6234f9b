#include "core/policies/catalogue.h"
#include "core/scenario/day.h"
#include "core/studies/planning/failures.h"
#include "core/studies/planning/planning_text.h"
#include "core/support/tidy.h"

#include <algorithm>

namespace trunkline {
namespace {

double lossOf(const Failure& failure, const Failure& intact) {
    const double whole = intact.reward().mean;
    return whole > 0 ? zeroIfNegligible(1 - failure.reward().mean / whole) : 0;
}

/// Both runs have one seed, so the half-widths are added, which is safe whatever the correlation.
double halfWidthOfLoss(const Failure& failure, const Failure& intact) {
    const auto [whole, halfWidth] = intact.reward();
    return whole > 0 ? (failure.reward().halfWidth + halfWidth * failure.reward().mean / whole) / whole : 0;
}

bool rewardsOverlap(const Estimate& one, const Estimate& other) {
    return std::abs(one.mean - other.mean) <= one.halfWidth + other.halfWidth;
}

std::string estimateText(const Estimate& reward) {
    return significantText(reward.mean) + " ± " + significantText(reward.halfWidth, 2, Rounding::Up);
}

std::string rewardText(const Failure& failure) {
    if (!failure.twoStates)
        return estimateText(failure.reward());
    return "about " + significantText(failure.twoStates->calm.reward) + " while calm, or " +
           significantText(failure.twoStates->congested.reward) + " once congested";
}

/// Of a failure over a day: the period in which it costs the largest share.
int worstPeriodOf(const Failure& failure, const Failure& intact) {
    int worst = 0;
    for (int period = 1; period < std::ssize(failure.periods); ++period)
        if (lossOf(failure.periods[period], intact.periods[period]) >
            lossOf(failure.periods[worst], intact.periods[worst]))
            worst = period;
    return worst;
}

/// The failures that meet the condition, worst first.
struct NamedFailures {
    std::int64_t count = 0;
    std::string names;
};

NamedFailures failuresWhere(std::span<const Failure> failures,
                            const std::function<bool(const Failure&)>& holds) {
    std::vector<std::string> labels;
    for (const Failure& failure : failures)
        if (holds(failure))
            labels.push_back(failure.label());
    return {std::ssize(labels), someNames(std::ssize(labels), [&](int index) { return labels[index]; })};
}

std::string worstFailureSentence(std::span<const Failure> failures, const Failure& intact,
                                 const std::string& soFar) {
    const Failure& worst = failures.front();
    const bool costs = lossOf(worst, intact) > 0 && !rewardsOverlap(worst.reward(), intact.reward());
    const NamedFailures tied = failuresWhere(failures.subspan(1), [&](const Failure& other) {
        return rewardsOverlap(worst.reward(), other.reward());
    });
    const bool recomputingPays =
        worst.gainsByRecomputing() && !rewardsOverlap(worst.recomputed, worst.asItWas);
    return "The worst failure" + soFar + ", " + worst.label() + ", leaves " + rewardText(worst) + " (" +
           (costs ? percentText(lossOf(worst, intact), 2) + " less" : "no measurable loss") + ")" +
           (recomputingPays ? ", or " + estimateText(worst.asItWas) + " until the routing is recomputed."
                            : "; recomputing the routing gains nothing measurable.") +
           (tied.count > 0 ? " It is tied with " + tied.names + "." : "");
}

std::string cutOffSentence(std::span<const Failure> failures, const std::string& soFar) {
    const NamedFailures cutting =
        failuresWhere(failures, [](const Failure& each) { return !each.cutOff.empty(); });
    if (cutting.count == 0)
        return "None" + soFar + " cuts a demand off.";
    std::string sentence = countText(cutting.count, "failure") + soFar +
                           (cutting.count == 1 ? " cuts" : " cut") + " demands off: " + cutting.names + ".";
    const NamedFailures splitting =
        failuresWhere(failures, [](const Failure& each) { return each.isBridge && !each.cutOff.empty(); });
    if (splitting.count > 0)
        sentence += " No routing can make up for " + splitting.names + ", since " +
                    (splitting.count == 1 ? "it" : "each") +
                    " is the only link between two parts of the network.";
    return sentence;
}

std::string worstMomentSentence(const Network& network, const FailureStudy& study, const std::string& soFar) {
    const auto mostLost = [&](const Failure& failure) {
        const int period = worstPeriodOf(failure, *study.intact);
        return lossOf(failure.periods[period], study.intact->periods[period]);
    };
    const Failure& worst = *std::ranges::max_element(study.failures, {}, mostLost);
    return "Those are means over all periods. In a single one, the most lost" + soFar + " is " +
           percentText(mostLost(worst), 2) + ", to " + worst.label() + " in " +
           network.periods[worstPeriodOf(worst, *study.intact)].id + ".";
}

std::vector<std::string> failureSentences(const Network& network, const FailureStudy& study) {
    if (!study.intact)
        return {"Stopped before any failure was assessed."};
    if (study.planned == 0)
        return {"No link has circuits, so none can fail."};
    std::vector<std::string> sentences{"Intact, under " + std::string(policyMethod(study.policy).label) +
                                       ", the network earns " + rewardText(*study.intact) + "."};
    if (!study.failures.empty()) {
        const std::string soFar = std::ssize(study.failures) < study.planned ? " so far" : "";
        sentences.push_back(worstFailureSentence(study.failures, *study.intact, soFar));
        if (study.intact->periods.size() > 1)
            sentences.push_back(worstMomentSentence(network, study, soFar));
        sentences.push_back(cutOffSentence(study.failures, soFar));
    }
    if (std::ssize(study.failures) < study.planned)
        sentences.push_back(groupedText(std::ssize(study.failures)) + " of " +
                            countText(study.planned, "failure") + " assessed.");
    return sentences;
}

std::vector<Cell> rowOf(const Network& network, const Failure& failure, const Failure& intact) {
    const std::string cutOff = someNames(
        std::ssize(failure.cutOff), [&](int place) { return demandName(network, failure.cutOff[place]); });
    return {failure.name,
            failure.kind,
            failure.reward().mean,
            failure.reward().halfWidth,
            lossOf(failure, intact),
            failure.asItWas.mean,
            failure.asItWas.halfWidth,
            failure.bound,
            withoutDust(failure.boundTolerance, failure.bound),
            std::ssize(failure.cutOff),
            cutOff};
}

/// Gives the table more columns, and each failure's row the cells for them.
void addColumns(Table& table, const FailureStudy& study, const std::vector<Column>& columns,
                const std::function<std::vector<Cell>(const Failure&)>& cellsOf) {
    table.columns.insert(table.columns.end(), columns.begin(), columns.end());
    for (std::size_t row = 0; row < table.rows.size(); ++row)
        std::ranges::move(cellsOf(study.failures[row]), std::back_inserter(table.rows[row]));
}

bool hasTwoStates(const Failure& failure) {
    return failure.twoStates.has_value();
}

/// Each once, with the failures that gave it.
std::vector<std::string> noticesOf(const FailureStudy& study) {
    if (!study.intact)
        return study.notices;
    std::vector<std::string> general = study.notices;
    general.insert(general.end(), study.intact->notices.begin(), study.intact->notices.end());
    std::vector<NamedNotices> parts{{"", general}};
    for (const Failure& failure : study.failures) {
        parts.push_back({failure.label(), general});
        std::ranges::copy(failure.notices, std::back_inserter(parts.back().notices));
    }
    std::vector<std::string> notices = joinNotices(parts, "Without");
    const NamedFailures bistable = failuresWhere(study.failures, hasTwoStates);
    if (bistable.count > 0 || study.intact->twoStates)
        notices.push_back("The network is bistable " +
                          (study.intact->twoStates ? "even when intact" : "without " + bistable.names) +
                          ": once congested, it can stay so. Reserves usually cure this.");
    return notices;
}

Table failureTable(const Network& network, const FailureStudy& study) {
    Table table{network.settings.anyRoute ? "Failures, worst first"
                                          : "Failures, worst first, with bounds for the listed routes",
                {{"failure", "Failure"},
                 {"kind", "Kind"},
                 {"reward", "Reward", 5},
                 {"half_width", "± 95%", 2, false, Rounding::Up},
                 {"loss", "Loss", 3, true},
                 {"reward_as_it_was", "As it was", 5},
                 {"half_width_as_it_was", "± 95%", 2, false, Rounding::Up},
                 {"bound", "Bound", 5, false, Rounding::Up},
                 {"tolerance", "Tolerance", 1, false, Rounding::Up},
                 {"cut_off", "Cut off"},
                 {"cut_off_demands", "Demands cut off"}}};
    if (!study.intact)
        return table;
    const Failure& intact = *study.intact;
    for (const Failure& failure : study.failures)
        table.rows.push_back(rowOf(network, failure, intact));
    if (!intact.periods.empty())
        addColumns(
            table, study, {{"worst_period", "Worst in"}, {"worst_period_loss", "Loss then", 3, true}},
            [&](const Failure& failure) -> std::vector<Cell> {
                const int period = worstPeriodOf(failure, intact);
                return {network.periods[period].id, lossOf(failure.periods[period], intact.periods[period])};
            });
    addColumns(
        table, study,
        {{"loss_half_width", "Loss ± 95%", 2, true, Rounding::Up},
         {"reward_recomputed", "Recomputed", 5},
         {"half_width_recomputed", "± 95%", 2, false, Rounding::Up}},
        [&](const Failure& failure) -> std::vector<Cell> {
            return {halfWidthOfLoss(failure, intact), failure.recomputed.mean, failure.recomputed.halfWidth};
        });
    if (std::ranges::any_of(study.failures, hasTwoStates))
        addColumns(table, study, {{"reward_calm", "Calm", 4}, {"reward_congested", "Congested", 4}},
                   [](const Failure& failure) {
                       const std::optional<TwoStates>& states = failure.twoStates;
                       return states ? std::vector<Cell>{states->calm.reward, states->congested.reward}
                                     : std::vector<Cell>(2);
                   });
    return table;
}

Chart failureChart(const FailureStudy& study) {
    Plot plot{.x = {.title = "Reward (Σ w × calls in progress)", .key = "reward"},
              .y = {.title = "Failure", .key = "failure"},
              .series = {{"As it was", Series::Style::Points},
                         {"Recomputed", Series::Style::Points},
                         {.name = "Bound", .style = Series::Style::Points, .rounding = Rounding::Up}},
              .note = chartRowsNote("worst", study.failures.size(), "failure")};
    if (study.intact)
        plot.guides.push_back({Guide::Vertical, study.intact->recomputed.mean, "Intact"});
    for (const Failure& failure :
         std::span(study.failures).first(std::min(study.failures.size(), mostChartRows))) {
        const double y = plot.y.add(failure.label());
        plot.series[0].points.push_back(
            {.x = failure.asItWas.mean, .y = y, .xHalfWidth = failure.asItWas.halfWidth});
        plot.series[1].points.push_back(
            {.x = failure.recomputed.mean, .y = y, .xHalfWidth = failure.recomputed.halfWidth});
        plot.series[2].points.push_back({failure.bound, y});
    }
    return {.title = "Reward after a failure, under " + std::string(policyMethod(study.policy).label),
            .caption = "The reward after each of the worst failures: under the policy as it was, as "
                       "recomputed for the damaged network, and at best.",
            .plot = std::move(plot)};
}

Json intactJson(const Failure& intact) {
    Json json = Json::object({{"reward", intact.reward().mean},
                              {"half_width", intact.reward().halfWidth},
                              {"bound", intact.bound}});
    if (intact.twoStates)
        json.add("reward_calm", intact.twoStates->calm.reward)
            .add("reward_congested", intact.twoStates->congested.reward);
    return json;
}

} // namespace

Findings findingsOf(const Network& network, const FailureStudy& study) {
    Findings findings{.sentences = failureSentences(network, study),
                      .table = failureTable(network, study),
                      .foldedColumns = {"kind", "half_width_as_it_was", "bound", "tolerance",
                                        "cut_off_demands", "loss_half_width", "half_width_recomputed"},
                      .charts = {failureChart(study)},
                      .notices = noticesOf(study)};
    for (const Failure& failure : study.failures)
        findings.rowSubjects.push_back({"Failure of " + failure.label(), failure.links, failure.node});
    findings.json = Json::object({{"policy", study.policy},
                                  {"method", study.method},
                                  {"intact", study.intact ? intactJson(*study.intact) : Json()},
                                  {"failures", tableJson(findings.table)}});
    return findings;
}

} // namespace trunkline
