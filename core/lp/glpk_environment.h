#pragma once

#include <cstdint>

/// GLPK keeps an environment for each thread. It leaks unless it is freed with the thread's last problem, and
/// after an error it must be freed with all its problems.
namespace trunkline::glpk {

/// Counts a problem in, and returns the number of its environment.
std::uint64_t enter();
void leave(std::uint64_t environment);

/// Whether the problems of that environment still exist.
bool isAlive(std::uint64_t environment);

void callGuarded(void (*call)(const void*), const void* argument);

/// Calls GLPK, and throws SolverError where it would abort the process. The way out is a long jump, so `call`
/// must hold no object with a destructor.
template <class Call>
void guarded(const Call& call) {
    callGuarded([](const void* argument) { (*static_cast<const Call*>(argument))(); }, &call);
}

} // namespace trunkline::glpk
