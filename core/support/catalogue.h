#pragma once

#include "core/support/error.h"

#include <span>
#include <string>
#include <string_view>

namespace trunkline {

/// The row called `name`. Throws InputError, listing the names, if there is none; `noun` says what a row is.
template <class Row>
const Row& findRow(std::span<const Row> catalogue, std::string_view name, std::string_view noun) {
    std::string names;
    for (const Row& row : catalogue) {
        if (row.name == name)
            return row;
        names.append(names.empty() ? "" : ", ").append(row.name);
    }
    throw InputError("there is no " + std::string(noun) + " called \"" + std::string(name) +
                     "\"; choose from " + names);
}

} // namespace trunkline
