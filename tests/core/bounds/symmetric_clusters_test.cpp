// `pair` and `triple` on a symmetric mesh, written again from the manual as one linear program for GLPK. It
// shares no code with core/bounds. A mixture of an optimal policy's images under the mesh's symmetries is
// optimal too, so events that are images of each other can share a variable, and one chain of each kind
// stands for all.
#include "core/bounds/catalogue.h"
#include "core/lp/first_order.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

namespace trunkline {
namespace {

using Hop = std::pair<int, int>;
using Occupancies = std::map<Hop, int>;

class SymmetricMeshProgram {
public:
    SymmetricMeshProgram(int nodes, int capacity, double load)
        : nodes_(nodes), capacity_(capacity), load_(load) {
        const double demands = nodes * (nodes - 1);
        const int direct = chance({}, {0, 1});
        const int alternative = chance({}, {0, 2, 1});
        program.variables[direct].objective = demands * load;
        program.variables[alternative].objective = demands * (nodes - 2) * load;
        require({{chance({}, {}), 1}}, 1, 1);
        require({{direct, 1}, {alternative, nodes - 2.0}}, -unbounded, 1);
    }

    /// The joint chain of these links, tied to the chains of one link fewer.
    void addChain(const std::vector<Hop>& links) {
        const std::vector<std::vector<Path>> demands = routesFollowed(links);
        std::map<Occupancies, Row> balances;
        Row jointEndings;
        for (const Occupancies& state : statesOf(links)) {
            const int here = chance(state, {});
            const auto flow = [&](int column, double rate, const std::vector<Hop>& changed, int change) {
                Occupancies next = state;
                for (const Hop& link : changed)
                    next[link] += change;
                balances[state][column] += rate;
                balances[next][column] -= rate;
            };
            for (const auto& [link, busy] : state)
                if (busy > 0)
                    flow(here, busy, {link}, -1);
            for (const std::vector<Path>& routes : demands) {
                Row oneRoute{{here, -1}};
                for (const Path& route : routes) {
                    const std::vector<Hop> held = heldBy(route, links);
                    if (!hasRoom(state, route))
                        continue;
                    oneRoute[chance(state, route)] += 1;
                    flow(chance(state, route), load_, held, 1);
                    const int most = held.size() == 2 ? std::min(state.at(held[0]), state.at(held[1])) : 0;
                    if (most == 0)
                        continue;
                    // Calls that end on both links at once, in place of one ending on each.
                    const int together = chance(state, route, Event::JointEnding);
                    require({{together, 1}, {here, -most}}, -unbounded, 0);
                    flow(together, 1, held, -1);
                    flow(together, -1, {held[0]}, -1);
                    flow(together, -1, {held[1]}, -1);
                    jointEndings[together] += 1;
                    jointEndings[chance({}, route)] = -load_;
                }
                require(oneRoute, -unbounded, 0);
            }
        }
        for (const auto& [state, row] : balances)
            require(row, 0, 0);
        require(jointEndings, 0, 0);
        tie(links, {});
        for (const std::vector<Path>& routes : demands)
            for (const Path& route : routes)
                tie(links, route);
    }

    SparseProgram program;

private:
    using Row = std::map<int, double>;
    enum class Event { Admission, JointEnding };

    static std::vector<Hop> heldBy(const Path& route, const std::vector<Hop>& links) {
        std::vector<Hop> held;
        for (std::size_t hop = 1; hop < route.size(); ++hop)
            if (std::ranges::count(links, Hop(route[hop - 1], route[hop])) > 0)
                held.emplace_back(route[hop - 1], route[hop]);
        return held;
    }

    bool hasRoom(const Occupancies& state, const Path& route) const {
        return std::ranges::none_of(state, [&](const auto& link) {
            return link.second == capacity_ && !heldBy(route, {link.first}).empty();
        });
    }

    /// By demand: the routes through the links, and on fewer than three links those demands' other routes
    /// too.
    std::vector<std::vector<Path>> routesFollowed(const std::vector<Hop>& links) const {
        std::vector<std::vector<Path>> demands;
        for (int from = 0; from < nodes_; ++from) {
            for (int to = 0; to < nodes_; ++to) {
                std::vector<Path> routes{{from, to}};
                for (int via = 0; via < nodes_; ++via)
                    if (via != from && via != to)
                        routes.push_back({from, via, to});
                std::vector<Path> through = routes;
                std::erase_if(through, [&](const Path& route) { return heldBy(route, links).empty(); });
                if (from != to && !through.empty())
                    demands.push_back(links.size() < 3 ? routes : through);
            }
        }
        return demands;
    }

    std::vector<Occupancies> statesOf(const std::vector<Hop>& links) const {
        std::vector<Occupancies> states{{}};
        for (const Hop& link : links) {
            std::vector<Occupancies> longer;
            for (int busy = 0; busy <= capacity_; ++busy) {
                for (Occupancies state : states) {
                    state[link] = busy;
                    longer.push_back(std::move(state));
                }
            }
            states = std::move(longer);
        }
        return states;
    }

