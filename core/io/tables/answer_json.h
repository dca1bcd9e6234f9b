#pragma once

#include "core/io/text/json.h"
#include "core/studies/compare/compare.h"

namespace trunkline {

/// Adds the numbers of the answer's sentences to an object, with every digit. One that is undefined or was
/// not sought is null.
void addAnswerKeys(const Comparison& comparison, Json& object);

} // namespace trunkline
