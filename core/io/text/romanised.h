#pragma once

#include <string>
#include <string_view>

namespace trunkline {

/// In the letters of ASCII, for formats that take no others: "Évry" is "Evry", and "Москва" is "Moskva". What
/// has no such spelling, an emoji for one, stays as it is.
std::string romanised(std::string_view text);

} // namespace trunkline
