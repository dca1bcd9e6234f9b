#include "core/routes/backup_routes.h"

#include "core/model/pair_index.h"
#include "core/routes/graph.h"
#include "core/routes/link_lengths.h"

#include <algorithm>

namespace trunkline {
namespace {

std::optional<Path> shortestAvoiding(const Network& network, std::span<const double> lengths,
                                     const Demand& demand, std::span<const int> down) {
    const Graph graph(
        network, Graph::Direction::OfCalls,
        [&](const Link& link) {
            return link.enabled && link.capacity >= demand.size &&
                   std::ranges::count(down, &link - network.links.data()) == 0;
        },
        lengths);
    return graph.shortestPath({demand.from}, graph.leaving(demand.from), demand.to);
}

using Outages = std::vector<const Outage*>;

class BackupFinder {
public:
    explicit BackupFinder(const Network& network)
        : network_(network), links_(network.links, network.directed),
          lengths_(network.routing.by == RoutingRule::Measure::Length ? linkLengths(network)
                                                                      : std::vector<double>()) {}

    void protect(const Demand& demand, std::span<const Outage> outages, Backups backups,
                 std::vector<Path>& paths) const {
        Outages threats;
        for (const Outage& outage : outages)
            if (!outage.takesAnEndOf(demand) && (paths.empty() || !survives(demand, paths.front(), outage)))
                threats.push_back(&outage);
        if (backups == Backups::EveryAlternative && !paths.empty() && !threats.empty())
            keepDisjoint(demand, threats, paths);
        for (const Path& path : paths)
            removeCovered(demand, path, threats);
        while (!threats.empty()) {
            std::optional<Path> backup = avoiding(demand, threats);
            if (!backup && threats.size() > 1)
                backup = avoiding(demand, {threats.front()});
            if (backup)
                removeCovered(demand, paths.emplace_back(std::move(*backup)), threats);
            else
                threats.erase(threats.begin());
        }
    }

private:
    bool survives(const Demand& demand, const Path& path, const Outage& outage) const {
        const auto isDown = [&](int from, int to) {
            const std::optional<int> link = links_.find(from, to);
            return !link || !network_.links[*link].enabled || network_.links[*link].capacity < demand.size ||
                   std::ranges::count(outage.links, *link) > 0;
        };
        return std::ranges::adjacent_find(path, isDown) == path.end();
    }

    void removeCovered(const Demand& demand, const Path& path, Outages& threats) const {
        std::erase_if(threats, [&](const Outage* outage) { return survives(demand, path, *outage); });
    }

    std::optional<Path> avoiding(const Demand& demand, const Outages& outages) const {
        std::vector<int> down;
        for (const Outage* outage : outages)
            down.insert(down.end(), outage->links.begin(), outage->links.end());
        return shortestAvoiding(network_, lengths_, demand, down);
    }

    void keepDisjoint(const Demand& demand, Outages threats, std::vector<Path>& paths) const {
        std::erase_if(threats, [&](const Outage* outage) { return !avoiding(demand, {outage}); });
        std::vector<Path> kept{paths.front()};
        std::copy_if(paths.begin() + 1, paths.end(), std::back_inserter(kept), [&](const Path& path) {
            return std::ranges::all_of(threats,
                                       [&](const Outage* outage) { return survives(demand, path, *outage); });
        });
        if (kept.size() == 1 && !threats.empty())
            if (std::optional<Path> backup = avoiding(demand, threats))
                kept.push_back(std::move(*backup));
        if (kept.size() > 1)
            paths = std::move(kept);
    }

    const Network& network_;
    PairIndex links_;
    std::vector<double> lengths_;
};

} // namespace

void addBackupRoutes(const Network& network, std::span<const Outage> outages, Backups backups,
                     std::vector<std::vector<Path>>& paths) {
    if (outages.empty())
        return;
    const BackupFinder finder(network);
    for (std::size_t demand = 0; demand < paths.size(); ++demand)
        finder.protect(network.demands[demand], outages, backups, paths[demand]);
}

bool isConnected(const Network& network, const Demand& demand, std::span<const int> down) {
    return shortestAvoiding(network, {}, demand, down).has_value();
}

} // namespace trunkline
