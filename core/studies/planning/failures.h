#pragma once

#include "core/bounds/catalogue.h"
#include "core/model/network.h"
#include "core/policies/names.h"
#include "core/scenario/shard.h"
#include "core/simulation/result.h"
#include "core/studies/findings.h"

#include <optional>
#include <span>

namespace trunkline {

/// What an outage costs.
struct Failure : Outage {
    double bound = 0;
    double boundTolerance = 0;
    Estimate asItWas; ///< The reward of the intact network's policy, with its routes and prices or reserves.
    Estimate recomputed;     ///< The reward with routes and policy made again for the damaged network.
    std::vector<int> cutOff; ///< The demands that had a route and now have none.
    bool isBridge = false;   ///< No other link joins its two sides, so that no routing can make up for it.

    std::optional<TwoStates> twoStates; ///< Under the better routing, where that leaves the network bistable.
    std::vector<std::string> notices;   ///< All else that its runs and its bound had to say.

    /// One for each period, where the network lists any. The rewards above are then their weighted means.
    std::vector<Failure> periods;

    /// Nobody would change to a routing that earns less.
    bool gainsByRecomputing() const { return recomputed.mean > asItWas.mean; }
    const Estimate& reward() const { return gainsByRecomputing() ? recomputed : asItWas; }
};

struct FailureStudy {
    std::string policy;
    std::string method;
    std::optional<Failure> intact;
    std::vector<Failure> failures; ///< Worst first; if the budget ends, those that were finished.
    int planned = 0;
    std::vector<std::string> notices;
};

struct FailureOptions {
    std::string policy = policyNames::price;
    std::string method = boundNames::pooled;
    bool nodes = false; ///< Fail each node too.
    Shard shard;        ///< Every shard assesses the intact network, and its own part of the failures.
};

/// Fails each link that carries anything, together with the link in the other direction.
FailureStudy studyFailures(const Network& network, const FailureOptions& options = {},
                           const Budget& budget = {}, const StudyProgress& progress = {});

/// Joins shards, in any order, into what one run gives. Throws InputError if they belong to different studies
/// or leave a failure out.
FailureStudy mergeFailures(std::span<const FailureStudy> shards);

/// The same study as it is in each period that the network lists, worst first.
std::vector<FailureStudy> failuresByPeriod(const FailureStudy& study);

/// A row for each failure. docs/planning.md explains the columns.
Findings findingsOf(const Network& network, const FailureStudy& study);

} // namespace trunkline
