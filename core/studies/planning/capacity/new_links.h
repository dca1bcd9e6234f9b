#pragma once

#include "core/studies/planning/capacity/search/design.h"
#include "core/studies/planning/capacity/search/dimension_options.h"

/// Links that a design may open: the empty ones of a network, and those that it does not have yet.
namespace trunkline {

/// With an empty link, at the end, between each two of the options' nodes that have none. Its length is by
/// the drawing, and it is priced like the link that is nearest to it in length, unless the options say
/// otherwise. Throws InputError for an unknown node, or too many links.
Network withProposedLinks(Network network, const NewLinkOptions& options);

/// The networks to design for in turn, so that the offer of an empty link cannot make the best design dearer:
/// without the empty links, with one more at a time if they are few, and last with all.
std::vector<Network> offersInTurn(const Network& network);

/// A design for `searched`, with the indices of `network`. The links of which that has none are its new ones.
Design designForNetwork(Design design, const Network& searched, const Network& network);

/// What a design for `network` gives each link of `searched`.
std::vector<int> capacitiesFor(const Network& searched, const Design& design, const Network& network);

} // namespace trunkline
