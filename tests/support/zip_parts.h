#pragma once

#include <string>
#include <string_view>

namespace trunkline::testing {

/// A zip archive of text in which each part follows a line "@name". A workbook can so be written by hand, and
/// a fuzzer can change it without breaking the checksums.
std::string zipParts(std::string_view text);

} // namespace trunkline::testing
