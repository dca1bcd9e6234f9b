#pragma once

#include <array>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace trunkline {

/// Finds a name as it is spelt; or else in another case or spacing; or else as the number or the time of day
/// that a spreadsheet makes of it. A spelling that fits several names finds none.
class NameIndex {
public:
    explicit NameIndex(const std::vector<std::string>& names);

    std::optional<int> find(std::string_view text) const;

private:
    std::array<std::unordered_map<std::string, std::optional<int>>, 3> bySpelling_;
};

} // namespace trunkline
