#include "core/routes/call_kinds.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace trunkline {
namespace {

/// The simulator passes over the kinds at every event, and at this many that is half of its work.
constexpr int mostExactKinds = 16;

template <class Key>
CallKinds groupedBy(std::span<const RoutedDemand> demands, const Key& key) {
    std::map<CallKind, std::vector<int>> groups;
    for (int index = 0; index < std::ssize(demands); ++index)
        groups[key(demands[index])].push_back(index);
    CallKinds result{.ofDemand = std::vector<int>(demands.size())};
    for (const auto& [ignored, members] : groups) {
        CallKind kind{.holdingTime = demands[members.front()].holdingTime};
        for (const int index : members) {
            kind.size = std::max(kind.size, demands[index].size);
            kind.holdingTime = std::min(kind.holdingTime, demands[index].holdingTime);
            result.ofDemand[index] = static_cast<int>(result.kinds.size());
        }
        result.kinds.push_back(kind);
    }
    return result;
}

} // namespace

CallKinds callKinds(std::span<const RoutedDemand> demands) {
    CallKinds result = groupedBy(demands, [](const RoutedDemand& demand) {
        return CallKind{demand.size, demand.holdingTime};
    });
    if (std::ssize(result.kinds) <= mostExactKinds)
        return result;
    result = groupedBy(demands, [](const RoutedDemand& demand) {
        return CallKind{std::ilogb(demand.size), std::logb(demand.holdingTime)};
    });
    result.exact = false;
    return result;
}

} // namespace trunkline
