#include "core/studies/planning/failure_sentences.h"

#include "core/policies/catalogue.h"
#include "core/scenario/day.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {
namespace {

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

class FailureSummary {
public:
    FailureSummary(const Network& network, const FailureStudy& study)
        : network_(network), study_(study), intact_(*study.intact), failures_(study.failures),
          soFar_(std::ssize(study.failures) < study.planned ? " so far" : "") {}

    std::vector<std::string> sentences() const {
        std::vector<std::string> all{opening()};
        if (!failures_.empty())
            all.insert(all.end(),
                       {worstFailure(), worstMoment(), cutOffs(), backups(), worstBlocking(), ownCalls()});
        if (!soFar_.empty())
            all.push_back(groupedText(std::ssize(failures_)) + " of " + countText(study_.planned, "failure") +
                          " assessed.");
        std::erase(all, "");
        return all;
    }

private:
    std::string opening() const {
        const std::string policy = study_.policy == policyNames::planned
                                       ? "the plan"
                                       : std::string(policyMethod(study_.policy).label);
        return "Intact, under " + policy + ", the network earns " + rewardText(intact_) + ". " +
               (study_.routing == FailureRouting::AsItWas
                    ? "It keeps one routing table through every failure."
                : study_.routing == FailureRouting::Stored
                    ? "After a failure it switches to the plan's table for that, if there is one."
                    : "After a failure it switches to a table that is made afresh.");
    }

    /// Of all calls but a node's own. Empty where the intervals allow for none.
    std::string transitLossText(const Failure& failure) const {
        const double loss = failure.transitLoss(intact_);
        return loss > 0 && !rewardsOverlap(failure.rankedReward(), intact_.reward()) ? percentText(loss, 2)
                                                                                     : "";
    }

    std::string ownLossText(const Failure& failure) const {
        return percentText(failure.loss(intact_) - failure.transitLoss(intact_), 2);
    }

    std::string lossClause(const Failure& failure) const {
        const std::string loss = transitLossText(failure);
        if (failure.ownReward)
            return ownLossText(failure) + " less for its own calls, and " +
                   (loss.empty() ? "no measurable loss" : loss) + " for the others";
        return loss.empty() ? "no measurable loss" : loss + " less";
    }

    /// What the routing that does not count would earn.
    std::string otherRoutingClause(const Failure& failure) const {
        const bool isPlan = study_.policy == policyNames::planned;
        if (!failure.gainsByRecomputing() || rewardsOverlap(failure.recomputed, failure.asItWas))
            return isPlan ? "" : "; recomputing the routing gains nothing measurable";
        if (failure.isRerouted())
            return ", or " + estimateText(failure.asItWas) +
                   (isPlan ? " until the table is switched" : " until the routing is recomputed");
        return ", or " + estimateText(failure.recomputed) +
               (isPlan ? " with the plan's table for it" : " if the routing were recomputed");
    }

    std::string worstFailure() const {
        const Failure& worst = failures_.front();
        const NamedFailures tied = failuresWhere(failures_.subspan(1), [&](const Failure& other) {
            return rewardsOverlap(worst.rankedReward(), other.rankedReward());
        });
        return "The worst failure" + soFar_ + ", " + worst.label() + ", leaves " + rewardText(worst) + " (" +
               lossClause(worst) + ")" + otherRoutingClause(worst) + "." +
               (tied.count > 0 ? " It is tied with " + tied.names + "." : "");
    }

    std::string worstMoment() const {
        if (intact_.periods.size() < 2)
            return "";
        const auto periodOf = [&](const Failure& failure) {
            return costliestPeriod(failure, intact_, &Failure::transitLoss);
        };
        const auto mostLost = [&](const Failure& failure) {
            const int period = periodOf(failure);
            return failure.periods[period].transitLoss(intact_.periods[period]);
        };
        const Failure& worst = *std::ranges::max_element(failures_, {}, mostLost);
        return "Those are means over all periods. In a single one, the most lost" + soFar_ + " is " +
               percentText(std::max(0.0, mostLost(worst)), 2) + ", to " + worst.label() + " in " +
               network_.periods[periodOf(worst)].id + ".";
    }

