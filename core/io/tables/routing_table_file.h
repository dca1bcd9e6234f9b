#pragma once

#include "core/io/formats/raw/raw_network.h"
#include "core/io/tables/route_text.h"
#include "core/model/plan.h"
#include "core/support/table.h"

#include <filesystem>

/// A plan's routing as one long table, which an engineer configures. docs/routing-plan.md lists the columns.
namespace trunkline {

/// Each table of the network's plan in full, without the columns and rows that its rules do not need. Throws
/// InputError, saying how to get one, if there is no plan.
Table routingTable(const Network& network);

struct ImportedPlan {
    Plan plan; ///< With the targets of the network's own, if it has one.
    std::vector<std::string> notices;
};

/// From CSV or xlsx. Of the options, only the encoding and the decimal mark count. Throws InputError with the
/// row.
ImportedPlan readRoutingTable(const Network& network, std::string_view bytes, const std::string& fileName,
                              const ReadOptions& options = {});

/// The same from a file, without the notices.
Plan planFromRoutingTable(const Network& network, const std::filesystem::path& file);

} // namespace trunkline
