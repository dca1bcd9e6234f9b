#include "core/io/formats/quantities/column_choice.h"

#include "core/io/formats/raw/unit.h"
#include "core/io/text/strings.h"

#include <algorithm>

namespace trunkline {

ColumnChoice::ColumnChoice(std::vector<std::string> headings, Place place)
    : headings_(std::move(headings)), place_(std::move(place)) {}

const std::string& ColumnChoice::heading(ColumnIndex column) const {
    static const std::string blank;
    return column ? headings_[*column] : blank;
}

std::vector<std::string> ColumnChoice::free() const {
    std::vector<std::string> free = headings_;
    for (const int column : claimed_)
        free[column].clear();
    return free;
}

ColumnIndex ColumnChoice::claim(ColumnIndex column, bool mayRepeat) {
    if (!column)
        return column;
    if (!mayRepeat && std::ranges::count(headings_, headings_[*column]) > 1)
        place_.fail("two columns have the heading " + inQuotes(headings_[*column]));
    claimed_.insert(*column);
    return column;
}

ColumnIndex ColumnChoice::find(Role role) const {
    std::vector<std::string> names = free();
    if (const ColumnIndex column = findRole(names, role))
        return column;
    for (std::string& name : names) {
        // The total duration of all calls is traffic, not a holding time.
        const bool isSum = role == Role::HoldingTime && headingKey(name).find("total") != std::string::npos;
        name = isSum ? "" : headingWithoutUnit(name);
    }
    return findRole(names, role);
}

int ColumnChoice::named(const std::string& wanted) const {
    if (const ColumnIndex column = findHeading(headings_, wanted))
        return *column;
    const double number = plainNumber(wanted).value_or(0);
    if (number < 1 || number > std::ssize(headings_))
        place_.at(0).fail("there is no column " + inQuotes(wanted) + "; the headings are " +
                          firstFew(headings_));
    return static_cast<int>(number) - 1;
}

} // namespace trunkline
