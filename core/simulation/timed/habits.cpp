#include "core/simulation/timed/habits.h"

#include "core/support/error.h"
#include "core/support/text.h"

#include <cmath>
#include <numbers>

namespace trunkline {
namespace {

void requireHabitWithin(const std::string& quantity, double value, double least, double most) {
    if (!(value >= least && value <= most))
        throw InputError(quantity + " is " + exactText(value) + ", but must be from " + exactText(least) +
                         " to " + exactText(most));
}

/// Box and Muller's transformation.
double standardNormal(Random& random) {
    const double radius = std::sqrt(2 * exponentialTime(random));
    return radius * std::cos(2 * std::numbers::pi * random.uniform());
}

} // namespace

void checkHabits(const Habits& habits) {
    using namespace habitLimits;
    requireHabitWithin("the variation of holding times", habits.variation, leastVariation, mostVariation);
    requireHabitWithin("the chance of a retry", habits.retryChance, 0, mostRetryChance);
    requireHabitWithin("the delay before a retry", habits.retryDelay, leastRetryDelay, mostRetryDelay);
}

double exponentialTime(Random& random) {
    return -std::log(1 - random.uniform());
}

HoldingTimes::HoldingTimes(const Habits& habits)
    : law_(habits.law), sigma_(std::sqrt(std::log1p(habits.variation * habits.variation))) {}

double HoldingTimes::whole(Random& random) const {
    if (law_ == HoldingLaw::Lognormal)
        return std::exp(sigma_ * (standardNormal(random) - sigma_ / 2));
    return law_ == HoldingLaw::Fixed ? 1 : exponentialTime(random);
}

double HoldingTimes::remainder(Random& random) const {
    if (law_ == HoldingLaw::Exponential)
        return exponentialTime(random);
    // Weighting a lognormal law by length multiplies its times by exp(σ²).
    const double length = law_ == HoldingLaw::Fixed ? 1 : std::exp(sigma_ * sigma_) * whole(random);
    return length * random.uniform();
}

} // namespace trunkline
