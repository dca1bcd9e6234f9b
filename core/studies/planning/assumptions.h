#pragma once

#include "core/model/network.h"
#include "core/policies/names.h"
#include "core/simulation/timed/timed_simulation.h"
#include "core/studies/findings.h"

#include <span>

/// How much do the assumptions matter? Policies, made for the standard assumptions, are simulated without
/// them.
namespace trunkline {

/// A row of the catalogue of ways in which callers may behave.
struct AssumptionCase {
    std::string_view name;
    std::string_view label;
    std::string_view meaning;
    std::string_view phrase; ///< Within a sentence.
    bool isDefault = false;
    HoldingLaw law = HoldingLaw::Exponential;
    bool retries = false;
};

/// The departures from `standardCase`.
std::span<const AssumptionCase> assumptionCases();
const AssumptionCase& standardCase();

struct AssumptionOptions {
    std::vector<std::string> policies{policyNames::price}; ///< Empty for those that `compare` would simulate.
    std::vector<std::string> cases;                        ///< Empty for the catalogue's defaults.

    /// Each case takes from these what it needs, and has a law of its own.
    Habits habits{.retryChance = 0.8};
};

struct AssumptionStudy {
    struct Row {
        std::string policy;
        const AssumptionCase* assumed = nullptr;
        TimedResult result;
    };

    /// Policy by policy, each with its standard row first. That is the result that `simulate` gives.
    std::vector<Row> rows;
    Habits habits;
    std::vector<std::string> services;
    bool rewardsDiffer = false; ///< Whether the share of the reward that is lost may not be that of calls.
    bool complete = false;      ///< False if it was stopped, so that rows are missing.
    std::vector<std::string> notices;
    std::vector<AssumptionStudy>
        periods; ///< Where the network lists any. The rows are then for the whole day.

    /// By how much of itself the policy's standard loss changes in that row. Unset in the standard row, and
    /// where that loss cannot be told from 0.
    std::optional<Estimate> change(const Row& row) const;
};

/// Uses the network's reserves, precision and seed. Throws InputError before any work for an unknown name,
/// or as checkTimedRun does.
AssumptionStudy studyAssumptions(const Network& network, const AssumptionOptions& options = {},
                                 const Budget& budget = {}, const StudyProgress& progress = {});

/// Columns: policy, case, loss, loss_half_width, change, change_half_width, attempts_refused, rerouted and,
/// for each service, blocking_of_NAME and half_width_of_NAME.
Findings findingsOf(const AssumptionStudy& study);

} // namespace trunkline
