#pragma once

#include "core/model/network.h"

namespace trunkline {

/// What is down. By default, nothing.
struct Outage {
    int number = 0;   ///< Its place among the network's outages, from 1.
    std::string kind; ///< "link", "node" or "risk".
    std::string name;
    std::vector<int> links;
    std::optional<int> node; ///< Set where a node fails, with all its links.

    bool empty() const { return links.empty(); }

    /// Within a sentence: "A–B", "node A", "risk A1-West".
    std::string label() const { return kind == "link" || empty() ? name : kind + " " + name; }

    /// Whether the demand's calls start or end at the node that fails, so that no routing can save them.
    template <class Calls>
    bool takesAnEndOf(const Calls& demand) const {
        return node == demand.from || node == demand.to;
    }

    /// Whether the other is the same failure, although fewer of its links may have had circuits.
    bool isSameAs(const Outage& other) const;

    bool operator==(const Outage&) const = default;
};

/// The failures that count.
struct OutageKinds {
    bool links = false; ///< Each link, together with the link in the other direction.
    bool nodes = false;
    bool risks = false; ///< All the links that share one of Link::risks, with those in the other direction.

    bool any() const { return links || nodes || risks; }

    /// "links", "nodes" and "risks", as options and files name them.
    std::vector<std::string> names() const;

    /// Unset if a name is unknown.
    static std::optional<OutageKinds> named(const std::vector<std::string>& names);

    /// "any one link, node or shared risk", or as much of that as applies.
    std::string text() const;

    bool operator==(const OutageKinds&) const = default;
};

/// Those that take away any circuits. A risk of one link alone is left out where links fail anyway.
std::vector<Outage> outagesOf(const Network& network, const OutageKinds& kinds);

/// Those of every kind, as if every link had circuits.
std::vector<Outage> possibleOutages(const Network& network);

} // namespace trunkline
