#include "core/simulation/statistics.h"

#include <boost/math/distributions/students_t.hpp>

#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

/// A control that keeps less than this share of its squares, once the others are taken out, is rounding.
constexpr double collinear = 1e-18;

/// Two halves of 8 or more differ in spread if one's variance is so many times the other's. By Fisher's F,
/// chance does that less than twice in 100,000.
constexpr double tellingVarianceRatio = 60;
constexpr int leastFreedomForSpread = 14;

/// The two-sided 95% point of Student's distribution.
double studentFactor(std::ptrdiff_t freedom) {
    static const auto factors = [] {
        std::array<double, 64> table{};
        for (std::size_t index = 1; index < table.size(); ++index)
            table[index] = quantile(boost::math::students_t(static_cast<double>(index)), 0.975);
        return table;
    }();
    return factors[std::min(freedom, std::ssize(factors) - 1)];
}

double dot(std::span<const double> one, std::span<const double> other) {
    return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

/// A sample as its mean and the deviations from it.
struct Centred {
    double mean = 0;
    Sample deviations;

    explicit Centred(Sample sample) : mean(meanOf(sample)), deviations(std::move(sample)) {
        for (double& value : deviations)
            value -= mean;
    }

    double squares() const { return dot(deviations, deviations); }

    /// Takes out what `control` explains.
    void regressOn(const Centred& control) {
        const double slope = dot(deviations, control.deviations) / control.squares();
        mean -= slope * control.mean;
        for (std::size_t index = 0; index < deviations.size(); ++index)
            deviations[index] -= slope * control.deviations[index];
    }
};

/// How many standard errors from its expectation a mean must lie before chance is ruled out: about five,
/// which chance exceeds a few times in 100,000.
double beyondChance(std::ptrdiff_t freedom) {
    return 2.4 * studentFactor(freedom);
}

std::array<Sample, 2> halvesOf(std::span<const double> sample) {
    std::array<Sample, 2> halves;
    for (std::size_t index = 0; index < sample.size(); ++index)
        halves[index % 2].push_back(sample[index]);
    return halves;
}

} // namespace

double meanOf(std::span<const double> sample) {
    return std::accumulate(sample.begin(), sample.end(), 0.0) / std::ssize(sample);
}

Estimate estimateRatio(std::span<const double> parts, std::span<const double> wholes) {
    const double whole = meanOf(wholes);
    if (whole == 0)
        return {};
    const double ratio = meanOf(parts) / whole;
    Sample errors(parts.size());
    for (std::size_t index = 0; index < errors.size(); ++index)
        errors[index] = (parts[index] - ratio * wholes[index]) / whole;
    return {ratio, estimateWithControls(std::move(errors), {}).halfWidth};
}

Estimate estimateWithControls(Sample sample, std::vector<Sample> controls) {
    const std::ptrdiff_t count = std::ssize(sample);
    Centred value(std::move(sample));
    std::vector<Centred> used; // Made orthogonal, so that each can be taken out in turn.
    double leverage = 1.0 / count;
    for (Sample& each : controls) {
        const std::ptrdiff_t freedom = count - 1 - std::ssize(used);
        if (2 * freedom <= count)
            break;
        Centred control(std::move(each));
        const double original = control.squares();
        for (const Centred& earlier : used)
            control.regressOn(earlier);
        const double squares = control.squares();
        const double standardError = std::sqrt(squares / freedom * leverage);
        if (squares <= collinear * original || std::abs(control.mean) > beyondChance(freedom) * standardError)
            continue;
        value.regressOn(control);
        leverage += control.mean * control.mean / squares;
        used.push_back(std::move(control));
    }
    const std::ptrdiff_t freedom = count - 1 - std::ssize(used);
    return {value.mean, studentFactor(freedom) * std::sqrt(value.squares() / freedom * leverage)};
}

Estimate allowForUnseen(Estimate estimate, double step) {
    const double shift = unseenEvents / 2 * step;
    return {estimate.mean, shift + std::hypot(estimate.halfWidth, shift)};
}

double seenBurst(const Estimate& sum) {
    return sum.mean > 0 ? sum.halfWidth * sum.halfWidth / unseenEvents / sum.mean : 0;
}

std::array<double, 2> meansOfHalves(std::span<const double> sample) {
    const auto [even, odd] = halvesOf(sample);
    return {meanOf(even), meanOf(odd)};
}

bool halvesDiffer(std::span<const double> sample) {
    const std::array<Sample, 2> halves = halvesOf(sample);
    const std::ptrdiff_t freedom = std::ssize(sample) - 2;
    if (freedom < 2)
        return false;
    const Centred even(halves[0]);
    const Centred odd(halves[1]);
    // Where only some runs of one half are stuck, its spread shows that sooner than its mean does.
    const double calmer = std::min(even.squares(), odd.squares());
    const double rounding = 1e-9 * std::abs(even.mean);
    if (freedom >= leastFreedomForSpread && std::sqrt(calmer) > rounding &&
        std::max(even.squares(), odd.squares()) > tellingVarianceRatio * calmer)
        return true;
    const double standardError =
        std::sqrt((even.squares() + odd.squares()) / freedom * 4 / std::ssize(sample));
    return std::abs(even.mean - odd.mean) > beyondChance(freedom) * standardError + rounding;
}

} // namespace trunkline
