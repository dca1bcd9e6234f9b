#pragma once

#include "core/model/outage.h"

namespace trunkline {

struct ServiceTarget {
    std::string service; ///< As targetedServices names it.
    double blocking = 0.01;

    bool operator==(const ServiceTarget&) const = default;
};

/// The share of its calls that each demand may lose, and when.
struct Targets {
    double blocking = 0.01;
    std::vector<ServiceTarget> services;   ///< In place of `blocking`, for the demands of these services.
    OutageKinds survive;                   ///< The targets also hold after any one of these failures.
    std::optional<double> failureBlocking; ///< After a failure, no target is stricter than this.

    bool operator==(const Targets&) const = default;
};

/// Throws InputError unless the target is above 0 and below 1.
void requireTarget(double target);

/// The names by which a target can pick out demands.
std::vector<std::string> targetedServices(const Network& network);

/// For each demand, while nothing is down. Throws InputError for a target that is no share, or a service that
/// the network does not have.
std::vector<double> demandTargets(const Network& network, const Targets& targets);

/// Likewise after a failure; empty where none counts.
std::vector<double> failureTargets(const Network& network, const Targets& targets);

/// With all the figures that the user is likely to have typed: rounded down, it would claim more than was
/// met.
std::string targetText(double target);

/// "1% (video 0.1%) in every period, and 5% after any one link fails", or as much of that as applies.
/// `periods` are those that count, if not all do.
std::string targetsText(const Network& network, const Targets& targets, const std::vector<int>& periods = {});

} // namespace trunkline
