#include "core/studies/methods.h"

#include <algorithm>

namespace trunkline {
namespace {

template <class Method>
std::vector<const Method*> chosenRows(const std::optional<std::vector<std::string>>& names,
                                      std::span<const Method> catalogue,
                                      const Method& (*find)(std::string_view)) {
    std::vector<const Method*> rows;
    if (names) {
        for (const std::string& name : *names)
            if (const Method* row = &find(name); std::ranges::find(rows, row) == rows.end())
                rows.push_back(row);
    } else {
        for (const Method& row : catalogue)
            if (row.isDefault)
                rows.push_back(&row);
    }
    return rows;
}

} // namespace

ChosenMethods chosenMethods(const Settings& settings) {
    return {chosenRows(settings.bounds, boundCatalogue(), boundMethod),
            chosenRows(settings.policies, policyCatalogue(), policyMethod)};
}

BoundOptions boundOptions(const Settings& settings) {
    return {.tolerance = settings.tolerance, .published = settings.published};
}

} // namespace trunkline
