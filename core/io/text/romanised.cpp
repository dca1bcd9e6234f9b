#include "core/io/text/romanised.h"

#include <unicode/translit.h>

#include <algorithm>
#include <memory>

namespace trunkline {

std::string romanised(std::string_view text) {
    if (std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; }))
        return std::string(text);
    UErrorCode status = U_ZERO_ERROR;
    thread_local const std::unique_ptr<icu::Transliterator> transliterator(
        icu::Transliterator::createInstance("Any-Latin; Latin-ASCII", UTRANS_FORWARD, status));
    auto letters = icu::UnicodeString::fromUTF8({text.data(), static_cast<std::int32_t>(text.size())});
    if (transliterator)
        transliterator->transliterate(letters);
    std::string result;
    letters.toUTF8String(result);
    return result;
}

} // namespace trunkline
