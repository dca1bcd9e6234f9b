#pragma once

#include "core/model/network.h"

#include <optional>
#include <string>
#include <vector>

/// The lengths by which routes are ordered: the links' own or, where no link has one, the distances between
/// their ends in the drawing. The two have different units, so they are never mixed.
namespace trunkline {

/// Whether any link has a length of its own.
bool hasLengths(const Network& network);

/// Whether routes go by the distances in the drawing, so that moving a node may change them.
bool routesFollowDrawing(const Network& network);

/// Why not every link can be given a length, if that is so. It is no fault of the network as such, which can
/// be saved half-way through the typing of its lengths.
std::optional<std::string> findLengthFault(const Network& network);

/// One for each link. Throws InputError with the message of findLengthFault.
std::vector<double> linkLengths(const Network& network);

/// The sum of the links' own lengths; unset unless every link has one.
std::optional<double> totalLength(const Network& network);

/// Says which lengths the links have and whether routes go by them. Empty where lengths play no part.
std::string lengthsText(const Network& network);

/// In kilometres over the globe, between two places given as longitude (x) and latitude (y) in degrees.
double greatCircleKilometres(const Position& from, const Position& to);

} // namespace trunkline
