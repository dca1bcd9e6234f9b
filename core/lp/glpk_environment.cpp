#include "core/lp/glpk_environment.h"

#include "core/lp/linear_program.h"

#include <glpk.h>

#include <array>
#include <csetjmp>
#include <cstdio>

namespace trunkline::glpk {
namespace {

thread_local std::uint64_t currentEnvironment = 0;
thread_local int liveProblems = 0;

/// Of fixed size, since the error may be that memory has run out.
thread_local std::array<char, 200> errorText{};

/// GLPK prints an error whether or not its output is off, and would spoil ours. The first line is the cause.
int keepErrorText(void* /*unused*/, const char* text) {
    if (glp_at_error() != 0 && errorText[0] == 0)
        std::snprintf(errorText.data(), errorText.size(), "%s", text);
    return 1;
}

/// GLPK aborts if its hook returns.
[[noreturn]] void jumpBack(void* place) {
    std::longjmp(*static_cast<std::jmp_buf*>(place), 1);
}

bool succeeds(void (*call)(const void*), const void* argument) {
    std::jmp_buf place;
    if (setjmp(place) != 0)
        return false;
    glp_term_hook(keepErrorText, nullptr);
    glp_error_hook(jumpBack, &place);
    call(argument);
    glp_error_hook(nullptr, nullptr);
    glp_term_hook(nullptr, nullptr);
    return true;
}

} // namespace

std::uint64_t enter() {
    ++liveProblems;
    return currentEnvironment;
}

void leave(std::uint64_t environment) {
    if (isAlive(environment) && --liveProblems == 0)
        glp_free_env();
}

bool isAlive(std::uint64_t environment) {
    return environment == currentEnvironment;
}

void callGuarded(void (*call)(const void*), const void* argument) {
    errorText[0] = 0;
    if (succeeds(call, argument))
        return;
    glp_free_env();
    ++currentEnvironment;
    liveProblems = 0;
    const std::string cause = errorText.data();
    throw SolverError("the linear-programming solver GLPK failed: " + cause.substr(0, cause.find('\n')));
}

} // namespace trunkline::glpk
