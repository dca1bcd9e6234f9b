#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace trunkline::testing {

struct FuzzTarget {
    std::string_view name;
    std::string_view seedExtension; ///< Of its seeds in tests/core/io/samples.
};

std::span<const FuzzTarget> fuzzTargets();

/// Our own samples and exports for the target.
std::vector<std::string> fuzzSeeds(const FuzzTarget& target, const std::string& sampleFolder);

/// Reads and imports the bytes. Returns whether they were accepted; a refusal is an InputError. Throws
/// std::logic_error if an accepted network does not survive saving.
bool runFuzzTarget(const FuzzTarget& target, std::string_view bytes, const std::string& sampleFolder);

} // namespace trunkline::testing
