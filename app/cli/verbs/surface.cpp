#include "app/cli/network_io.h"
#include "app/cli/period_flags.h"
#include "app/cli/shared_options.h"
#include "app/cli/terminal.h"
#include "core/io/tables/table_file.h"
#include "core/policies/catalogue.h"
#include "core/studies/findings.h"
#include "core/support/error.h"
#include "ui/figures/surface/surface_figure.h"

namespace trunkline::cli {
namespace {

/// The place in the route of the link that an option names.
std::optional<int> hopOf(const Call& call, const std::string& option, const Network& network,
                         const Path& route) {
    const std::optional<Path> ends = namedNodes(call, option, network);
    if (!ends)
        return std::nullopt;
    for (int hop = 0; hop + 1 < std::ssize(route); ++hop)
        if (*ends == Path{route[hop], route[hop + 1]} ||
            (!network.directed && *ends == Path{route[hop + 1], route[hop]}))
            return hop;
    throw InputError("--" + option + " names " + pathName(network, *ends) +
                     ", which is not a link of the route " + pathName(network, route));
}

SurfaceOptions surfaceOptions(const Call& call, const Network& network) {
    SurfaceOptions options{.route = *namedNodes(call, "route", network)};
    options.policies = call.choices("policy").value_or(std::vector{usualSurfacePolicy(network)});
    if (call.has("service"))
        options.demand = demandOfService(call, network, options.route.front(), options.route.back());
    const std::optional<int> second = hopOf(call, "second-link", network, options.route);
    options.plane = call.choice("over", second ? SurfacePlane::Occupancies : SurfacePlane::Calls);
    options.firstHop = hopOf(call, "link", network, options.route).value_or(second == 0 ? 1 : 0);
    options.secondHop = second.value_or(options.firstHop == 0 ? 1 : 0);
    options.others = call.choice("others", OtherLinks::EquallyFull);
    options.allStates = call.has("all-states");
    const std::vector<std::string> sources =
        call.choices("source").value_or(std::vector<std::string>{"rule", "simulation"});
    const auto wanted = [&](SurfaceSource source) {
        return std::ranges::count(sources, surfaceSourceName(source)) > 0;
    };
    options.rule = wanted(SurfaceSource::Rule);
    options.simulation = wanted(SurfaceSource::Simulation);
    options.published = wanted(SurfaceSource::Published) || call.has("published");
    return options;
}

Json surfaceJson(const SurfaceStudy& study, const Table& cells) {
    Json surfaces = Json::array();
    for (const Surface& surface : study.surfaces)
        surfaces.append(Json::object({{"policy", surface.policy},
                                      {"source", surfaceSourceName(surface.source)},
                                      {"reserves", surface.reserves}}));
    return Json::object({{"route", study.route}, {"surfaces", surfaces}, {"cells", tableJson(cells)}});
}

void runSurface(Call& call) {
    call.require("route");
    const bool plot = preparePlot(call);
    std::optional<Viewpoint> viewpoint;
    if (call.has("3d") || call.has("azimuth") || call.has("elevation"))
        viewpoint = {call.number("azimuth", -360, 360).value_or(Viewpoint().azimuth),
                     call.number("elevation", 0, 90).value_or(Viewpoint().elevation)};
    const Network network = openInput(call);
    const SurfaceStudy study = studySurfaces(network, surfaceOptions(call, network), call.budget());
    printNotices(study.notices);

    Output output{
        .sentences = {"The probability that a call which is offered to " + study.route + " is let on.",
                      "Across: " + study.x.title + ". Up: " + study.y.title +
                          ". A dot is a state that is hardly ever visited."},
        .csv = surfaceTable(study)};
    output.json = surfaceJson(study, *output.csv);
    addPeriodsJson(*output.json, network, study.periods,
                   [](const SurfaceStudy& period) { return surfaceJson(period, surfaceTable(period)); });
    if (!study.periods.empty())
        output.sentences.emplace_back(
            "These are means over all periods, with the least reserve of any. --period shows one.");
    for (const Surface& surface : study.surfaces)
        output.tables.push_back(surfaceGrid(study, surface));
    call.print(output);
    if (plot)
        writePlot(call, SurfaceFigure(study, viewpoint));
}

} // namespace

Verb surfaceVerb() {
    const Options own{
        {"route", "NODE,...", "The route, such as 1,2,3."},
        {"service", "NAME", "Whose calls are offered to it, where several services have the route."},
        {"policy", "NAME,...",
         "The policies to set side by side; by default dyn, or price where calls differ in size or holding "
         "time.",
         choicesOf(policyCatalogue())},
        {"over",
         "WHAT",
         "The two axes; by default calls.",
         {{"calls", "Direct against alternative calls on one link, as in the paper."},
          {"occupancies", "The busy circuits of two links."}}},
        {"link", "FROM,TO", "The link to look at; by default the route's first."},
        {"second-link", "FROM,TO", "The other link, for --over occupancies."},
        {"source",
         "NAME,...",
         "Where the probabilities come from; by default rule and simulation.",
         {{"rule", "What the policy says."},
          {"simulation", "Averaged over the states that a simulation visits."},
          {"published", "For dyn: the solution of (9) as the paper writes it, which is slow."}}},
        {"published", "", "Add the source \"published\"."},
        {"others",
         "STATE",
         "The route's other links, for the rule; by default equal.",
         {{"equal", "As full as the links that are shown."}, {"empty", "Empty."}}},
        {"all-states", "", "Show all of a large link, not only the states near those that it visits."},
        {"3d", "", "Draw surfaces in three dimensions, not heat maps."},
        {"azimuth", "DEGREES", "Turn the three-dimensional view."},
        {"elevation", "DEGREES", "Look down on it from this angle."}};
    return {"surface", "FILE", "Show in which states a policy accepts a route",
            join({own, policyFlags(), plotFlags(), inputFlags()}), runSurface};
}

} // namespace trunkline::cli
