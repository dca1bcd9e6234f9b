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

/// A file's name as text. Unless it is UTF-8, its bytes beyond ASCII are spelt as a shell would: r\xe9seau.
std::string nameAsText(std::string_view bytes);

/// With full-width letters and brackets, ligatures and the like as plain ones.
std::string plainForms(std::string_view text);

/// A form in which names are equal that differ only in case, in spaces, in invisible marks or in
/// Unicode form.
std::string foldedName(const std::string& name);

} // namespace trunkline
