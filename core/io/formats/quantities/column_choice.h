#pragma once

#include "core/io/formats/raw/headings.h"
#include "core/io/text/place.h"

#include <set>

namespace trunkline {

using ColumnIndex = std::optional<int>;

/// The headings of a table, or the attributes of a graph's edges, each of which can be given one meaning.
class ColumnChoice {
public:
    /// `place` is that of the headings.
    ColumnChoice(std::vector<std::string> headings, Place place);

    /// Empty for no column.
    const std::string& heading(ColumnIndex column) const;
    const std::vector<std::string>& headings() const { return headings_; }

    /// The headings, with those of the columns that have a meaning already left blank.
    std::vector<std::string> free() const;
    bool isFree(int column) const { return !claimed_.contains(column); }

    /// Returns the column. Throws InputError if another has the same heading, unless it `mayRepeat`.
    ColumnIndex claim(ColumnIndex column, bool mayRepeat = false);

    /// The likeliest free column for the role, whatever unit its heading holds.
    ColumnIndex find(Role role) const;

    /// The column with this heading or number. Throws InputError where there is none.
    int named(const std::string& wanted) const;

private:
    std::vector<std::string> headings_;
    Place place_;
    std::set<int> claimed_;
};

} // namespace trunkline
