#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace trunkline {

/// Where in an input something stands. Every reader's complaints go through here.
struct Place {
    std::string file;
    int line = 0;                   ///< From 1; 0 stands for the whole file.
    std::string_view unit = "line"; ///< "row" in a workbook.

    Place at(int otherLine) const { return {file, otherLine, unit}; }

    /// "net.csv, line 3: " and the cause.
    std::string message(const std::string& cause) const;

    /// Throws InputError.
    [[noreturn]] void fail(const std::string& cause) const;

    /// Each throws InputError beyond its figure in core/support/limits.h.
    void checkSize(std::int64_t bytes) const;
    void checkNesting(std::int64_t depth) const;
    void checkNodes(std::int64_t count) const;
    void checkRoutes(std::int64_t count) const;
};

} // namespace trunkline
