#pragma once

#include "core/io/text/json.h"
#include "core/model/network.h"

/// The network file's content. Exports to other formats borrow parts of it for what those cannot say.
namespace trunkline {

constexpr int networkFileVersion = 1;

Json networkToJson(const Network& network);

/// Each route as a list of node names.
Json routesToJson(const Network& network, const std::vector<Path>& routes);

/// Throws InputError with the line for anything that is not a valid network.
Network networkFromJson(const Json& document, const Place& place);

} // namespace trunkline
