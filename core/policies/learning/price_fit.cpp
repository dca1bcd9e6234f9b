#include "core/policies/learning/price_fit.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace trunkline {
namespace {

/// In free circuits over √C, the scale on which a link's occupancy swings. They are closest where prices are
/// steepest.
constexpr std::array knots{0.0, 0.3, 0.7, 1.3, 2.2, 3.5, 5.5};
constexpr int knotCount = static_cast<int>(knots.size());

/// Errors within one spell of this many holding times count as a single observation.
constexpr double spell = 0.5;

/// A knot that was observed in so many spells moves half as far as its errors ask. It trades speed against
/// noise; 10 does about as well.
constexpr double spellsToTrust = 30;

/// Keeps a link's own curve from doing what the common one can, however much has been seen.
constexpr double leastRidge = 0.02;

/// The errors are right to first order only, so one step changes a price by these factors at most.
constexpr double leastFactor = 0.6;
constexpr double greatestFactor = 2;

/// The ridge keeps the equations well conditioned, and the errors are too noisy to deserve more.
constexpr int conjugateGradientSteps = 12;

/// An occupancy as a mixture of a knot and the next.
struct KnotPlace {
    int knot = 0;
    double beyond = 0;

    KnotPlace(int occupancy, std::size_t capacity) {
        const auto circuits = static_cast<double>(capacity);
        const double free = (circuits - 1 - occupancy) / std::sqrt(circuits);
        while (knot + 2 < knotCount && free > knots[knot + 1])
            ++knot;
        beyond = std::min(1.0, (free - knots[knot]) / (knots[knot + 1] - knots[knot]));
    }
};

/// For each link and occupancy.
using KnotPlaces = std::vector<std::vector<KnotPlace>>;

KnotPlaces knotPlaces(const LinkPrices& prices) {
    KnotPlaces places(prices.size());
    for (std::size_t link = 0; link < prices.size(); ++link) {
        places[link].reserve(prices[link].size());
        for (int n = 0; n < std::ssize(prices[link]); ++n)
            places[link].emplace_back(n, prices[link].size());
    }
    return places;
}

/// The values at the knots of each link's curve, and then of the common one.
using Curves = std::vector<double>;

double innerProduct(const Curves& one, const Curves& other) {
    return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

/// The regression's matrix X for one run: a row for each decision, and a column for each knot of each link.
class DesignMatrix {
public:
    Curves rightSide; ///< Xᵀ errors.
    Curves diagonal;  ///< Of XᵀX.
    Curves spells;

    void build(const PriceErrors& run, const KnotPlaces& places) {
        const std::size_t common = places.size() * knotCount;
        rightSide = diagonal = spells = Curves(common + knotCount);
        std::vector<std::int64_t> lastSpell(common, -1);
        entries_.reserve(run.terms.size());
        rowEnds_.reserve(run.decisions.size());
        for (const PriceErrors::Decision& decision : run.decisions) {
            const double scale = 1 / std::sqrt(decision.width);
            const auto now = static_cast<std::int64_t>(decision.time / spell);
            std::array<double, knotCount> commonRow{};
            while (entries_.size() < decision.endTerm) {
                const PriceErrors::Term& term = run.terms[entries_.size()];
                const KnotPlace& place = places[term.link][term.occupancy];
                const Entry entry{
                    term.link * knotCount + place.knot,
                    {scale * term.slope * (1 - place.beyond), scale * term.slope * place.beyond}};
                entries_.push_back(entry);
                for (const int side : {0, 1}) {
                    rightSide[entry.column + side] += entry.values[side] * scale * decision.error;
                    diagonal[entry.column + side] += entry.values[side] * entry.values[side];
                    commonRow[place.knot + side] += entry.values[side];
                }
                const int nearest = entry.column + (place.beyond > 0.5 ? 1 : 0);
                spells[nearest] += std::exchange(lastSpell[nearest], now) != now ? 1 : 0;
            }
            for (int knot = 0; knot < knotCount; ++knot)
                diagonal[common + knot] += commonRow[knot] * commonRow[knot];
            rowEnds_.push_back(entries_.size());
        }
    }

    std::size_t entryCount() const { return entries_.size(); }

    /// XᵀX times the links' curves.
    Curves timesSquare(const Curves& curves) const {
        Curves product(curves.size());
        std::size_t begin = 0;
        for (const std::size_t end : rowEnds_) {
            const std::span<const Entry> row = std::span(entries_).subspan(begin, end - begin);
            double sum = 0;
            for (const Entry& entry : row)
                sum += entry.values[0] * curves[entry.column] + entry.values[1] * curves[entry.column + 1];
            for (const Entry& entry : row) {
                product[entry.column] += entry.values[0] * sum;
                product[entry.column + 1] += entry.values[1] * sum;
            }
            begin = end;
        }
        return product;
    }

private:
    struct Entry {
        int column = 0;
        std::array<double, 2> values{}; ///< In this column and the next.
    };

    std::vector<Entry> entries_;
    std::vector<std::size_t> rowEnds_;
};

/// Adds the common curve to each link's.
Curves spreadCommon(Curves curves) {
    const std::size_t common = curves.size() - knotCount;
    for (std::size_t index = 0; index < common; ++index)
        curves[index] += curves[common + index % knotCount];
    return curves;
}

/// The transpose of that: adds each link's values to the common curve's.
Curves gatherCommon(Curves curves) {
    const std::size_t common = curves.size() - knotCount;
    for (std::size_t index = 0; index < common; ++index)
        curves[common + index % knotCount] += curves[index];
    return curves;
}

template <class Runs, class Part>
Curves sumOverRuns(const Runs& runs, const Part& part) {
    Curves sum(std::invoke(part, runs.front()).size());
    for (const auto& run : runs)
        std::ranges::transform(sum, std::invoke(part, run), sum.begin(), std::plus());
    return sum;
}

/// XᵀX times the links' curves, for all runs together.
Curves timesSquares(std::span<const DesignMatrix> matrices, const Curves& curves, const Budget& budget) {
    constexpr std::size_t entriesForAThread = 30'000; // Fewer take no longer than starting one.
    std::vector<Curves> products(matrices.size());
    parallelFor(static_cast<int>(matrices.size()),
                matrices.front().entryCount() < entriesForAThread ? budget.onThreads(1) : budget,
                [&](int run) { products[run] = matrices[run].timesSquare(curves); });
    return sumOverRuns(products, std::identity());
}

/// Solves (XᵀX + ridge) curves = Xᵀ errors by conjugate gradients with Jacobi's preconditioner.
Curves fitCurves(std::span<const DesignMatrix> matrices, const Curves& spells, const Budget& budget) {
    const Curves diagonal = sumOverRuns(matrices, &DesignMatrix::diagonal);
    const std::size_t size = diagonal.size();
    Curves ridge(size);
    for (std::size_t index = 0; index < size; ++index)
        ridge[index] = diagonal[index] * ((index + knotCount < size ? leastRidge : 0) +
                                          spellsToTrust / std::max(spells[index], 0.1));

    Curves curves(size);
    Curves residual = gatherCommon(sumOverRuns(matrices, &DesignMatrix::rightSide));
    Curves direction(size);
    Curves scaled(size);
    double previous = 1;
    for (int step = 0; step < conjugateGradientSteps; ++step) {
        for (std::size_t index = 0; index < size; ++index)
            scaled[index] = diagonal[index] > 0 ? residual[index] / (diagonal[index] + ridge[index]) : 0;
        const double remaining = innerProduct(residual, scaled);
        for (std::size_t index = 0; index < size; ++index)
            direction[index] = scaled[index] + remaining / previous * direction[index];
        Curves image = gatherCommon(timesSquares(matrices, spreadCommon(direction), budget));
        for (std::size_t index = 0; index < size; ++index)
            image[index] += ridge[index] * direction[index];
        const double length = remaining / innerProduct(direction, image);
        if (!std::isfinite(length) || length <= 0)
            break;
        for (std::size_t index = 0; index < size; ++index) {
            curves[index] += length * direction[index];
            residual[index] -= length * image[index];
        }
        previous = remaining;
    }
    return spreadCommon(curves);
}

/// Multiplies a link's prices by 1 + stride × its curve. They must still rise with the occupancy, and where
/// they would not, those at the knot that was seen most prevail.
void applyCurve(std::vector<double>& price, std::span<const KnotPlace> places, std::span<const double> curve,
                std::span<const double> spells, double stride) {
    const auto factor = [&](int knot) {
        return std::clamp(1 + stride * curve[knot], leastFactor, greatestFactor);
    };
    const auto surest = std::ranges::max_element(spells) - spells.begin();
    const int capacity = static_cast<int>(price.size());
    int anchor = 0;
    for (int n = 0; n < capacity; ++n) {
        const KnotPlace& place = places[n];
        price[n] *= std::lerp(factor(place.knot), factor(place.knot + 1), place.beyond);
        if (place.knot + place.beyond >= static_cast<double>(surest))
            anchor = n;
    }
    for (int n = anchor + 1; n < capacity; ++n)
        price[n] = std::max(price[n], price[n - 1]);
    for (int n = anchor - 1; n >= 0; --n)
        price[n] = std::min(price[n], price[n + 1]);
}

} // namespace

void correctPrices(LinkPrices& prices, std::span<const PriceErrors> runs, double stride,
                   const Budget& budget) {
    const KnotPlaces places = knotPlaces(prices);
    std::vector<DesignMatrix> matrices(runs.size());
    parallelFor(static_cast<int>(runs.size()), budget,
                [&](int run) { matrices[run].build(runs[run], places); });
    const Curves spells = gatherCommon(sumOverRuns(matrices, &DesignMatrix::spells));
    const Curves curves = fitCurves(matrices, spells, budget);
    for (std::size_t link = 0; link < prices.size(); ++link)
        applyCurve(prices[link], places[link], std::span(curves).subspan(link * knotCount, knotCount),
                   std::span(spells).subspan(link * knotCount, knotCount), stride);
}

} // namespace trunkline
