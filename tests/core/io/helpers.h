#pragma once

#include "core/io/text/bytes.h"
#include "core/support/error.h"
#include "tests/support/expect.h"
#include "tests/support/paths.h"

namespace trunkline::testing {

inline std::string sample(const std::string& name) {
    return readFile(sourcePath("tests/core/io/samples") / name);
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusal(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "(no error)";
}

} // namespace trunkline::testing
