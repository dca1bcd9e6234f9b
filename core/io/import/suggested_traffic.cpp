#include "core/io/import/suggested_traffic.h"

#include "core/model/periods.h"
#include "core/studies/planning/fixed_point.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

/// The search ends with the factor known to this share, which moves the blocking by a few per cent of itself.
constexpr double factorTolerance = 2e-3;

/// The factor at which the fullest link is offered just its circuits; infinite where no link is offered
/// anything.
double fillingFactor(const RoutedNetwork& network) {
    std::vector<double> offered(network.links.size());
    for (const RoutedDemand& demand : network.demands)
        if (demand.carriesLoad())
            for (const int link : network.routes[demand.firstRoute].links)
                offered[link] += demand.circuitLoad();
    double factor = INFINITY;
    for (std::size_t link = 0; link < offered.size(); ++link)
        if (offered[link] > 0)
            factor = std::min(factor, network.links[link].capacity / offered[link]);
    return factor;
}

} // namespace

double trafficFactorFor(const Network& network, double blocking, const std::stop_token& stop) {
    if (!(blocking > 0 && blocking < 1))
        throw InputError("the blocking to aim at must be above 0 and below 1");
    Network firstChoices = atPeaks(network);
    firstChoices.routing.count = 1;
    RoutedNetwork routed = routeNetwork(firstChoices, stop);
    const double filling = fillingFactor(routed);
    if (!routed.complete || !std::isfinite(filling))
        return 1;

    const std::vector<RoutedDemand> given = routed.demands;
    const auto losesTooMuch = [&](double factor) {
        for (std::size_t demand = 0; demand < given.size(); ++demand)
            routed.demands[demand].load = given[demand].carriesLoad() ? given[demand].load * factor : 0;
        return directFixedPoint(routed, {.stop = stop}).blocking > blocking;
    };
    // Blocking goes from 0 to 1 with the load, so steps outwards bracket any target.
    const bool tooMuch = losesTooMuch(filling);
    const double step = tooMuch ? 0.5 : 2;
    double near = filling;
    double far = filling * step;
    while (std::isnormal(far * step) && !stop.stop_requested() && losesTooMuch(far) == tooMuch)
        far = (near = far) * step;
    while (std::abs(far / near - 1) > factorTolerance && !stop.stop_requested()) {
        const double middle = (near + far) / 2;
        (losesTooMuch(middle) == tooMuch ? near : far) = middle;
    }
    return std::min(near, far);
}

std::vector<int> largestDemands(const Network& network, int count) {
    std::vector<double> circuits;
    circuits.reserve(network.demands.size());
    for (const Demand& demand : network.demands)
        circuits.push_back(peakRate(demand) / serviceRateOf(network, demand) * demand.size);
    std::vector<int> kept(circuits.size());
    std::iota(kept.begin(), kept.end(), 0);
    std::ranges::stable_sort(kept, std::greater(), [&](int demand) { return circuits[demand]; });
    kept.resize(std::min<std::size_t>(count, kept.size()));
    std::ranges::sort(kept);
    return kept;
}

std::int64_t pairCount(const RawNetwork& raw, bool directed) {
    return std::ssize(raw.nodes) * (std::ssize(raw.nodes) - 1) / (directed ? 1 : 2);
}

std::string manyDemandsWarning(std::int64_t demands) {
    if (demands <= manyDemands)
        return "";
    // Measured for a comparison on the 754 nodes of the Topology Zoo's Kdl, whose routes are long.
    constexpr double gigabytesPerDemand = 17e-6;
    return "With " + countText(demands, "demand") + ", each analysis may take minutes and up to " +
           significantText(static_cast<double>(demands) * gigabytesPerDemand, 1, Rounding::Up) +
           " GB of memory";
}

} // namespace trunkline
