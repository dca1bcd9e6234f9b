#pragma once

#include "core/io/formats/raw/raw_network.h"

namespace trunkline {

/// For files in which a node is known by its name alone, as namedNode adds it. Names that differ only in
/// case, spaces or Unicode form become one node, unless the file shows them to be two; names that are nearly
/// the same get a warning.
void mergeSpellings(RawNetwork& raw, const ReadOptions& options);

} // namespace trunkline
