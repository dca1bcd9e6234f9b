#include "core/io/export.h"
#include "app/cli/network_io.h"
#include "app/cli/terminal.h"
#include "core/io/bytes.h"

namespace trunkline::cli {
namespace {

const ExportFormat& chosenFormat(const Call& call) {
    if (const auto index = call.choice("format"))
        return exportCatalogue()[*index];
    if (const ExportFormat* format = exportFormatOf(call.text("output").value_or("")))
        return *format;
    throw UsageError("give --format, or -o with a name that ends in .graphml, .txt (SNDlib) or .csv");
}

void runExport(Call& call) {
    const ExportFormat& format = chosenFormat(call);
    const Network network = openInput(call, {.capacities = false, .traffic = false});
    const auto file = call.text("output");
    if (!file)
        return printResult(format.format(network));
    writeFile(*file, format.format(network));
    reportWritten(call, network, *file);
}

} // namespace

Verb exportVerb() {
    return {"export", "FILE", "Write a network in another program's format",
            join({{{"output", "OUT", "The file to write; by default, standard output."},
                   {"format", "NAME", "By default, the one that the file's name ends in.",
                    choicesOf(exportCatalogue())}},
                  inputFlags()}),
            runExport};
}

} // namespace trunkline::cli
