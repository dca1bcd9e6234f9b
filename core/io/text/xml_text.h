#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace trunkline {

/// XML 1.0 has no way to write U+FFFE, U+FFFF or a control code other than a tab or a line end. This puts
/// in the place of each what `substitute` makes of its four hexadecimal digits.
std::string withoutNonXml(std::string_view text,
                          const std::function<std::string(const std::string&)>& substitute);

/// With a space for each.
std::string withoutNonXml(std::string_view text);

} // namespace trunkline
