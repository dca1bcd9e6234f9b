#include "ui/canvas/route_highlight.h"

#include "core/policies/catalogue.h"
#include "core/support/text.h"
#include "ui/document/shown_routing.h"
#include "ui/figures/drawing.h"

#include <cmath>
#include <map>

namespace trunkline {
namespace {

const SimulationResult* currentResult(const Workspace& workspace) {
    return workspace.comparisonIsCurrent() ? workspace.shownResult() : nullptr;
}

QString captionFor(Workspace& workspace, int demand) {
    const QString name = qText(demandName(workspace.document().network(), demand));
    const auto routed = workspace.routes();
    if (routed && routed->demands[demand].routeCount == 0)
        return QObject::tr("%1 has no route, so all its calls are lost").arg(name);
    const SimulationResult* result = currentResult(workspace);
    if (!result)
        return QObject::tr("Routes of %1").arg(name);
    return QObject::tr("Calls of %1 under %2: %3 are lost")
        .arg(name, qText(policyMethod(result->policy).label),
             qText(percentText(result->demands[demand].blocking.mean, 2)));
}

} // namespace

std::vector<RouteShare> routeShares(Workspace& workspace, int demand) {
    const auto routed = workspace.routes();
    if (!routed)
        return {};
    const SimulationResult* result = currentResult(workspace);
    std::vector<RouteShare> shares;
    for (int route = routed->demands[demand].firstRoute; route < routed->demands[demand].endRoute(); ++route)
        shares.push_back({routed->routes[route].nodes, routed->routes[route].links,
                          result ? std::optional(result->acceptance[route]) : std::nullopt});
    return shares;
}

Highlight pathHighlight(const Document& document, const Path& path) {
    Highlight highlight{.caption = qText(pathName(document.network(), path)), .nodes = path};
    for (std::size_t hop = 1; hop < path.size(); ++hop)
        if (const std::optional<int> link = document.linkBetween(path[hop - 1], path[hop]))
            highlight.links.push_back(*link);
    return highlight;
}

Highlight routeHighlight(Workspace& workspace) {
    const Selection& selection = workspace.document().selection();
    if (selection.demands.size() != 1)
        return {};
    const int demand = selection.demands.front();
    const Demand& entry = workspace.document().network().demands[demand];
    Highlight highlight{.caption = captionFor(workspace, demand), .nodes = {entry.from, entry.to}};

    const std::vector<RouteShare> shares = routeShares(workspace, demand);
    // There are no shares for a failure's table, or for a route that was typed a moment ago.
    if (!selection.route.empty() && (!workspace.document().routing().failure().empty() ||
                                     std::ranges::count(shares, selection.route, &RouteShare::nodes) == 0))
        return pathHighlight(workspace.document(), selection.route);
    std::map<int, double> shareOfLink;
    for (const RouteShare& route : shares)
        if (selection.route.empty() || selection.route == route.nodes)
            for (const int link : route.links)
                shareOfLink[link] += route.share.value_or(0);
    for (const auto& [link, share] : shareOfLink) {
        highlight.links.push_back(link);
        if (currentResult(workspace)) {
            highlight.labels.push_back(qText(share < 0.001 && share > 0 ? "<0.1%" : percentText(share, 2)));
            highlight.weights.push_back(std::sqrt(share));
        }
    }
    return highlight;
}

} // namespace trunkline
