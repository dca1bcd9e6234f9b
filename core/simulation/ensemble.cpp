#include "core/simulation/ensemble.h"

#include "core/simulation/checks.h"
#include "core/simulation/engine/router.h"

#include <algorithm>

namespace trunkline {
namespace {

const RouteTable& checkedRoutes(const RoutedNetwork& network, const Policy& policy) {
    checkRunnable(network, policy);
    return policy.router->routes();
}

/// Each replication pays for a warm-up and a copy of the state, so a large network gets fewer.
int replicationCount(const Ensemble& run, int most) {
    const int count = run.traffic.load() > 2000 || run.network.routes.size() > 100'000 ? 16 : most;
    return static_cast<int>(std::clamp<std::int64_t>(run.options.arrivals.value_or(count), 2, count));
}

} // namespace

Ensemble::Ensemble(const RoutedNetwork& network, Policy policy, SimulationOptions options,
                   int mostReplications)
    : network(policy.ownRoutes ? policy.ownRoutes->network : network), policy(std::move(policy)),
      options(std::move(options)), traffic(checkedRoutes(network, this->policy)),
      size(replicationCount(*this, mostReplications)) {
    for (const int link : this->options.failedLinks)
        checkIndex(link, static_cast<int>(network.links.size()), "link");
}

Replication Ensemble::startReplication(int index, std::uint64_t firstStream) const {
    return {policy.router->routes(), traffic, index % 2 == 0 ? Start::Empty : Start::Full,
            Random(options.seed, firstStream + index), options.failedLinks};
}

} // namespace trunkline
