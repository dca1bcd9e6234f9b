#pragma once

#include "core/routes/routed_network.h"
#include "core/simulation/result.h"
#include "core/studies/planning/capacity/search/surrogate.h"

#include <vector>

namespace trunkline {

/// A surrogate model of how each demand's blocking changes with the capacities, near those at which it was
/// measured. A link's blocking scales by Erlang's formula, a route's as the sum over its links, and a
/// demand's as its first choice's, times the geometric mean of its alternatives' if calls are rerouted.
class CapacityModel : public Surrogate {
public:
    /// `network` must outlive the model. A demand whose `blocking` is 0 is ignored.
    CapacityModel(const RoutedNetwork& network, std::vector<double> blocking,
                  const std::vector<LinkResult>& links, bool rerouting);

    bool bearsOnADemand(int link) const override { return !demandsOn_[link].empty(); }
    void resize(int link, int capacity) override;
    double excessOn(std::span<const int> links, double target) const override;

private:
    double erlangBlocking(int link, int capacity) const;
    double predicted(int demand) const;

    const RoutedNetwork& network_;
    std::vector<double> measured_;
    bool rerouting_;
    std::vector<std::vector<int>> demandsOn_;
    std::vector<double> load_;        ///< For each link, the offered load that explains its use.
    std::vector<double> calibration_; ///< Its measured blocking over Erlang's.
    std::vector<double> peakedness_;
    std::vector<double> blocking_;
    std::vector<double> routeBlocking_; ///< As measured.
};

} // namespace trunkline
