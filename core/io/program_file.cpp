#include "core/io/program_file.h"

#include "core/bounds/published/published.h"
#include "core/io/output_files.h"
#include "core/io/text/bytes.h"
#include "core/io/text/place.h"

#include <QTemporaryFile>

namespace trunkline {
namespace {

std::string glpsolInput(const std::filesystem::path& file) {
    return (extensionOf(file) == "lp" ? "--lp " : "--max --freemps ") + file.string();
}

} // namespace

bool isProgramFileName(const std::filesystem::path& file) {
    return extensionOf(file) == "lp" || extensionOf(file) == "mps";
}

void saveProgram(const LinearProgram& program, const std::filesystem::path& file) {
    const Place place{file.string()};
    checkEnding(file, fileKinds::program);
    if (program.columnCount() == 0)
        place.fail("the program is empty, since no demand has a route");

    // GLPK writes only to a named file, and not atomically.
    QTemporaryFile draft;
    if (!draft.open())
        place.fail("cannot be written: " + draft.errorString().toStdString());
    program.write(draft.filesystemFileName(),
                  extensionOf(file) == "lp" ? LinearProgram::Format::Lp : LinearProgram::Format::Mps);
    writeFile(file, draft.readAll().toStdString());
}

void saveBoundProgram(const Network& network, const std::string& method, const std::filesystem::path& file) {
    const RoutedNetwork routed = routeNetwork(network);
    saveProgram(NetworkProgram(routed, method, mostVariablesWritten).program().linearProgram(), file);
}

std::string solverCommand(const std::filesystem::path& file) {
    // A chain's probabilities span many powers of ten, so from about 30 circuits glpsol's own scaling and
    // starting basis are singular.
    return "glpsol --nopresol --noscale --std --dual " + glpsolInput(file);
}

std::string oneChainSolverCommand(const std::filesystem::path& file) {
    // A large mesh multiplies a load by its many routes, which is too much for an unscaled simplex method.
    return "glpsol --interior " + glpsolInput(file);
}

} // namespace trunkline
