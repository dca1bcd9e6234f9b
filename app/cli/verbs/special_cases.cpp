#include "app/cli/network_io.h"
#include "app/cli/shared_options.h"
#include "app/cli/terminal.h"
#include "core/bounds/catalogue.h"
#include "core/io/program_file.h"
#include "core/io/tables/table_file.h"
#include "core/studies/special/special_programs.h"
#include "core/support/input_range.h"
#include "core/support/limits.h"
#include "ui/figures/charts/special_figures.h"

#include <cmath>

/// `link`, `mesh` and `blocks`: the paper's special cases.
namespace trunkline::cli {
namespace {

enum class LinkPlot { Regions, Reserves };

Options programFlags(const std::string& equations) {
    return {outputOption("output", "Write a program, as the paper has it, to an .lp or .mps file.",
                         fileKinds::program),
            {"program", "EQUATION", "Which: " + equations + "; by default the last."}};
}

template <class Case>
void writeProgram(const Call& call, void (*write)(WrittenProgram&, const Case&, int), const Case& input,
                  int last) {
    if (call.has("program"))
        call.require("output");
    if (const auto file = call.path("output")) {
        WrittenProgram program;
        write(program, input, call.integer("program").value_or(last));
        saveProgram(program.linearProgram(), *file);
        printNotice("Solve it with: " + oneChainSolverCommand(*file));
    }
}

void runLink(Call& call) {
    const bool plot = preparePlot(call);
    const LinkPlot shown = call.choice("show", LinkPlot::Regions);
    for (const char* option : {"capacity", "loads", "rewards"})
        call.require(option);
    const std::vector<double> loads = call.numbers("loads");
    const std::vector<double> rewards = call.numbers("rewards");
    if (loads.size() != 2 || rewards.size() != 2)
        throw UsageError("--loads and --rewards each take two numbers, such as 8,6");
    const SingleLink link{*call.integer("capacity", 0, limits::circuits),
                          {{{loads[0], rewards[0]}, {loads[1], rewards[1]}}}};

    const SingleLinkStudy study = studySingleLink(link);
    writeProgram(call, writeSingleLinkProgram, link, 5);
    const Table table = singleLinkTable(study);
    call.print({.sentences = {singleLinkSentence(study)},
                .tables = {table},
                .json = Json::object({{"programs", tableJson(table)},
                                      {"favoured_class", study.favouredClass + 1},
                                      {"reserve", study.reserve}})});
    if (plot)
        writePlot(call, shown == LinkPlot::Reserves ? reserveFigure(study) : regionsFigure(study));
}

void runMesh(Call& call) {
    const bool plot = preparePlot(call);
    const bool varied = call.has("vary");
    const MeshParameter parameter = call.choice("vary", MeshParameter::Nodes);
    call.exclude("vary", "output");
    call.require("capacity");
    if (plot || call.has("from") || call.has("to") || call.has("steps"))
        call.require("vary");
    if (!varied || parameter != MeshParameter::Nodes)
        call.require("nodes");
    if (!varied || parameter != MeshParameter::Load)
        call.require("load");
    const SymmetricMesh mesh{call.integer("nodes", 2).value_or(2),
                             *call.integer("capacity", 0, limits::circuits), call.number("load").value_or(0)};

    const auto [from, to] = suggestedMeshRange(mesh, parameter);
    const std::vector<MeshBounds> curve =
        varied
            ? meshCurve(mesh, parameter, call.number("from").value_or(from), call.number("to").value_or(to),
                        call.integer("steps", 1, mostSteps).value_or(meshSteps), call.budget())
            : std::vector{meshBounds(mesh)};
    writeProgram(call, writeMeshProgram, mesh, 14);
    call.print({.sentences = varied ? std::vector<std::string>() : std::vector{meshSentence(curve.front())},
                .tables = {meshTable(curve)}});
    if (plot)
        writePlot(call, meshFigure(curve, parameter));
}

void runBlocks(Call& call) {
    const bool plot = preparePlot(call);
    call.require("size");
    std::vector<int> sizes;
    for (const double size : call.numbers("size")) {
        if (size < 1 || size > limits::circuits || size != std::floor(size))
            throw UsageError("--size takes whole numbers of circuits from 1 to 1,000,000, such as 1,5,10");
        sizes.push_back(static_cast<int>(size));
    }
    const std::optional<int> method = call.choice("method");
    const BlockStudy study =
        studyBlocks(openInput(call), method ? std::string(boundCatalogue()[*method].name) : boundNames::third,
                    sizes, call.budget());
    printNotices(study.notices);
    call.print({.sentences = {std::string(blockCaveat)}, .tables = {blockTable(study)}});
    if (plot)
        writePlot(call, blocksFigure(study));
}

} // namespace

Verb linkVerb() {
    const Options own{{"capacity", "N", "The link's circuits."},
                      {"loads", "A,B", "The erlangs that each class offers."},
                      {"rewards", "A,B", "What a call of each class earns while it is in progress."},
                      {"show",
                       "WHAT",
                       "What --plot draws; by default the regions.",
                       {{"regions", "The regions of (1), (2) and (5), one inside another."},
                        {"reserves", "The reward against the reserve."}}}};
    return {"link", "", "Solve one link with two classes of calls: bounds, optimum and reserve",
            join({own, programFlags("1, 2 or 5"), plotFlags()}), runLink};
}

Verb meshVerb() {
    const Options own{
        {"nodes", "N", "The number of nodes."},
        {"capacity", "N", "The circuits of each link."},
        {"load", "ERLANGS", "Offered by each ordered pair of nodes."},
        {"vary", "WHAT", "Give a curve, not one row.", {{"nodes", "Against N."}, {"load", "Against λ."}}},
        {"from", "VALUE", "The curve's first value; by default 2 nodes, or half the capacity."},
        {"to", "VALUE", "Its last; by default 1,000 nodes, or one and a half times the capacity."},
        {"steps", "N", "Its number of points; by default " + std::to_string(meshSteps) + "."}};
    return {"mesh", "", "Bound a symmetric full mesh of any size from N, C and λ alone",
            join({own, programFlags("12, 13 or 14"), plotFlags()}), runMesh};
}

Verb blocksVerb() {
    const Options own{{"size", "N,...", "The circuits in a block. A size of 1 gives the bound itself."},
                      {"method", "NAME", "The relaxation; by default third.", choicesOf(boundCatalogue())}};
    return {"blocks", "FILE", "Approximate a bound by counting capacity in blocks of circuits",
            join({own, boundFlags(), plotFlags(), inputFlags()}), runBlocks};
}

} // namespace trunkline::cli
