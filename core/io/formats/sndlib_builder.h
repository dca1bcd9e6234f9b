#pragma once

#include "core/io/formats/raw/raw_network.h"
#include "core/io/text/strings.h"

#include <algorithm>
#include <utility>

namespace trunkline {

/// What SNDlib's native and XML forms share: entries that refer to each other by id.
class SndlibBuilder {
public:
    explicit SndlibBuilder(RawNetwork& raw) : raw_(raw) {}

    void setUnit(std::string_view unit) {
        raw_.unit = unit == "MBITPERSEC" ? "Mbit/s" : unit == "BITSPERSEC" ? "bit/s" : unit;
        raw_.trafficUnit = raw_.unit;
    }

    RawLink& addLink(const std::string& id, const std::string& source, const std::string& target,
                     std::string_view capacity, int line) {
        remember(linkOfId_, id, raw_.links.size(), line);
        raw_.links.push_back({{raw_.nodeAt(source, line), raw_.nodeAt(target, line)},
                              line,
                              raw_.amount(capacity, "the capacity", line)});
        return raw_.links.back();
    }

    /// To the last link. Our own exports keep theirs in a comment.
    void addModule(std::string_view capacity, std::string_view cost, int line) {
        const RawModule module{raw_.amount(capacity, "a module's capacity", line),
                               raw_.amount(cost, "a module's cost", line)};
        if (module.capacity > 0 && !raw_.exported)
            raw_.links.back().modules.push_back(module);
    }

    /// A cost of routing, or of setting a link up, for which a link here has no place.
    void skipCost(std::string_view cost, int line) {
        if (raw_.amount(cost, "a cost", line) > 0 && !std::exchange(skippedCosts_, true))
            raw_.notices.emplace_back("Of the links' costs, only those of their modules were read.");
    }

    /// Of the last demand, whose value counts in this much capacity: each such unit is a call.
    void setRoutingUnit(std::string_view text, int line) {
        const double size = raw_.amount(text, "the routing unit", line);
        if (size == 1 || size == 0 || raw_.exported)
            return;
        raw_.demands.back().demand.rate *= size;
        raw_.demands.back().callSize = Quantity{size};
    }

    Demand& addDemand(const std::string& id, const std::string& source, const std::string& target,
                      std::string_view value, std::string_view hopLimit, int line) {
        remember(demandOfId_, id, raw_.demands.size(), line);
        raw_.demands.push_back({{raw_.nodeAt(source, line), raw_.nodeAt(target, line),
                                 raw_.amount(value, "the demand's value", line) * raw_.base.serviceRate}});
        raw_.demands.back().line = line;
        if (!hopLimit.empty() && lowerCase(hopLimit) != "unlimited")
            raw_.demands.back().hopLimit =
                static_cast<int>(std::min(raw_.amount(hopLimit, "the longest path", line), 1e9));
        return raw_.demands.back().demand;
    }

    void addPath(const std::string& demandId, std::vector<std::string> linkIds, int line) {
        raw_.place.at(line).checkRoutes(++pathCount_);
        Demand& demand = raw_.demands[find(demandOfId_, demandId, "demand", line)].demand;
        auto path = walk(demand, linkIds, line);
        if (!path) {
            std::reverse(linkIds.begin(), linkIds.end());
            path = walk(demand, linkIds, line);
        }
        if (!path)
            raw_.place.at(line).fail("the path's links do not lead from " +
                                     inQuotes(raw_.nodes[demand.from].key) + " to " +
                                     inQuotes(raw_.nodes[demand.to].key));
        (demand.routes ? *demand.routes : demand.routes.emplace()).push_back(std::move(*path));
    }

private:
    using Index = std::unordered_map<std::string, std::size_t>;

    void remember(Index& index, const std::string& id, std::size_t position, int line) const {
        if (!index.emplace(id, position).second)
            raw_.place.at(line).fail("the id " + inQuotes(id) + " is used twice");
    }

    std::size_t find(const Index& index, const std::string& id, const std::string& noun, int line) const {
        const auto found = index.find(id);
        if (found == index.end())
            raw_.place.at(line).fail("the " + noun + " " + inQuotes(id) + " is unknown");
        return found->second;
    }

    std::optional<Path> walk(const Demand& demand, const std::vector<std::string>& linkIds, int line) const {
        Path path{demand.from};
        for (const std::string& id : linkIds) {
            const Link& link = raw_.links[find(linkOfId_, id, "link", line)].link;
            if (link.from != path.back() && link.to != path.back())
                return std::nullopt;
            path.push_back(link.from == path.back() ? link.to : link.from);
        }
        return path.back() == demand.to ? std::optional(path) : std::nullopt;
    }

    RawNetwork& raw_;
    Index linkOfId_;
    Index demandOfId_;
    std::int64_t pathCount_ = 0;
    bool skippedCosts_ = false;
};

} // namespace trunkline
