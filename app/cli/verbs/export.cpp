#include "core/io/network/export.h"
#include "app/cli/network_io.h"
#include "app/cli/routing_io.h"
#include "app/cli/terminal.h"
#include "core/bounds/catalogue.h"
#include "core/bounds/published/published.h"
#include "core/io/program_file.h"
#include "core/io/tables/routing_table_file.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/bytes.h"
#include "core/io/text/encoding.h"

namespace trunkline::cli {
namespace {

const ExportFormat& chosenFormat(const Call& call) {
    if (const auto index = call.choice("format"))
        return exportCatalogue()[*index];
    if (const ExportFormat* format = exportFormatOf(call.text("output").value_or("")))
        return *format;
    throw UsageError(
        "give --format, or -o with a name that ends in .graphml, .txt (SNDlib), .csv, .json, .lp or .mps");
}

std::vector<Choice> programChoices() {
    std::vector<Choice> choices;
    for (const std::string& method : NetworkProgram::methods())
        choices.push_back({method, std::string(boundMethod(method).meaning)});
    return choices;
}

bool wantsProgram(const Call& call) {
    return call.has("method") || (!call.has("format") && isProgramFileName(call.text("output").value_or("")));
}

FileKind exportedKind(const Call& call) {
    return wantsProgram(call) ? fileKinds::program : chosenFormat(call).kind;
}

void exportProgram(Call& call) {
    call.require("output");
    call.exclude("method", "format");
    const std::optional<int> chosen = call.choice("method");
    call.exclude("output", "routing-table");
    const std::filesystem::path file = *call.path("output");
    saveBoundProgram(openInput(call), chosen ? NetworkProgram::methods()[*chosen] : boundNames::third, file);
    printNotice("Solve it with: " + solverCommand(file));
}

Network openToExport(Call& call) {
    Network network = openInput(call, {.capacities = false, .traffic = false});
    if (call.has("routing-table") && !network.plan)
        Place{call.operands().front()}.fail(
            "the network has no plan, and so no routing table. Save one with adopt -o or dimension -o, or "
            "write a policy's table with simulate --policy NAME --routing-table");
    return network;
}

void exportRoutingAlone(Call& call) {
    const Table routing = routingTable(openToExport(call));
    const std::filesystem::path file = *call.path("routing-table");
    saveTable(routing, file);
    const Table written{.columns = {{"file"}, {"rows"}},
                        .rows = {{nameAsText(file.string()), std::ssize(routing.rows)}}};
    call.print({.sentences = {"Wrote " + file.string() + ": a routing table of " +
                              countText(std::ssize(routing.rows), "row") + "."},
                .csv = written,
                .json = tableJson(written).items.front()});
}

void runExport(Call& call) {
    if (wantsProgram(call))
        return exportProgram(call);
    if (call.has("routing-table") && !call.has("output") && !call.has("format"))
        return exportRoutingAlone(call);
    const ExportFormat& format = chosenFormat(call);
    const Network network = openToExport(call);
    writeRoutingTable(call, network);
    printNotices(exportCaveats(network, format.name));
    const auto file = call.path("output");
    if (!file)
        return printResult(format.format(network));
    writeFile(*file, format.format(network));
    reportWritten(call, network, *file);
}

} // namespace

Verb exportVerb() {
    return {"export", "FILE",
            "Write a network in another program's format, its routing table, or a bound as an LP or MPS file",
            join({{{.name = "output",
                    .value = "OUT",
                    .help = "The file to write; by default, standard output.",
                    .writes = exportedKind},
                   {"format", "NAME", "By default, the one that the file's name ends in.",
                    choicesOf(exportCatalogue())},
                   {"method", "NAME", "The bound to write to an .lp or .mps file; by default third.",
                    programChoices()},
                   routingTableOutput("the routing table of the network's plan")},
                  inputFlags()}),
            runExport};
}

} // namespace trunkline::cli
