#pragma once

#include "app/cli/call.h"
#include "core/model/network.h"
#include "core/scenario/shard.h"

#include <optional>

namespace trunkline {
class Figure;
} // namespace trunkline

/// Groups of options that mean the same to every verb that takes them.
namespace trunkline::cli {

/// --method, --tolerance, --time-limit, --published and --any-route.
Options boundFlags();

/// --policy, --reserve, --tune-reserves, --dyn-weight, --precision, --arrivals and --seed.
Options policyFlags();

/// Overrides the settings with those of the two groups above that were given.
void applySettingFlags(const Call& call, Settings& settings);

/// --plot and the figure's size, resolution, font size and title.
Options plotFlags();

/// Whether --plot was given. If so, checks the figure's options and readies drawing, which needs no display.
/// Call it before long work, and before making a Figure.
bool preparePlot(const Call& call);

/// To the file of --plot.
void writePlot(const Call& call, const Figure& figure);

/// --shard, and its value.
Option shardFlag();
Shard shardOf(const Call& call);

/// The nodes named in an option such as --route 1,2,3. Throws InputError for an unknown name.
std::optional<Path> namedNodes(const Call& call, const std::string& option, const Network& network);

} // namespace trunkline::cli
