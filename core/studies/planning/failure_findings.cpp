#include "core/policies/catalogue.h"
#include "core/studies/planning/failures.h"
#include "core/studies/planning/planning_text.h"
#include "core/support/tidy.h"

#include <algorithm>

namespace trunkline {
namespace {

double lossOf(const Failure& failure, const Failure& intact) {
    return intact.recomputed.mean > 0 ? zeroIfNegligible(1 - failure.recomputed.mean / intact.recomputed.mean)
                                      : 0;
}

bool rewardsOverlap(const Failure& one, const Failure& other) {
    return std::abs(one.recomputed.mean - other.recomputed.mean) <=
           one.recomputed.halfWidth + other.recomputed.halfWidth;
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
    const bool costs = lossOf(worst, intact) > 0 && !rewardsOverlap(worst, intact);
    const NamedFailures tied = failuresWhere(
        failures.subspan(1), [&](const Failure& other) { return rewardsOverlap(worst, other); });
    return "The worst failure" + soFar + ", " + failureLabel(worst) + ", leaves " +
           significantText(worst.recomputed.mean) + " (" +
           (costs ? percentText(lossOf(worst, intact), 2) + " less" : "no measurable loss") + "), or " +
           significantText(worst.asItWas.mean) + " until the routing is recomputed." +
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
    std::vector<std::string> sentences{"Intact, the network earns " +
                                       significantText(study.intact->recomputed.mean) + " under " +
                                       std::string(policyMethod(study.policy).label) + "."};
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

} // namespace

Findings findingsOf(const Network& network, const FailureStudy& study) {
    Findings findings{failureSentences(network, study),
                      {network.settings.anyRoute ? "Failures, worst first"
                                                 : "Failures, worst first, with bounds for the listed routes",
                       {{"failure", "Failure"},
                        {"kind", "Kind"},
                        {"reward", "Recomputed", 5},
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
    if (!study.intact->periods.empty())
        findings.table.columns.insert(
            findings.table.columns.end(),
            {{"worst_period", "Worst in"}, {"worst_period_loss", "Loss then", 3, true}});
    for (const Failure& failure : study.failures) {
        const std::string names = someNames(std::ssize(failure.cutOff), [&](int place) {
            return demandName(network, failure.cutOff[place]);
        });
        findings.table.rows.push_back({failure.name, failure.node ? "node" : "link", failure.recomputed.mean,
                                       failure.recomputed.halfWidth, lossOf(failure, *study.intact),
                                       failure.asItWas.mean, failure.asItWas.halfWidth, failure.bound,
                                       withoutDust(failure.boundTolerance, failure.bound),
                                       std::ssize(failure.cutOff), names});
        if (failure.periods.empty())
            continue;
        const int period = worstPeriodOf(failure, *study.intact);
        findings.table.rows.back().insert(
            findings.table.rows.back().end(),
            {network.periods[period].id, lossOf(failure.periods[period], study.intact->periods[period])});
    }
    return findings;
}

} // namespace trunkline
