#pragma once

#include "core/model/plan.h"
#include "core/scenario/protection.h"

/// From a policy to the tables of a plan.
namespace trunkline {

struct LearntPrices;

/// Unless `afterFailure` says otherwise, a policy that overflows from route to route keeps its table, as does
/// a plan of that kind with no table for a failure.
Protection protectionFor(const Network& network, std::string_view policy, const OutageKinds& failures,
                         std::optional<AfterFailure> afterFailure = std::nullopt);

/// A policy, written down for one scenario.
struct MadeTable {
    std::shared_ptr<const RoutingTable> table;

    /// From which one for a similar network is quicker to make.
    std::shared_ptr<const LearntPrices> warmStart;
};

/// `targets` has one for each demand, which `fair` is told. No table can hold `optimal`, so `price` stands
/// in.
MadeTable makeTable(const RoutedNetwork& routed, std::string_view policy, const std::vector<double>& targets,
                    const Settings& settings, std::shared_ptr<const LearntPrices> warmStart,
                    const Budget& budget);

/// For each demand, the most that it may lose in the scenario; 1 where it offers nothing or has no route.
std::vector<double> targetsIn(const Network& network, const Targets& targets, const Scenario& scenario);

/// `tables` has one for each of the scenarios, which are in the order of scenariosOf.
Plan planOfTables(const Network& network, std::string_view policy, const Targets& targets,
                  std::span<const Scenario> scenarios, std::span<const MadeTable> tables);

struct AdoptionOptions {
    std::string policy;
    Targets targets;
    std::optional<AfterFailure> afterFailure;
};

/// The policy as a plan, with a table for each period and, where it switches, for each failure that the
/// targets name. Unset if the budget ends first. Throws InputError for a policy that cannot take the traffic.
std::optional<Plan> adoptPolicy(const Network& network, const AdoptionOptions& options,
                                const Budget& budget = {}, const StudyProgress& progress = {});

/// "It keeps one routing table through every failure.", or else the failures that have one of their own.
/// Empty where the plan need survive none.
std::string failureTablesSentence(const Plan& plan);

/// What a user should know of the plan that a policy gives; mostly nothing.
std::vector<std::string> adoptionNotices(std::string_view policy);

} // namespace trunkline
