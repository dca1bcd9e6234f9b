#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Small operations on UTF-8 text that the readers share.
namespace trunkline {

/// Without white space at either end, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);

/// Changes ASCII letters alone.
std::string lowerCase(std::string_view text);

std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// Whether `word` is one of those in `list`, which has single spaces between them.
bool isAmong(std::string_view word, std::string_view list);

/// Cuts up to `length` bytes from the front of `text`, and adds the line ends among them to `line`.
std::string_view takeCountingLines(std::string_view& text, std::size_t length, int& line);

/// In quotation marks for a message, cut short where long.
std::string inQuotes(std::string_view text);

/// The first few of a list, for a message: "A, B, C and 12 more".
std::string firstFew(const std::vector<std::string>& items);

/// A finite number as programs write it, with a decimal point and perhaps an exponent.
std::optional<double> plainNumber(std::string_view text);

} // namespace trunkline
