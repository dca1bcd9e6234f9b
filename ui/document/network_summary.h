#pragma once

#include "core/model/network.h"

#include <QString>

namespace trunkline {

/// "5 nodes, 20 links, 20 demands, 180 erlangs offered".
QString networkSummaryText(const Network& network);

} // namespace trunkline
