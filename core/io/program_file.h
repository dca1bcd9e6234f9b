#pragma once

#include "core/lp/linear_program.h"
#include "core/model/network.h"

#include <filesystem>
#include <string>

/// Linear programs as CPLEX LP or free MPS files, by the name's ending. Each is replaced atomically, and
/// InputError reports any failure.
namespace trunkline {

bool isProgramFileName(const std::filesystem::path& file);

void saveProgram(const LinearProgram& program, const std::filesystem::path& file);

/// One of NetworkProgram::methods().
void saveBoundProgram(const Network& network, const std::string& method, const std::filesystem::path& file);

/// The command that solves such a file. MPS has no direction, so it needs --max.
std::string solverCommand(const std::filesystem::path& file);

/// The same for the program of a single link or a symmetric mesh.
std::string oneChainSolverCommand(const std::filesystem::path& file);

} // namespace trunkline
