#include "core/policies/catalogue.h"
#include "core/studies/planning/failures.h"
#include "core/studies/planning/planning_text.h"
#include "core/support/tidy.h"

#include <algorithm>
#include <set>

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

std::string failureLabel(const Failure& failure) {
    return (failure.node ? "node " : "") + failure.name;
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
            labels.push_back(failureLabel(failure));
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
    return "The worst failure" + soFar + ", " + failureLabel(worst) + ", leaves " + rewardText(worst) + " (" +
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
           percentText(mostLost(worst), 2) + ", to " + failureLabel(worst) + " in " +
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
            failure.node ? "node" : "link",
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

} // namespace

std::vector<std::string> noticesOf(const FailureStudy& study) {
    std::vector<std::string> notices = study.notices;
    std::set<std::string> said(notices.begin(), notices.end());
    if (!study.intact)
        return notices;
    for (const std::string& notice : study.intact->notices)
        if (said.insert(notice).second)
            notices.push_back(notice);
    for (const Failure& failure : study.failures) {
        for (const std::string& notice : failure.notices) {
            const auto gives = [&](const Failure& each) {
                return std::ranges::count(each.notices, notice) > 0;
            };
            if (said.insert(notice).second)
                notices.push_back("Without " + failuresWhere(study.failures, gives).names + ": " + notice);
        }
    }
    const NamedFailures bistable = failuresWhere(study.failures, hasTwoStates);
    if (bistable.count > 0 || study.intact->twoStates)
        notices.push_back("The network is bistable " +
                          (study.intact->twoStates ? "even when intact" : "without " + bistable.names) +
                          ": once congested, it can stay so. Reserves usually cure this.");
    return notices;
}

Findings findingsOf(const Network& network, const FailureStudy& study) {
    Findings findings{failureSentences(network, study),
                      {network.settings.anyRoute ? "Failures, worst first"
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
                        {"cut_off_demands", "Demands cut off"}}}};
    if (!study.intact)
        return findings;
    const Failure& intact = *study.intact;
    Table& table = findings.table;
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
    return findings;
}

} // namespace trunkline
