#include "core/bounds/tangents.h"

#include <algorithm>
#include <numeric>

namespace trunkline {

void addTangents(Master& master, const Inspection& inspection, std::span<const double> at,
                 std::span<const double> toCutOff, std::vector<bool>& served) {
    const std::vector<Relaxation::Link>& links = master.relaxation().links;
    const auto add = [&](int link) {
        served[link] = master.addTangent(link, *inspection.probes[link].tangent, links[link].classFlows(at),
                                         links[link].classFlows(toCutOff));
    };
    std::vector<std::pair<double, int>> refusals;
    for (int link = 0; link < std::ssize(links); ++link) {
        const Probe& probe = inspection.probes[link];
        if (!probe.tangent || served[link])
            continue;
        if (links[link].pooled) {
            const std::vector<double> asked = links[link].classFlows(at);
            refusals.emplace_back(std::reduce(asked.begin(), asked.end()) -
                                      std::reduce(probe.carried.begin(), probe.carried.end()),
                                  link);
        } else {
            add(link);
        }
    }
    // A pooled link's rows are long, so only those that refuse the most get one.
    constexpr std::size_t mostPooled = 4;
    std::ranges::sort(refusals, std::greater());
    refusals.resize(std::min(refusals.size(), mostPooled));
    for (const auto& [refused, link] : refusals)
        add(link);
}

void retakeTangents(Master& master, std::span<const TangentPoint> points, const Budget& budget) {
    const std::vector<Relaxation::Link>& links = master.relaxation().links;
    for (const TangentPoint& point : points) {
        if (budget.exhausted() || point.link >= std::ssize(links))
            continue;
        const Relaxation::Link& link = links[point.link];
        if (link.classes.size() != point.acceptance.size())
            continue;
        // The most accepted classes ask for everything, so that the point is outside even a larger region.
        const double highest = std::ranges::max(point.acceptance);
        std::vector<double> flows(link.classes.size());
        std::vector<double> beyond(link.classes.size());
        for (std::size_t k = 0; k < flows.size(); ++k) {
            flows[k] = link.classes[k].load * point.acceptance[k];
            beyond[k] = point.acceptance[k] >= highest * (1 - 1e-6) ? link.classes[k].load : flows[k];
        }
        if (const Probe probe = link.region->probe(beyond); probe.tangent)
            master.addTangent(point.link, *probe.tangent, flows, beyond);
    }
}

} // namespace trunkline
