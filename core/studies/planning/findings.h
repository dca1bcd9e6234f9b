#pragma once

#include "core/support/progress.h"
#include "core/support/table.h"

#include <functional>
#include <string>
#include <vector>

namespace trunkline {

/// A planning study in words and in rows, the same for the window, the command line and the report.
struct Findings {
    std::vector<std::string> sentences;
    Table table;
};

} // namespace trunkline
