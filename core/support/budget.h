#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>

namespace trunkline {

/// How far a computation got. Every outcome leaves a result that is valid as far as it goes.
enum class Outcome {
    Converged,
    TimeLimit,
    Cancelled,
    Stalled, ///< The method can get no closer to the tolerance.
};

/// "converged", "time-limit", "cancelled" or "stalled".
std::string_view outcomeName(Outcome outcome);

/// What a computation may spend. Long work polls `exhausted` and returns what it has.
struct Budget {
    using Clock = std::chrono::steady_clock;

    std::stop_token stop;
    std::optional<Clock::time_point> deadline;
    int threads = 0; ///< 0 means every core.

    /// The same budget, ending `seconds` from now at the latest.
    Budget within(double seconds) const;
    Budget onThreads(int count) const;

    bool exhausted() const;
    int threadCount() const;

    /// Why the budget is exhausted.
    Outcome interruption() const;
};

class Stopwatch {
public:
    double seconds() const { return std::chrono::duration<double>(Budget::Clock::now() - start_).count(); }

private:
    Budget::Clock::time_point start_ = Budget::Clock::now();
};

/// Calls `task(0)` to `task(count − 1)`, handed out in order to the budget's threads, the caller's among
/// them. The first exception is thrown again once all threads have stopped.
void parallelFor(int count, const Budget& budget, const std::function<void(int)>& task);

} // namespace trunkline
