#pragma once

#include "core/bounds/published/published_program.h"

#include <optional>
#include <string_view>
#include <vector>

namespace trunkline {

/// Whether the paper writes the method out: "first" is (6), "second" (8) and "third" (9).
bool hasPublishedForm(std::string_view method);

/// Throws at once the TooLargeError that solvePublished would. A method with no published form passes.
void checkPublishedSize(const RoutedNetwork& network, std::string_view method);

/// Solves the paper's program as written. Returns a valid bound however the budget ends. Throws
/// TooLargeError before building a program that is too large.
Bound solvePublished(const RoutedNetwork& network, std::string_view method, const Budget& budget = {});

/// A bound as one linear program, with z_r for each route and a chain for each link. Routes may have any
/// length: on a link, a one-link route is direct and every other is an alternative.
class NetworkProgram {
public:
    /// "maxflow", "first", "second", "kelly", "third" and "tied". The others are no single program.
    static const std::vector<std::string>& methods();

    /// Throws InputError for another method, and TooLargeError before building more than `mostVariables`.
    NetworkProgram(const RoutedNetwork& network, std::string_view method, double mostVariables);

    static double variableCount(const RoutedNetwork& network, std::string_view method);

    Bound solve(const Budget& budget);
    const WrittenProgram& program() const { return program_; }

    /// The chain of a link that some route uses. Under "third", its classes are RoutedLink::routes.
    /// Throws std::out_of_range for a link that has none.
    const LinkChain& chain(int link) const;

    /// How one method is written out.
    struct Form;

private:
    Terms flowThrough(int link, bool direct) const;
    void addLink(int link);
    void addFrontier(int link);
    void tieRoutes();

    const RoutedNetwork& network_;
    const Form& form_;
    WrittenProgram program_;
    std::vector<std::optional<LinkChain>> chains_;
};

} // namespace trunkline
