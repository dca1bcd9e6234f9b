#include "ui/document/network_summary.h"

#include "core/support/text.h"

#include <cmath>

namespace trunkline {

QString networkSummaryText(const Network& network) {
    const double load = offeredLoad(network);
    return QString::fromStdString(
        countText(std::ssize(network.nodes), "node") + ", " +
        countText(std::ssize(network.links), network.directed ? "link" : "shared link") + ", " +
        countText(std::ssize(network.demands), "demand") + ", " +
        (load >= 1e3 && load < 1e15 ? groupedText(std::llround(load)) : significantText(load)) +
        " erlangs offered");
}

} // namespace trunkline
