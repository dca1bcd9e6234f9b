#include "core/studies/methods.h"

#include "core/bounds/published/published.h"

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
    return {.tolerance = settings.tolerance, .published = settings.published, .anyRoute = settings.anyRoute};
}

void requireFit(const RoutedNetwork& network, const Settings& settings) {
    const auto check = [&](const auto& method) {
        requireSuitable(network, method.name, method.validFor);
        if (method.checkSize)
            method.checkSize(network);
    };
    const ChosenMethods methods = chosenMethods(settings);
    for (const BoundMethod* method : methods.bounds) {
        if (settings.bounds)
            check(*method);
        if (settings.published)
            checkPublishedSize(network, method->name);
    }
    for (const PolicyMethod* method : methods.policies)
        if (settings.policies)
            check(*method);
}

} // namespace trunkline
