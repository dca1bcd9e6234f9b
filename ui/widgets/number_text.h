#pragma once

#include "core/io/text/decimal_mark.h"
#include "core/support/error.h"

#include <QStringList>

#include <optional>

/// The window shows every number with a decimal point, as its figures and sentences do. It reads a decimal
/// point or a decimal comma in any locale, and never guesses between them.
namespace trunkline {

/// What is known about a number besides its text.
struct NumberContext {
    bool whole = false;              ///< It counts something, such as circuits.
    std::optional<DecimalMark> mark; ///< Settles a text that can be read in two ways.
};

/// A text such as "1,125", whose one mark may stand before the decimals or after the thousands.
class AmbiguousNumber : public InputError {
public:
    struct Reading {
        DecimalMark mark;
        QString text; ///< Written so that it has no other reading: "1125", "1.1250".
    };

    explicit AmbiguousNumber(const QString& typed);

    Reading thousands;
    Reading decimal;
};

/// Throws InputError, saying what is wrong, or AmbiguousNumber.
double parseNumber(const QString& text, const NumberContext& context = {});

/// Whether the text has a reading, or two.
bool isNumber(const QString& text);

/// The mark that all the numbers in a pasted block must use, where some show it and none contradicts them.
std::optional<DecimalMark> decimalMarkOf(const QStringList& texts);

/// Every digit, with the decimal mark that this user's spreadsheet expects, and never ambiguous.
QString clipboardText(double value);

} // namespace trunkline
