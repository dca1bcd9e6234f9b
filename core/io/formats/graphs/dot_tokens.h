#pragma once

#include "core/io/text/place.h"

namespace trunkline {

struct DotToken {
    enum class Kind { Name, Keyword, Mark, End };

    Kind kind = Kind::End;
    std::string text; ///< A name without its quotes, a keyword in lower case, or a mark such as "--" or "{".
    int line = 0;
};

/// Splits Graphviz's DOT language into tokens, one ahead of the reader. Throws InputError.
class DotTokens {
public:
    DotTokens(std::string_view text, const Place& place);

    const DotToken& next() const { return next_; }
    DotToken take();

    /// Whether this keyword or mark comes next; `skip` also takes it.
    bool nextIs(std::string_view text) const {
        return next_.kind != DotToken::Kind::Name && next_.text == text;
    }
    bool skip(std::string_view text);

    [[noreturn]] void failExpecting(const std::string& wanted) const;

private:
    DotToken read();
    void skipSpaceAndComments();
    std::string quotedName();
    std::string htmlName();
    std::string_view cut(std::size_t length);

    std::string_view rest_;
    Place place_;
    DotToken next_;
};

} // namespace trunkline
