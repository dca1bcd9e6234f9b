#include "core/bounds/cutting_planes/tangents.h"

#include <algorithm>
#include <numeric>

namespace trunkline {

std::vector<int> mostViolatedPooledLinks(const Relaxation& relaxation, const Inspection& inspection,
                                         std::span<const double> flows, const std::vector<bool>& among) {
    constexpr std::size_t few = 6; // More in a round would save rounds, but make every master larger.
    std::vector<int> links;
    std::vector<double> refused(relaxation.links.size());
    for (int link = 0; link < std::ssize(relaxation.links); ++link) {
        const Probe& probe = inspection.probes[link];
        if (!among[link] || !relaxation.links[link].pooled || !probe.tangent)
            continue;
        const std::vector<double> asked = relaxation.links[link].classFlows(flows);
        refused[link] =
            std::reduce(asked.begin(), asked.end()) - std::reduce(probe.carried.begin(), probe.carried.end());
        links.push_back(link);
    }
    std::ranges::stable_sort(links, std::greater(), [&](int link) { return refused[link]; });
    links.resize(std::min(links.size(), few));
    return links;
}

void addTangents(Master& master, const Inspection& inspection, std::span<const double> at,
                 std::span<const double> toCutOff, std::vector<bool>& served) {
    const std::vector<Relaxation::Link>& links = master.relaxation().links;
    const auto add = [&](int link) {
        served[link] = master.addTangent(link, *inspection.probes[link].tangent, links[link].classFlows(at),
                                         links[link].classFlows(toCutOff));
    };
    for (int link = 0; link < std::ssize(links); ++link)
        if (inspection.probes[link].tangent && !served[link] && !links[link].pooled)
            add(link);
    std::vector<bool> unserved = served;
    unserved.flip();
    for (const int link : mostViolatedPooledLinks(master.relaxation(), inspection, at, unserved))
        add(link);
}

void retakeTangents(Master& master, std::span<const TangentPoint> points, const Budget& budget) {
    const std::vector<Relaxation::Link>& links = master.relaxation().links;
    for (const TangentPoint& point : points) {
        if (budget.exhausted() || point.link < 0 || point.link >= std::ssize(links))
            continue;
        const Relaxation::Link& link = links[point.link];
        if (link.classes.size() != point.acceptance.size())
            continue;
        // The most accepted classes ask for everything, so that the point is outside even a larger region.
        constexpr double equalShare = 1e-6; // Acceptances this close differ only by a solver's tolerance.
        const double highest = std::ranges::max(point.acceptance);
        std::vector<double> flows(link.classes.size());
        std::vector<double> beyond(link.classes.size());
        for (std::size_t k = 0; k < flows.size(); ++k) {
            flows[k] = link.classes[k].load * point.acceptance[k];
            beyond[k] = point.acceptance[k] >= highest * (1 - equalShare) ? link.classes[k].load : flows[k];
        }
        if (const Probe probe = link.region->probe(beyond); probe.tangent)
            master.addTangent(point.link, *probe.tangent, flows, beyond);
    }
}

} // namespace trunkline
