#pragma once

#include "ui/document/workspace.h"

namespace trunkline {

struct RouteShare {
    Path nodes;
    std::vector<int> links;
    std::optional<double> share; ///< Of the demand's calls, under the shown policy, once that is current.
};

/// Empty while the routes are being found.
std::vector<RouteShare> routeShares(Workspace& workspace, int demand);

Highlight pathHighlight(const Document& document, const Path& path);

/// Lights the routes of the selected demand, each link with the share of the calls that cross it.
Highlight routeHighlight(Workspace& workspace);

} // namespace trunkline
