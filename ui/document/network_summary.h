#pragma once

#include "ui/figures/network/traffic_view.h"

#include <QString>

namespace trunkline {

/// "5 nodes, 20 links, 20 demands, 180 erlangs offered". The load is that of the view's period and service.
QString networkSummaryText(const Network& network, const TrafficView& view = {});

} // namespace trunkline
