#pragma once

#include "ui/document/edits.h"

/// New links and demands, and what they take from the network that they join. Each edit is one step, and
/// selects what it adds.
namespace trunkline {

/// Whether a new link takes the circuits of the newest one and, `withDemands`, its traffic. That needs a
/// network like the paper's, in which traffic comes with each link. Elsewhere they would be invented.
bool linksFollowTheNewest(const Document& document, bool withDemands);

/// Whether every link has the same cost and modules.
bool hasOneTariff(const Network& network);

/// A link without circuits, at that tariff. Where tariffs differ it has the dearest circuit's cost, so that
/// no design favours it for a cost that nobody gave.
Link emptyLink(const Network& network);

struct LinkOptions {
    bool bothWays = true;
    bool withDemands = true;
};
using NodePairs = std::vector<std::pair<int, int>>;

/// Where linksFollowTheNewest, new links and their demands take the values of the newest ones. Elsewhere they
/// are empty links. Pairs that are joined already stay as they are.
void addLinks(Document& document, const NodePairs& pairs, const LinkOptions& options = {});

/// Links like `model`, and no demands.
void addLinksLike(Document& document, const NodePairs& pairs, const Link& model, bool bothWays);
NodePairs unlinkedPairs(const Document& document, const NodePairs& pairs, bool bothWays);

/// One for each service that is shown. Only in a network like the paper's do they start with any traffic.
void addDemands(Document& document, const NodePairs& pairs, bool bothWays = true);
NodePairs everyPair(const std::vector<int>& nodes);

} // namespace trunkline
