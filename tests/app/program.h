#pragma once

#include "core/io/text/json.h"
#include "tests/support/expect.h"

#include <filesystem>
#include <string>

namespace trunkline::testing {

struct ProgramRun {
    int status = 0; ///< 128 + the signal, for a program that died of one.
    std::string out;
    std::string err;
};

/// Runs the real programs without a display, in a scratch folder that has the examples as `examples/` and the
/// reference networks as `cases/`.
class Program : public ::testing::Test {
protected:
    Program();
    ~Program() override;

    /// A bash script, with the programs on its path.
    ProgramRun shell(const std::string& script) const;
    ProgramRun cli(const std::string& arguments) const { return shell("trunkline-cli " + arguments); }

    /// Adds --json, and expects success.
    Json json(const std::string& arguments) const;

    std::string read(const std::string& name) const;
    void write(const std::string& name, const std::string& bytes) const;

    std::filesystem::path folder_;
};

/// The number at a path such as "bounds/0/value". Throws where there is none.
double numberAt(const Json& value, const std::string& path);

} // namespace trunkline::testing
