#pragma once

#include "core/model/network.h"

class QString;
class QWidget;

namespace trunkline {

/// Asks for a file name, and writes the network as GraphML, SNDlib or CSV.
void exportNetworkAs(const Network& network, const QString& suggestedName, QWidget* parent);

} // namespace trunkline
