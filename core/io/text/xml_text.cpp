#include "core/io/text/xml_text.h"

#include "core/io/text/strings.h"

namespace trunkline {

std::string withoutNonXml(std::string_view text,
                          const std::function<std::string(const std::string&)>& substitute) {
    std::string out;
    for (const char letter : text) {
        if (static_cast<unsigned char>(letter) >= ' ' || letter == '\t' || letter == '\n' || letter == '\r')
            out += letter;
        else
            out += substitute({'0', '0', "01"[letter / 16], "0123456789ABCDEF"[letter % 16]});
    }
    return replaced(replaced(out, "\xef\xbf\xbe", substitute("FFFE")), "\xef\xbf\xbf", substitute("FFFF"));
}

std::string withoutNonXml(std::string_view text) {
    return withoutNonXml(text, [](const std::string&) { return " "; });
}

} // namespace trunkline
