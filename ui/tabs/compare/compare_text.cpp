#include "ui/tabs/compare/compare_text.h"

#include "core/policies/catalogue.h"
#include "core/studies/compare/compare_summary.h"
#include "core/support/text.h"
#include "ui/figures/drawing.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

// The columns of comparisonTable.
constexpr int kind = 0;
constexpr int name = 1;
constexpr int reward = 2;
constexpr int error = 3;

void addChanges(Table& table, const Table& pinned) {
    table.columns.insert(table.columns.begin() + error + 1, {"change", "Change", 3});
    for (std::vector<Cell>& row : table.rows) {
        const auto old = std::ranges::find_if(pinned.rows, [&](const std::vector<Cell>& other) {
            return other[kind] == row[kind] && other[name] == row[name];
        });
        const Cell change = old == pinned.rows.end()
                                ? Cell()
                                : Cell(std::get<double>(row[reward]) - std::get<double>((*old)[reward]));
        row.insert(row.begin() + error + 1, change);
    }
}

QString movement(double now, double before, double noise) {
    if (std::abs(now - before) <= noise)
        return QObject::tr("no clear change");
    const std::string sign = now > before ? "+" : "−";
    const std::string amount = sign + significantText(std::abs(now - before), 3);
    return qText(before > 0 ? amount + " (" + sign + percentText(std::abs(now / before - 1), 2) + ")"
                            : amount);
}

} // namespace

Table tableAgainst(const Comparison& comparison, const Comparison* baseline) {
    Table table = comparisonTable(comparison);
    if (baseline)
        addChanges(table, comparisonTable(*baseline));
    for (std::vector<Cell>& row : table.rows) {
        if (std::get<double>(row[error]) < 1e-9 * std::get<double>(row[reward]))
            row[error] = 0.0; // Rounding, which only distracts.
        std::rotate(row.begin(), row.begin() + name, row.end());
    }
    std::rotate(table.columns.begin(), table.columns.begin() + name, table.columns.end());
    std::rotate(table.rows.begin(), table.rows.begin() + std::ssize(comparison.bounds), table.rows.end());
    return table;
}

QStringList rowMeanings(const Comparison& comparison) {
    QStringList meanings;
    for (const SimulationResult& result : comparison.policies)
        meanings << qText(policyMethod(result.policy).meaning);
    for (const Bound& bound : comparison.bounds)
        meanings << qText(boundMethod(bound.method).meaning);
    return meanings;
}

QString changeText(const Comparison& comparison, const Comparison& baseline) {
    QStringList parts;
    if (comparison.bestPolicy() && baseline.bestPolicy()) {
        const Estimate& now = comparison.bestPolicy()->reward;
        const Estimate& before = baseline.bestPolicy()->reward;
        parts << QObject::tr("best policy %1")
                     .arg(movement(now.mean, before.mean, std::hypot(now.halfWidth, before.halfWidth)));
    }
    if (comparison.bestBound() && baseline.bestBound()) {
        const Bound& now = *comparison.bestBound();
        const Bound& before = *baseline.bestBound();
        parts << QObject::tr("bound %1").arg(movement(now.value, before.value, 1e-6 * before.value));
    }
    return QObject::tr("Against the baseline: %1.")
        .arg(parts.isEmpty() ? QObject::tr("nothing yet") : parts.join(", "));
}

QString deferredText(const Comparison& comparison) {
    QStringList labels;
    const auto collect = [&](const auto& catalogue) {
        for (const auto& method : catalogue)
            if (std::ranges::count(comparison.deferred, method.name) > 0)
                labels << qText(method.label);
    };
    collect(boundCatalogue());
    collect(policyCatalogue());
    return QLocale(QLocale::English, QLocale::UnitedKingdom).createSeparatedList(labels);
}

} // namespace trunkline
