#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace trunkline {

/// Finds links or demands by their ends, as findLink and findDemand do, but in logarithmic time.
class PairIndex {
public:
    template <class Entry>
    PairIndex(const std::vector<Entry>& entries, bool directed) : directed_(directed) {
        sorted_.reserve(entries.size());
        for (const Entry& entry : entries)
            sorted_.emplace_back(key(entry.from, entry.to), static_cast<int>(sorted_.size()));
        if (!std::is_sorted(sorted_.begin(), sorted_.end()))
            std::sort(sorted_.begin(), sorted_.end());
    }

    std::optional<int> find(int from, int to) const {
        const std::optional<int> found = findExactly(from, to);
        return found || directed_ ? found : findExactly(to, from);
    }

private:
    static std::int64_t key(int from, int to) { return (std::int64_t{from} << 32) + to; }

    std::optional<int> findExactly(int from, int to) const {
        const auto found = std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(key(from, to), 0));
        return found != sorted_.end() && found->first == key(from, to) ? std::optional(found->second)
                                                                       : std::nullopt;
    }

    bool directed_;
    std::vector<std::pair<std::int64_t, int>> sorted_;
};

} // namespace trunkline
