#pragma once

#include "core/lp/linear_program.h"

#include <span>
#include <vector>

namespace trunkline {

/// Maximise Σ (objective x − curvature x²/2) over 0 ≤ x ≤ upper, subject to rows Σ terms ≤ limit or = limit.
struct SparseProgram {
    struct Variable {
        double objective = 0;
        double upper = 1;
        double curvature = 0;
        double size = 1; ///< Its likely magnitude beside the others, from which scaling starts.
    };
    struct Row {
        int end = 0; ///< One past its last term.
        bool equality = false;
        double limit = 0;
    };

    std::vector<Variable> variables;
    std::vector<Row> rows;
    std::vector<Term> terms;

    int addVariable(const Variable& variable) {
        variables.push_back(variable);
        return static_cast<int>(variables.size()) - 1;
    }

    int addRow(std::span<const Term> rowTerms, double limit, bool equality) {
        terms.insert(terms.end(), rowTerms.begin(), rowTerms.end());
        rows.push_back({static_cast<int>(terms.size()), equality, limit});
        return static_cast<int>(rows.size()) - 1;
    }

    std::span<const Term> termsOf(int row) const {
        return {terms.begin() + (row > 0 ? rows[row - 1].end : 0), terms.begin() + rows[row].end};
    }
};

} // namespace trunkline