    std::string cutOffs() const {
        const NamedFailures cutting = failuresWhere(failures_, [&](const Failure& each) {
            return std::ranges::any_of(
                each.cutOff, [&](int demand) { return !each.takesAnEndOf(network_.demands[demand]); });
        });
        const std::string butOwn = study_.kinds.nodes ? ", besides a node's own" : "";
        if (cutting.count == 0)
            return "None" + soFar_ + " cuts a demand off" + butOwn + ".";
        std::string sentence = countText(cutting.count, "failure") + soFar_ +
                               (cutting.count == 1 ? " cuts" : " cut") + " demands off" + butOwn + ": " +
                               cutting.names + ".";
        const NamedFailures bridges = failuresWhere(
            failures_, [](const Failure& each) { return each.isBridge && !each.cutOff.empty(); });
        if (bridges.count > 0)
            sentence += " No routing can make up for " + bridges.names + ", since " +
                        (bridges.count == 1 ? "it" : "each") +
                        " is the only link between two parts of the network.";
        const NamedFailures parting = failuresWhere(
            failures_, [](const Failure& each) { return !each.isBridge && !each.parted.empty(); });
        if (parting.count > 0)
            sentence += " Without " + parting.names + ", some have no path at all.";
        return sentence;
    }

    std::string backups() const {
        const NamedFailures stranding =
            failuresWhere(failures_, [](const Failure& each) { return !each.stranded.empty(); });
        if (stranding.count == 0)
            return "";
        return "Without " + stranding.names +
               ", a demand has lost all its routes although a path is left; adopt or dimension with "
               "--survive "
               "adds back-up routes.";
    }

    /// One that cuts a demand off has had its sentence.
    std::string worstBlocking() const {
        const Failure* worst = nullptr;
        bool anyCuts = false;
        for (const Failure& each : failures_) {
            const bool cuts = !each.stranded.empty() || !each.parted.empty();
            anyCuts |= cuts;
            if (!cuts && each.worst && (!worst || each.worst->blocking.mean > worst->worst->blocking.mean))
                worst = &each;
        }
        if (!worst || !intact_.worst)
            return "";
        const auto [demand, period, blocking] = *worst->worst;
        return (anyCuts ? "Among the other failures, the worst blocking" : "The worst blocking") + soFar_ +
               " is " + percentText(blocking.mean, 2) + ", for " + demandName(network_, demand) +
               scenarioText(network_, period, *worst) + "; intact, it is " +
               percentText(intact_.worst->blocking.mean, 2) + ".";
    }

    std::string ownCalls() const {
        const auto worst =
            std::ranges::find_if(failures_, [](const Failure& each) { return each.ownReward.has_value(); });
        if (worst == failures_.end())
            return "";
        const Failure& busiest = *std::ranges::max_element(
            failures_, {}, [](const Failure& each) { return each.ownReward ? each.ownReward->mean : -1; });
        const std::string loss = transitLossText(*worst);
        return "No routing can save a node's own calls, so they do not count in its rank: " + busiest.name +
               " has the most, " + ownLossText(busiest) + " of the reward. " +
               (loss.empty() ? "No node" + soFar_ + " costs the other calls anything measurable."
                             : "The other calls lose most to " + worst->label() + ": " + loss + ".");
    }

    const Network& network_;
    const FailureStudy& study_;
    const Failure& intact_;
    std::span<const Failure> failures_;
    std::string soFar_;
};

} // namespace

int costliestPeriod(const Failure& failure, const Failure& intact, FailureLoss loss) {
    const auto lossIn = [&](int period) { return (failure.periods[period].*loss)(intact.periods[period]); };
    int worst = 0;
    for (int period = 1; period < std::ssize(failure.periods); ++period)
        if (lossIn(period) > lossIn(worst))
            worst = period;
    return worst;
}

std::vector<std::string> failureSentences(const Network& network, const FailureStudy& study) {
    if (!study.intact)
        return {"Stopped before any failure was assessed."};
    if (study.planned == 0)
        return {study.kinds.links || study.kinds.nodes
                    ? "No link has circuits, so none can fail."
                    : "No link with circuits names a risk, so none can fail."};
    return FailureSummary(network, study).sentences();
}

std::vector<std::string> failureNotices(const FailureStudy& study) {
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
    const NamedFailures bistable =
        failuresWhere(study.failures, [](const Failure& each) { return each.twoStates.has_value(); });
    if (bistable.count > 0 || study.intact->twoStates)
        notices.push_back("The network is bistable " +
                          (study.intact->twoStates ? "even when intact" : "without " + bistable.names) +
                          ": once congested, it can stay so. Reserves usually cure this.");
    return notices;
}

} // namespace trunkline
