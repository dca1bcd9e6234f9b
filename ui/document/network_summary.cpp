#include "ui/document/network_summary.h"

#include "core/model/services.h"
#include "core/support/text.h"

#include <cmath>

namespace trunkline {

QString networkSummaryText(const Network& network, const TrafficView& view) {
    const Services services = servicesOf(network);
    double load = 0;
    for (std::size_t demand = 0; demand < network.demands.size(); ++demand)
        if (!view.service || services.ofDemand[demand] == view.service)
            load += trafficOf(network, network.demands[demand], view.period, TrafficUnit::Erlangs);

    std::string text = countText(std::ssize(network.nodes), "node") + ", " +
                       countText(std::ssize(network.links), network.directed ? "link" : "shared link") +
                       ", " + countText(std::ssize(network.demands), "demand") + ", ";
    if (!services.names.empty())
        text += countText(std::ssize(services.names), "service") + ", ";
    if (!network.periods.empty())
        text += countText(std::ssize(network.periods), "period") + ", ";
    text +=
        (load >= 1e3 && load < 1e15 ? groupedText(std::llround(load)) : significantText(load)) + " erlangs";
    if (view.service)
        text += " of " + services.names[*view.service];
    text += " offered";
    if (!network.periods.empty())
        text += view.period ? " in " + network.periods[*view.period].id : " on average";
    return QString::fromStdString(text);
}

} // namespace trunkline
