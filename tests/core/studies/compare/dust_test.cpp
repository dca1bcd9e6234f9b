#include "core/studies/compare/breakdown.h"
#include "core/studies/compare/compare_summary.h"
#include "core/studies/planning/erlang_calculator.h"
#include "core/studies/sweep/sweep.h"
#include "core/support/table_shape.h"

#include <gtest/gtest.h>

#include <cmath>

namespace trunkline {
namespace {

/// Video earns too little to be admitted where the voice is heavy.
Network triangle(double rate) {
    Network network{.directed = false,
                    .serviceRate = 1.0 / 3,
                    .nodes = {{"A"}, {"B"}, {"C"}},
                    .links = {{0, 1, 20}, {0, 2, 20}, {1, 2, 20}},
                    .settings = {.bounds = {{"maxflow", "pooled"}},
                                 .policies = {{"direct", "price"}},
                                 .arrivals = 20'000}};
    for (const Link& link : network.links)
        network.demands.push_back({.from = link.from, .to = link.to, .rate = rate, .service = "voice"});
    network.demands.push_back({.from = 0,
                               .to = 2,
                               .rate = rate / 70,
                               .reward = 0.1,
                               .size = 6,
                               .serviceRate = 0.05,
                               .service = "video"});
    return network;
}

void expectNoDust(const Table& table) {
    for (const std::vector<Cell>& row : table.rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            if (const auto* value = std::get_if<double>(&row[column])) {
                EXPECT_TRUE(*value == 0 || std::abs(*value) > 1e-13)
                    << table.title << ", " << table.columns[column].key << ": " << *value;
            }
}

TEST(RoundingDust, IsInNoTableOfAComparisonOrASweep) {
    for (const double rate : {0.1, 0.15, 23.0, 30.0, 37.0, 100.0}) {
        const Network network = triangle(rate);
        const Comparison comparison = compare(network, {}, {.threads = 1});
        expectNoDust(boundTable(comparison));
        expectNoDust(comparisonTable(comparison));
        for (const SimulationResult& result : comparison.policies) {
            expectNoDust(serviceTable(comparison, result));
            expectNoDust(demandTable(network, result));
        }
        expectNoDust(sweepTable(sweep(network, {.steps = 2}, {.threads = 1})));
    }
}

TEST(RoundingDust, IsNotConfusedWithATrulySmallBlocking) {
    // One erlang on 20 circuits loses 1 / (20! e), to many figures.
    const Table table = findingsOf(solveErlang({.load = 1, .circuits = 20})).table;
    const std::size_t column = columnIndex(table, "blocking");
    EXPECT_NEAR(std::stod(cellText(table.rows.at(0).at(column), table.columns[column])) * std::tgamma(21) *
                    std::exp(1),
                1, 1e-6);
}

} // namespace
} // namespace trunkline
