#include "core/studies/surface/surface.h"

#include "core/bounds/names.h"
#include "core/studies/methods.h"
#include "core/studies/surface/published_surface.h"
#include "core/studies/surface/rule_surface.h"
#include "core/studies/surface/simulated_surface.h"
#include "core/support/error.h"

namespace trunkline {
namespace {

/// About a minute of GLPK.
constexpr double mostPublishedVariables = 25e3;

struct ObservedPolicy {
    Policy policy;
    PlaneVisits visits;
};

void zoomOnVisits(StatePlane& plane, const std::vector<ObservedPolicy>& policies) {
    StatePlane::Point lowest{plane.capacity(0), plane.capacity(1)};
    StatePlane::Point highest{};
    for (const ObservedPolicy& each : policies)
        for (const PlaneVisits::Visit& visit : each.visits.admissions)
            for (const int axis : {0, 1}) {
                lowest[axis] = std::min(lowest[axis], visit.point[axis]);
                highest[axis] = std::max(highest[axis], visit.point[axis]);
            }
    if (const bool anySeen = lowest[0] <= highest[0]; anySeen)
        plane.zoom(lowest, highest);
}

void addPublishedSurface(SurfaceStudy& study, const StatePlane& plane, const SurfaceOptions& options,
                         double dynWeight, const Budget& budget) {
    std::optional<NetworkProgram> program;
    try {
        program.emplace(plane.routed(), boundNames::third, mostPublishedVariables);
    } catch (const TooLargeError& error) {
        study.notices.push_back("The published form is left out: " + std::string(error.what()) + ".");
        return;
    }
    if (options.onProgress)
        options.onProgress(study);
    if (program->solve(budget).outcome != Outcome::Converged) {
        study.notices.emplace_back("The published form is left out: it was not solved to the end.");
        return;
    }
    const double firstWeight = options.firstHop < options.secondHop ? dynWeight : 1 - dynWeight;
    study.surfaces.push_back(publishedSurface(plane, *program, firstWeight));
}

} // namespace

SurfaceStudy studySurfaces(const Network& network, const SurfaceOptions& options, const Budget& budget) {
    std::ranges::for_each(options.policies, policyMethod); // An unknown name is refused before any work.
    const RoutedNetwork routed = routeNetwork(network, budget.stop);
    if (!routed.complete || budget.stop.stop_requested())
        return {};
    requireFit(routed, {.policies = options.policies});
    StatePlane plane(network, routed, options);

    const bool zoomed = !options.allStates && plane.isLarge();
    std::vector<ObservedPolicy> policies;
    for (const std::string& name : options.policies) {
        ObservedPolicy each{makePolicy(routed, name, policyOptions(network.settings), budget)};
        if (options.simulation || zoomed)
            each.visits = observeVisits(plane, each.policy, network.settings, budget);
        if (budget.exhausted())
            break;
        policies.push_back(std::move(each));
    }
    if (zoomed)
        zoomOnVisits(plane, policies);

    SurfaceStudy study{pathName(network, options.route), options.plane, plane.x(), plane.y()};
    if (std::ssize(routed.routes[plane.route()].links) > plane.linkCount())
        study.others = options.others;
    for (const auto& [policy, visits] : policies) {
        const Surface rule = ruleSurface(plane, policy, options.others);
        if (options.rule)
            study.surfaces.push_back(rule);
        if (options.simulation)
            study.surfaces.push_back(simulatedSurface(plane, visits, rule));
    }
    if (options.published && !budget.exhausted())
        addPublishedSurface(study, plane, options, network.settings.dynWeight, budget);
    return study;
}

} // namespace trunkline
