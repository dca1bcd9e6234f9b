#include "core/studies/planning/assumptions.h"

#include "core/policies/catalogue.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

using AssumptionRow = AssumptionStudy::Row;

std::string policyLabelOf(const AssumptionRow& row) {
    return std::string(policyMethod(row.policy).label);
}

/// The row of the policy that loses least in that case, which must have one.
const AssumptionRow& bestRowIn(const AssumptionStudy& study, const AssumptionCase* assumed) {
    return *std::ranges::min_element(study.rows, {}, [&](const AssumptionRow& row) {
        return std::pair(row.assumed != assumed, row.result.loss.mean);
    });
}

/// About the policy of `standard`, by which it is measured.
std::vector<std::string> policySentences(const AssumptionStudy& study, const AssumptionRow& standard) {
    std::vector<std::string> sentences{"Under the standard assumptions " + policyLabelOf(standard) +
                                       " loses " + percentText(standard.result.loss.mean) +
                                       (study.rewardsDiffer ? " of the reward." : " of calls.")};
    for (const AssumptionRow& row : study.rows) {
        if (row.policy != standard.policy || &row == &standard)
            continue;
        std::string sentence =
            "With " + std::string(row.assumed->phrase) + " it loses " + percentText(row.result.loss.mean);
        const std::optional<Estimate> change = study.change(row);
        if (change && std::abs(change->mean) > change->halfWidth)
            sentence += ", which is " + percentText(std::abs(change->mean), 2) +
                        (change->mean > 0 ? " more" : " less");
        else
            sentence += ": no clear change";
        if (row.assumed->retries)
            sentence += "; " + percentText(row.result.refused()) + " of attempts are refused, against " +
                        percentText(standard.result.refused());
        sentences.push_back(sentence + ".");
    }
    return sentences;
}

/// Where a policy clearly beats the one of `standard`, which is the best under the standard assumptions.
std::vector<std::string> rankingSentences(const AssumptionStudy& study, const AssumptionRow& standard) {
    std::vector<std::string> sentences;
    for (const AssumptionRow& row : study.rows) {
        const AssumptionRow& best = bestRowIn(study, row.assumed);
        const Estimate& own = row.result.loss;
        if (row.policy == standard.policy &&
            own.mean - best.result.loss.mean > std::hypot(own.halfWidth, best.result.loss.halfWidth))
            sentences.push_back("With " + std::string(row.assumed->phrase) + " " + policyLabelOf(best) +
                                " does better, and loses " + percentText(best.result.loss.mean) + ".");
    }
    if (sentences.empty() && study.complete && study.rows.front().policy != study.rows.back().policy)
        sentences.emplace_back("In no case does another of these policies clearly do better.");
    return sentences;
}

Table assumptionTable(const AssumptionStudy& study) {
    Table table{"Loss under other assumptions",
                {{"policy", "Policy"},
                 {"case", "Case"},
                 {"loss", "Loss", 3, true},
                 {"loss_half_width", "± 95%", 2, true, Rounding::Up},
                 {"change", "Change", 2, true},
                 {"change_half_width", "± 95%", 2, true, Rounding::Up},
                 {"attempts_refused", "Attempts refused", 3, true},
                 {"rerouted", "Rerouted", 3, true}}};
    for (const std::string& service : study.services)
        table.columns.insert(table.columns.end(),
                             {{"blocking_of_" + service, service, 3, true},
                              {"half_width_of_" + service, "± 95%", 2, true, Rounding::Up}});
    for (const AssumptionRow& row : study.rows) {
        const std::optional<Estimate> change = study.change(row);
        table.rows.push_back({row.policy, std::string(row.assumed->name), row.result.loss.mean,
                              row.result.loss.halfWidth, change ? Cell(change->mean) : Cell(),
                              change ? Cell(change->halfWidth) : Cell(), row.result.refused(),
                              row.result.rerouted});
        for (const Estimate& blocking : row.result.serviceBlocking)
            table.rows.back().insert(table.rows.back().end(), {blocking.mean, blocking.halfWidth});
    }
    return table;
}

std::string habitsNote(const AssumptionStudy& study) {
    const auto hasCase = [&](const auto& test) {
        return std::ranges::any_of(study.rows, test, &AssumptionRow::assumed);
    };
    std::string note;
    if (hasCase([](const AssumptionCase* assumed) { return assumed->law == HoldingLaw::Lognormal; }))
        note += "Lognormal times have a standard deviation of " + significantText(study.habits.variation) +
                " times their mean. ";
    if (hasCase(&AssumptionCase::retries))
        note += percentText(study.habits.retryChance) + " of refused callers try again, after " +
                percentText(study.habits.retryDelay) + " of a holding time on average. ";
    return note + "The bounds are claimed for the standard case alone.";
}

Chart assumptionChart(const AssumptionStudy& study) {
    Plot plot{.x = {.title = study.rewardsDiffer ? "Reward lost" : "Calls lost",
                    .key = "loss",
                    .percent = true,
                    .minimum = 0},
              .y = {.title = "Case", .key = "case"},
              .note = habitsNote(study)};
    for (const AssumptionRow& row : study.rows) {
        if (row.assumed == &standardCase())
            plot.series.push_back({policyLabelOf(row), Series::Style::Points});
        if (plot.series.size() == 1)
            plot.y.add(std::string(row.assumed->label));
        std::vector<PlotPoint>& points = plot.series.back().points;
        points.push_back({.x = row.result.loss.mean,
                          .y = static_cast<double>(points.size()),
                          .xHalfWidth = row.result.loss.halfWidth});
    }
    if (plot.series.size() == 1)
        plot.guides.push_back({Guide::Vertical, study.rows.front().result.loss.mean, "Standard"});
    return {.title = "How much do the assumptions matter?",
            .caption = "The loss in each case.",
            .plot = std::move(plot)};
}

} // namespace

Findings findingsOf(const AssumptionStudy& study) {
    Findings findings{.table = assumptionTable(study),
                      .foldedColumns = {"rerouted"},
                      .charts = {assumptionChart(study)},
                      .notices = study.notices};
    for (const std::string& service : study.services)
        findings.foldedColumns.push_back("half_width_of_" + service);
    findings.json = Json::object({{"variation", study.habits.variation},
                                  {"retry", study.habits.retryChance},
                                  {"retry_delay", study.habits.retryDelay},
                                  {"cases", tableJson(findings.table)}});
    if (study.rows.empty()) {
        findings.sentences = {study.complete ? "There is no policy to simulate."
                                             : "Stopped before any result."};
        return findings;
    }
    const AssumptionRow& best = bestRowIn(study, &standardCase());
    findings.sentences = policySentences(study, best);
    for (std::string& sentence : rankingSentences(study, best))
        findings.sentences.push_back(std::move(sentence));
    findings.caveat = "The bounds are proved for exponential holding times without retries, and "
                      "are not claimed for the other cases.";
    findings.sentences.push_back(findings.caveat);
    return findings;
}

} // namespace trunkline
