#pragma once

#include "core/support/random.h"

namespace trunkline {

enum class HoldingLaw { Exponential, Fixed, Lognormal };

/// How callers behave. The defaults are the standard assumptions, on which every bound rests.
struct Habits {
    HoldingLaw law = HoldingLaw::Exponential; ///< Each demand keeps its mean.
    double variation = 2;                     ///< Of a lognormal time: its standard deviation over its mean.

    double retryChance = 0;  ///< That a refused caller tries again, after every refusal alike.
    double retryDelay = 0.1; ///< The mean of an exponential wait, in the call's own mean holding times.

    /// The mean time, in that unit, for which a caller who is always refused goes on trying.
    double persistence() const { return retryChance * retryDelay / (1 - retryChance); }
};

/// What a run of bearable length can measure.
namespace habitLimits {
constexpr double leastVariation = 0.01;
constexpr double mostVariation = 10;
constexpr double mostRetryChance = 0.99;
constexpr double leastRetryDelay = 1e-6;
constexpr double mostRetryDelay = 10;
} // namespace habitLimits

/// Throws InputError, naming the quantity, for one beyond those limits.
void checkHabits(const Habits& habits);

/// With mean 1.
double exponentialTime(Random& random);

/// Holding times of mean 1 by one law.
class HoldingTimes {
public:
    explicit HoldingTimes(const Habits& habits);

    double whole(Random& random) const;

    /// What is left of a call that is found in progress. Long calls are found more often, in proportion to
    /// their length, and at a uniform point of it.
    double remainder(Random& random) const;

private:
    HoldingLaw law_;
    double sigma_; ///< The standard deviation of a lognormal time's logarithm, whose mean is then −σ²/2.
};

} // namespace trunkline