    /// Summing out links gives the chance of the same event on those that remain.
    void tie(const std::vector<Hop>& links, const Path& route) {
        std::vector<std::vector<Hop>> parts{{}};
        for (const Hop& dropped : links) {
            std::vector<Hop> part = links;
            std::erase(part, dropped);
            const auto follows = [&](const std::vector<Path>& routes) {
                return std::ranges::count(routes, route) > 0;
            };
            if (route.empty() || std::ranges::any_of(routesFollowed(part), follows))
                parts.push_back(std::move(part));
        }
        // The total follows from any other marginal.
        for (const std::vector<Hop>& part : std::span(parts).subspan(parts.size() > 1 ? 1 : 0)) {
            std::map<Occupancies, Row> rows;
            for (const Occupancies& state : statesOf(links)) {
                Occupancies remaining = state;
                std::erase_if(remaining,
                              [&](const auto& link) { return std::ranges::count(part, link.first) == 0; });
                if (hasRoom(state, route)) {
                    rows[remaining][chance(state, route)] += 1;
                    rows[remaining][chance(remaining, route)] = -1;
                }
            }
            for (const auto& [remaining, row] : rows)
                require(row, 0, 0);
        }
    }

    /// The variable for being in `state` and, if there is a route, for the event on it. Its key is the least
    /// description under any order of the links and either direction, with nodes numbered as they appear.
    int chance(const Occupancies& state, const Path& route, Event event = Event::Admission) {
        std::vector<std::pair<Hop, int>> links(state.begin(), state.end());
        std::vector<int> least;
        do {
            for (const bool reversed : {false, true}) {
                std::vector<int> key{static_cast<int>(event), static_cast<int>(links.size())};
                std::vector<int> seen;
                const auto append = [&](Path nodes) {
                    if (reversed)
                        std::ranges::reverse(nodes);
                    for (const int node : nodes) {
                        key.push_back(static_cast<int>(std::ranges::find(seen, node) - seen.begin()));
                        if (key.back() == std::ssize(seen))
                            seen.push_back(node);
                    }
                };
                for (const auto& [link, busy] : links) {
                    append({link.first, link.second});
                    key.push_back(busy);
                }
                append(route);
                least = least.empty() ? key : std::min(least, key);
            }
        } while (std::ranges::next_permutation(links).found);
        const auto [place, isNew] = columns_.try_emplace(least, static_cast<int>(program.variables.size()));
        if (isNew)
            program.addVariable({.upper = event == Event::JointEnding ? capacity_ : 1.0});
        return place->second;
    }

    void require(const Row& row, double lower, double upper) {
        std::vector<Term> terms;
        terms.reserve(row.size());
        for (const auto& [column, coefficient] : row)
            terms.push_back({column, coefficient});
        if (!terms.empty() && rows_.insert(row).second)
            program.addRow(terms, upper, lower == upper);
    }

    int nodes_;
    int capacity_;
    double load_;
    std::map<std::vector<int>, int> columns_;
    std::set<Row> rows_;
};

void addPairs(SymmetricMeshProgram& mesh) {
    mesh.addChain({{0, 1}});
    mesh.addChain({{0, 1}, {0, 2}}); // Reversed, it is the two links into a node.
    mesh.addChain({{0, 2}, {2, 1}});
}

void addTriples(SymmetricMeshProgram& mesh) {
    mesh.addChain({{0, 1}, {0, 2}, {2, 1}});
}

double optimumOf(const SymmetricMeshProgram& mesh) {
    LinearProgram simplex;
    for (const SparseProgram::Variable& variable : mesh.program.variables)
        simplex.addColumn(variable.objective, 0, variable.upper);
    for (int row = 0; row < std::ssize(mesh.program.rows); ++row) {
        const double limit = mesh.program.rows[row].limit;
        simplex.addRow(mesh.program.termsOf(row), mesh.program.rows[row].equality ? limit : -unbounded,
                       limit);
    }
    EXPECT_EQ(simplex.solve({}), LinearProgram::Status::Optimal);
    return simplex.objective();
}

TEST(SymmetricClusters, PairAndTripleMatchTheProgramWrittenAgain) {
    for (const auto& [nodes, capacity, load] : {std::tuple(3, 4, 3.2), {5, 2, 1.6}}) {
        const RoutedNetwork routed = routeNetwork(testing::fullMesh(nodes, capacity, load));
        SymmetricMeshProgram mesh(nodes, capacity, load);
        addPairs(mesh);
        const double pair = optimumOf(mesh);
        EXPECT_NEAR(solveBound(routed, boundNames::pair, {.tolerance = 3e-5}, {.threads = 1}).value, pair,
                    1e-4 * pair)
            << nodes;
        addTriples(mesh);
        const double triple = optimumOf(mesh);
        EXPECT_LT(triple, 0.999 * pair);
        EXPECT_NEAR(solveBound(routed, boundNames::triple, {.tolerance = 3e-5}, {.threads = 1}).value, triple,
                    1e-4 * triple)
            << nodes;
    }
}

// It takes half a minute, so it runs only with --gtest_also_run_disabled_tests.
TEST(SymmetricClusters, DISABLED_GivesTheManualsFiguresForThePapersMesh) {
    SymmetricMeshProgram mesh(5, 10, 9);
    addPairs(mesh);
    EXPECT_NEAR(optimumOf(mesh), 153.184, 1e-3);
    addTriples(mesh);
    FirstOrderSolver solver(mesh.program, {}); // Too large for GLPK.
    solver.advance(40'000, {.threads = 1});
    const std::vector<double> values = solver.solution().primal;
    double reward = 0;
    for (std::size_t column = 0; column < values.size(); ++column)
        reward += mesh.program.variables[column].objective * values[column];
    EXPECT_NEAR(reward, 152.451, 1e-3);
}

} // namespace
} // namespace trunkline
