#pragma once

#include "core/model/network.h"

namespace trunkline {

/// What is down. By default, nothing.
struct Outage {
    int number = 0;   ///< Its place among the network's outages, from 1.
    std::string kind; ///< "link" or "node".
    std::string name;
    std::vector<int> links;
    std::optional<int> node; ///< Set where a node fails, with all its links.

    bool empty() const { return links.empty(); }

    /// Within a sentence: "A–B", "node A".
    std::string label() const { return kind == "link" ? name : kind + " " + name; }
};

/// The failures that count.
struct OutageKinds {
    bool links = false; ///< Each link, together with the link in the other direction.
    bool nodes = false;
};

/// Those that take away any circuits.
std::vector<Outage> outagesOf(const Network& network, const OutageKinds& kinds);

/// Part `number` of `count`, from 1.
struct Shard {
    int number = 1;
    int count = 1;

    /// Outages are dealt out in turn, so that the dear ones, which come last, are shared too. Every shard
    /// takes the intact network.
    bool takes(const Outage& outage) const {
        return outage.empty() || (outage.number - 1) % count == number - 1;
    }
};

/// Throws InputError unless there is such a part.
void requireShard(const Shard& shard);

} // namespace trunkline
