#include "core/model/services.h"

#include "core/support/text.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace trunkline {
namespace {

/// Measured traffic has another mean holding time for every demand, and those are not services.
constexpr std::size_t mostNamedServiceRates = 4;

} // namespace

Services servicesOf(const Network& network) {
    Services services{.ofDemand = std::vector<int>(network.demands.size())};
    if (!hasServices(network))
        return services;

    std::set<double> unnamedRates;
    bool bySize = false;
    for (const Demand& demand : network.demands) {
        if (demand.service.empty()) {
            unnamedRates.insert(serviceRateOf(network, demand));
            bySize |= demand.size != 1;
        }
    }
    const bool byRate = unnamedRates.size() > 1 && unnamedRates.size() <= mostNamedServiceRates;

    std::unordered_map<std::string, int> indexOfName;
    for (std::size_t index = 0; index < network.demands.size(); ++index) {
        const Demand& demand = network.demands[index];
        std::string name = demand.service;
        if (name.empty() && (bySize || !byRate))
            name = "size " + std::to_string(demand.size);
        if (demand.service.empty() && byRate)
            name.append(bySize ? ", " : "")
                .append("duration " + significantText(1 / serviceRateOf(network, demand)));
        const auto [entry, isNew] = indexOfName.try_emplace(name, static_cast<int>(services.names.size()));
        if (isNew)
            services.names.push_back(name);
        services.ofDemand[index] = entry->second;
    }
    if (services.names.size() == 1)
        services.names.clear();
    return services;
}

bool hasServices(const Network& network) {
    return std::ranges::any_of(network.demands, [](const Demand& demand) {
        return demand.size != 1 || demand.serviceRate || !demand.service.empty();
    });
}

} // namespace trunkline
