#pragma once

#include "core/bounds/catalogue.h"
#include "core/model/network.h"
#include "core/policies/names.h"
#include "core/scenario/protection.h"
#include "core/scenario/shard.h"
#include "core/simulation/result.h"
#include "core/studies/findings.h"

#include <optional>
#include <span>

namespace trunkline {

/// The routing by which a failure is judged.
enum class FailureRouting {
    Better,  ///< Made afresh, unless that earns less: nobody would then change to it.
    AsItWas, ///< The one table, as it stands.
    Stored,  ///< The plan's table for that failure, where it has one.
};

/// Among the demands that offer calls and have a route while nothing is down. A node's own do not count.
struct WorstBlocking {
    int demand = 0;
    int period = 0;
    Estimate blocking;
};

/// What an outage costs.
struct Failure : Outage {
    double bound = 0;
    double boundTolerance = 0;
    Estimate asItWas; ///< The reward of the intact network's policy, with its routes and prices or reserves.
    Estimate recomputed; ///< The reward with routes and policy made again, or as the plan has stored them.
    std::vector<int> cutOff; ///< The demands that had a route and now have none, a node's own among them.
    bool isBridge = false;   ///< No other link joins its two sides, so that no routing can make up for it.

    std::optional<TwoStates> twoStates; ///< Under the routing that counts, where that leaves it bistable.
    std::vector<std::string> notices;   ///< All else that its runs and its bound had to say.

    /// One for each period, where the network lists any. The rewards above are then their weighted means.
    std::vector<Failure> periods;

    FailureRouting routing = FailureRouting::Better;
    std::vector<int> stranded;         ///< Of the others that are cut off, those for which a path is left,
    std::vector<int> parted;           ///< and those for which none is.
    std::optional<Estimate> ownReward; ///< What the calls from and to a node earn while it is up.
    std::optional<WorstBlocking> worst;

    bool gainsByRecomputing() const { return recomputed.mean > asItWas.mean; }
    bool isRerouted() const {
        return routing == FailureRouting::Stored ||
               (routing == FailureRouting::Better && gainsByRecomputing());
    }
    const Estimate& reward() const { return isRerouted() ? recomputed : asItWas; }

    /// As if a node's own calls were carried still. Failures are ranked by this.
    Estimate rankedReward() const;

    /// Shares of the intact network's reward. The second is that of all calls but a node's own, and is below
    /// 0 where they gain by the circuits that it frees.
    double loss(const Failure& intact) const;
    double transitLoss(const Failure& intact) const;
};

struct FailureStudy {
    std::string policy;
    std::string method;
    std::optional<Failure> intact;
    std::vector<Failure> failures; ///< Worst first; if the budget ends, those that were finished.
    int planned = 0;
    std::vector<std::string> notices;
    OutageKinds kinds{.links = true};
    FailureRouting routing = FailureRouting::Better;
};

struct FailureOptions {
    std::string policy = policyNames::price;
    std::string method = boundNames::pooled;
    bool nodes = false; ///< Fail each node, whatever `kinds` says.
    Shard shard;        ///< Every shard assesses the intact network, and its own part of the failures.
    OutageKinds kinds{.links = true};
    std::optional<AfterFailure> afterFailure; ///< Unset for what is usual under the policy.
};

/// Reports on the routing that the network has, and so adds no back-up routes.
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
