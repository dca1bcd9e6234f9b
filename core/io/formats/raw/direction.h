#pragma once

#include <optional>
#include <string_view>

/// What a column or an attribute says of a link's direction.
namespace trunkline {

enum class Way { Forward, Backward, Both };

/// Whether the heading is one such as "directed", "Direction" or "one-way", which can mean nothing else.
bool namesDirection(std::string_view heading);

/// From "->", "←", "<->" and the like.
std::optional<Way> wayOfArrow(std::string_view text);

/// From a word such as "Undirected" or "two-way", from an arrow, or from yes or no under a heading that asks.
std::optional<Way> wayIn(std::string_view heading, std::string_view cell);

} // namespace trunkline
