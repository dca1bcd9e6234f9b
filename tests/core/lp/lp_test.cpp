#include "core/lp/first_order.h"
#include "core/lp/linear_program.h"

#include "tests/support/expect.h"

#include <glpk.h>

#include <atomic>
#include <cmath>
#include <fstream>
#include <random>

#ifdef __GLIBC__
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace trunkline {
namespace {

TEST(LinearProgram, SumsRepeatedTermsAndGivesDuals) {
    LinearProgram program;
    const int x = program.addColumn(3);
    const int y = program.addColumn(1, 0, 1);
    const int row = program.addRow(std::vector<Term>{{x, 1}, {y, 0.5}, {x, 1}}, -unbounded, 4);
    ASSERT_EQ(program.solve({}), LinearProgram::Status::Optimal);
    EXPECT_NEAR(program.objective(), 6.25, 1e-12);
    EXPECT_NEAR(program.dual(row), 1.5, 1e-12);
}

TEST(LinearProgram, ThrowsWhereGlpkWouldAbort) {
    LinearProgram program;
    const int x = program.addColumn(1);
    EXPECT_THROW(program.addRow(std::vector<Term>{{x + 1, 1}}, 0, 1), std::invalid_argument);
    EXPECT_THROW(program.addRow(std::vector<Term>{{x, std::nan("")}}, 0, 1), std::invalid_argument);
    EXPECT_THROW(program.addRow({}, 1, 0), std::invalid_argument);
    EXPECT_THROW(program.addColumn(0, 0, 1, std::string(300, 'x')), std::invalid_argument);
    EXPECT_THROW(program.removeRows(std::vector{5}), std::invalid_argument);
    EXPECT_EQ(program.solve({}), LinearProgram::Status::Failed); // Unbounded.
    EXPECT_EQ(program.solve(Budget().within(0)), LinearProgram::Status::Interrupted);
}

TEST(LinearProgram, SurvivesAnErrorInsideGlpk) {
    LinearProgram bystander;
    bystander.addColumn(1, 0, 1);
    LinearProgram victim;
    glp_mem_limit(1); // Megabytes.
    ::testing::internal::CaptureStdout();
    std::string message;
    try {
        for (int column = 0; column < 1'000'000; ++column)
            victim.addColumn(1);
    } catch (const SolverError& error) {
        message = error.what();
    }
    EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
    EXPECT_CONTAINS(message, "memory allocation limit exceeded");

    LinearProgram fresh;
    fresh.addColumn(2, 0, 3);
    EXPECT_THROW(victim.addColumn(1), SolverError);
    EXPECT_THROW(bystander.solve({}), SolverError);
    EXPECT_THROW(bystander.value(0), SolverError);
    ASSERT_EQ(fresh.solve({}), LinearProgram::Status::Optimal);
    EXPECT_EQ(fresh.objective(), 6);
}

SparseProgram randomProgram(unsigned seed, int size, int termsInARow) {
    std::mt19937 random(seed);
    std::uniform_real_distribution amount(0.1, 2.0);
    SparseProgram program;
    for (int column = 0; column < size; ++column)
        program.addVariable({.objective = amount(random), .upper = amount(random)});
    for (int row = 0; row < size / 2; ++row) {
        const bool equality = row % 5 == 0;
        std::vector<Term> terms(termsInARow);
        for (int term = 0; term < termsInARow; ++term)
            terms[term] = {static_cast<int>(random() % size),
                           (equality && term % 2 == 0 ? -1 : 1) * amount(random)};
        program.addRow(terms, equality ? 0 : amount(random), equality);
    }
    return program;
}

TEST(FirstOrderSolver, ReachesTheSimplexOptimum) {
    for (unsigned seed = 0; seed < 10; ++seed) {
        const SparseProgram program = randomProgram(seed, 40, 6);
        LinearProgram simplex;
        for (const SparseProgram::Variable& variable : program.variables)
            simplex.addColumn(variable.objective, 0, variable.upper);
        for (int row = 0; row < std::ssize(program.rows); ++row)
            simplex.addRow(program.termsOf(row), program.rows[row].equality ? 0 : -unbounded,
                           program.rows[row].limit);
        ASSERT_EQ(simplex.solve({}), LinearProgram::Status::Optimal);

        FirstOrderSolver solver(program, {});
        solver.advance(20'000, {});
        const PrimalDual solution = solver.solution();
        double objective = 0;
        for (std::size_t column = 0; column < program.variables.size(); ++column)
            objective += program.variables[column].objective * solution.primal[column];
        EXPECT_NEAR(objective / simplex.objective(), 1, 1e-6) << "seed " << seed;
    }
}

TEST(FirstOrderSolver, GivesTheSameOnAnyNumberOfThreads) {
    const SparseProgram program = randomProgram(1, 5000, 50);
    FirstOrderSolver one(program, {});
    FirstOrderSolver three(program, {});
    one.advance(100, {.threads = 1});
    three.advance(100, {.threads = 3});
    EXPECT_EQ(one.solution().dual, three.solution().dual);
}

// The sanitizers need more address space than this leaves them.
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
/// Leaves the process room for the stack of one more thread, but not of two.
void allowOneMoreThread() {
    constexpr std::size_t stack = 1U << 30;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack);
    pthread_setattr_default_np(&attributes);
    std::size_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlim_t bytes = pages * getpagesize() + stack + stack / 2;
    const rlimit limit{bytes, bytes};
    setrlimit(RLIMIT_AS, &limit);
}

TEST(FirstOrderSolverDeathTest, GoesOnWithTheThreadsThatCanBeStarted) {
    const SparseProgram program = randomProgram(1, 8000, 50);
    FirstOrderSolver one(program, {});
    one.advance(30, {.threads = 1});
    const auto shortOfThreads = [&] {
        alarm(300); // A hang must fail rather than wait.
        allowOneMoreThread();
        FirstOrderSolver four(program, {});
        four.advance(30, {.threads = 4});
        std::atomic<int> sum = 0;
        parallelFor(100, {.threads = 4}, [&](int task) { sum += task; });
        std::_Exit(four.solution().dual == one.solution().dual && sum == 4950 ? 0 : 1);
    };
    EXPECT_EXIT(shortOfThreads(), ::testing::ExitedWithCode(0), "");
}
#endif

} // namespace
} // namespace trunkline
