#pragma once

#include <string>
#include <string_view>

namespace trunkline {

struct DecodedText {
    std::string text;   ///< UTF-8, with every line ended by "\n".
    std::string notice; ///< Set where the encoding had to be assumed.
};

/// Follows a byte-order mark, then `encoding`, then an XML declaration. Without any of them the text is
/// UTF-16 if it looks so, UTF-8 if it is valid, and otherwise Windows-1252. Throws InputError for bytes that
/// are not text.
DecodedText decodeText(std::string_view bytes, const std::string& fileName, const std::string& encoding = {});

/// A form in which names are equal that differ only in case or in how their accents are composed.
std::string foldedName(const std::string& name);

} // namespace trunkline
