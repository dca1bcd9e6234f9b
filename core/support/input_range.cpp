#include "core/support/input_range.h"

#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace trunkline {

void requireWithin(const std::string& what, double value, double least, double most) {
    if (!(value >= least && value <= most))
        throw InputError(what + " is " + exactText(value) + ", but must be from " + exactText(least) +
                         " to " + exactText(most));
}

void requireCircuits(const std::string& what, double value) {
    requireWithin(what, value, 0, limits::circuits);
}

void requireAmount(const std::string& what, double value) {
    requireWithin(what, value, 0, limits::magnitude);
}

std::vector<double> evenSteps(double from, double to, int steps, bool wholeNumbers) {
    requireWithin("the number of steps", steps, 1, mostSteps);
    std::vector<double> values;
    values.reserve(steps);
    for (int step = 0; step < steps; ++step) {
        // Through decimal text, so that a step is 0.6 rather than 0.6000000000000001.
        double value = std::lerp(from, to, step / std::max(1.0, steps - 1.0));
        const std::string text = wholeNumbers ? fixedText(std::round(value), 0) : significantText(value, 13);
        std::from_chars(text.data(), text.data() + text.size(), value);
        values.push_back(value);
    }
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

} // namespace trunkline
