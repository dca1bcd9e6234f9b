#include "app/cli/network_io.h"

#include "app/cli/shared_options.h"
#include "app/cli/terminal.h"
#include "core/io/network_file.h"
#include "core/io/open_network.h"
#include "core/model/limits.h"

namespace trunkline::cli {

Options inputFlags() {
    return {};
}

Network openInput(const Call& call, Needs) {
    OpenedNetwork opened = openNetwork(call.operands().front());
    applySettingFlags(call, opened.network.settings);
    printNotices(opened.notices);
    return std::move(opened.network);
}

Json networkSummary(const Network& network, std::size_t routeCount) {
    std::int64_t capacity = 0;
    for (const Link& link : network.links)
        capacity += link.enabled ? link.capacity : 0;
    return Json::object({{"nodes", network.nodes.size()},
                         {"links", network.links.size()},
                         {"demands", network.demands.size()},
                         {"routes", routeCount},
                         {"offered_load", offeredLoad(network)},
                         {"capacity", capacity}});
}

Option routesFlag() {
    return {"routes", "K|two-link",
            "Give each demand its K shortest routes, or the direct link and every two-link path. By default "
            "two-link, or the 3 shortest where two links do not reach."};
}

std::optional<RoutingRule> routingFlag(const Call& call) {
    if (call.text("routes") == "two-link")
        return RoutingRule();
    const auto count = call.integer("routes", 1, limits::routes);
    return count ? std::optional(RoutingRule{RoutingRule::Kind::Shortest, *count}) : std::nullopt;
}

Option outputFlag() {
    return {"output", "OUT", "The network file to write; by default, standard output."};
}

void deliverNetwork(const Call& call, const Network& network) {
    if (const auto file = call.text("output"))
        saveNetwork(network, *file);
    else
        printResult(formatNetwork(network));
}

} // namespace trunkline::cli
