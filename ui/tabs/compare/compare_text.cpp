#include "ui/tabs/compare/compare_text.h"

#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/studies/compare/breakdown.h"
#include "core/studies/compare/brief_tables.h"
#include "core/studies/compare/outlook.h"
#include "core/studies/compare/wording.h"
#include "core/support/table_shape.h"
#include "core/support/text.h"
#include "ui/figures/drawing.h"
#include "ui/figures/method_names.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

QString movement(double now, double before, double noise) {
    if (std::abs(now - before) <= noise)
        return QObject::tr("no clear change");
    const std::string sign = now > before ? "+" : "−";
    const std::string amount = sign + significantText(std::abs(now - before), 3);
    return qText(before > 0 ? amount + " (" + sign + percentText(std::abs(now / before - 1), 2) + ")"
                            : amount);
}

QString lossMovement(const Estimate& now, const Estimate& before, Rounding rounding = Rounding::Nearest) {
    const std::string from = shareText(before.mean, rounding);
    const std::string to = shareText(now.mean, rounding);
    if (from == to || std::abs(now.mean - before.mean) <= std::hypot(now.halfWidth, before.halfWidth))
        return QObject::tr("no clear change");
    return qText(from + " → " + to);
}

} // namespace

PlainAnswer answerUnder(const Comparison& comparison, const std::string& policy) {
    const SimulationResult* chosen = findResult(comparison, policy);
    const SimulationResult* best = comparison.bestPolicy();
    const auto isAtFault = [](const Comparison& each) { return policyAboveBound(each) != nullptr; };
    if (!chosen || chosen == best || policy == policyNames::planned || isAtFault(comparison) ||
        std::ranges::any_of(comparison.periods, isAtFault))
        return plainAnswer(comparison);
    PlainAnswer answer = plainAnswer(withOnlyPolicy(comparison, policy));
    answer.lead.push_back("The best policy, " + labelOf(*best) + ", loses " +
                          estimatedShareText(lossAt(comparison, best->reward)) +
                          (comparison.periods.empty() ? "." : " over all periods."));
    return answer;
}

Table exportedComparison(const Comparison& comparison, const Comparison* baseline) {
    std::vector<std::string_view> keys{"name",     "reward", "error", "change",     "gap",
                                       "blocking", "kind",   "loss",  "loss_error", "worst_blocking"};
    if (!baseline)
        std::erase(keys, "change");
    Table table = withColumns(policiesFirstTable(comparison, ComparisonMeasure::Reward, baseline), keys);
    if (baseline) {
        const Table byLoss = policiesFirstTable(comparison, ComparisonMeasure::Loss, baseline);
        const std::size_t change = columnIndex(byLoss, "change");
        table.columns.push_back({"loss_change", "Change in loss", 3, true});
        for (std::size_t row = 0; row < table.rows.size(); ++row)
            table.rows[row].push_back(byLoss.rows[row][change]);
    }
    return table;
}

QString changeText(const Comparison& comparison, const Comparison& baseline, ComparisonMeasure measure) {
    const bool byLoss = measure == ComparisonMeasure::Loss;
    QStringList parts;
    if (comparison.bestPolicy() && baseline.bestPolicy()) {
        const Estimate& now = comparison.bestPolicy()->reward;
        const Estimate& before = baseline.bestPolicy()->reward;
        parts << (byLoss ? QObject::tr("loss %1").arg(
                               lossMovement(lossAt(comparison, now), lossAt(baseline, before)))
                         : QObject::tr("best policy %1")
                               .arg(movement(now.mean, before.mean,
                                             std::hypot(now.halfWidth, before.halfWidth))));
    }
    if (comparison.bestBound() && baseline.bestBound()) {
        const Bound& now = *comparison.bestBound();
        const Bound& before = *baseline.bestBound();
        const double noise = Settings().tolerance * before.value;
        parts << (byLoss ? QObject::tr("least loss %1")
                               .arg(lossMovement(lossAt(comparison, {now.value}),
                                                 lossAt(baseline, {before.value}), Rounding::Down))
                         : QObject::tr("bound %1").arg(movement(now.value, before.value, noise)));
    }
    return QObject::tr("Against the baseline: %1.")
        .arg(parts.isEmpty() ? QObject::tr("nothing yet") : parts.join(", "));
}

QString deferredText(const Comparison& comparison) {
    QStringList labels;
    const auto collect = [&](const auto& catalogue) {
        for (const auto& method : catalogue)
            if (std::ranges::count(comparison.deferred, method.name) > 0)
                labels << plainName(method.label);
    };
    collect(boundCatalogue());
    collect(policyCatalogue());
    if (std::ranges::count(comparison.deferred, headroomName) > 0)
        labels << QObject::tr("the headroom");
    return QLocale(QLocale::English, QLocale::UnitedKingdom).createSeparatedList(labels);
}

} // namespace trunkline
