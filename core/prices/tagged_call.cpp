#include "core/prices/tagged_call.h"

#include "core/link/banded_chain.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace trunkline {
namespace {

/// The future is discounted over so many of the longest holding times, which keeps the equations regular
/// where some states cannot be reached. Prices are wrong by about its inverse.
constexpr double holdingTimesToDiscount = 1e6;

double sumOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

/// A link under the rule of its present prices.
class MixedOccupancy {
public:
    MixedOccupancy(int capacity, std::span<const KindOffers> offers)
        : capacity_(capacity), offers_(offers), kinds_(static_cast<int>(offers.size())),
          admitted_(kinds_, std::vector<double>(capacity + 1)), earned_(admitted_), calls_(admitted_) {
        for (int kind = 0; kind < kinds_; ++kind) {
            admit(kind);
            if (!offers[kind].classes.empty() && sizeOf(kind) <= capacity)
                reach_ = std::max(reach_, sizeOf(kind));
            discount_ = std::min(discount_, 1 / (holdingTimesToDiscount * offers[kind].kind.holdingTime));
        }
        mixCalls();
    }

    std::vector<LinkSolution> solve() const {
        const BandedChain alone = chainBeside(0, discount_);
        const std::vector<double> occupancy = alone.chancesFrom(0);

        std::vector<LinkSolution> solutions(kinds_);
        std::vector<double> surplus(capacity_ +
                                    1); // Over the mean reward, so that the relative values stay small.
        for (int kind = 0; kind < kinds_; ++kind) {
            const std::vector<double>& earned = earned_[kind];
            solutions[kind].gain = std::inner_product(earned.begin(), earned.end(), occupancy.begin(), 0.0);
            for (int n = 0; n <= capacity_; ++n)
                surplus[n] += earned[n] - solutions[kind].gain;
        }
        const std::vector<double> values = alone.discounted(surplus, 0);
        for (int kind = 0; kind < kinds_; ++kind) {
            LinkSolution& solution = solutions[kind];
            solution.price = pricesOfTagged(offers_[kind].kind, surplus, values);
            solution.occupancy.assign(occupancy.begin(), occupancy.begin() + std::ssize(solution.price));
            solution.occupancy.push_back(sumOf(std::span(occupancy).subspan(solution.price.size())));
        }
        return solutions;
    }

private:
    int sizeOf(int kind) const { return offers_[kind].kind.size; }

    void admit(int kind) {
        const std::vector<CallClass>& classes = offers_[kind].classes;
        std::vector<double> loadFrom(classes.size() + 1);
        std::vector<double> rewardFrom(classes.size() + 1);
        for (std::size_t index = classes.size(); index-- > 0;) {
            loadFrom[index] = loadFrom[index + 1] + classes[index].load;
            rewardFrom[index] = rewardFrom[index + 1] + classes[index].load * classes[index].value;
        }
        for (std::size_t n = 0; n < offers_[kind].price.size(); ++n) {
            const auto first =
                std::ranges::upper_bound(classes, offers_[kind].price[n], {}, &CallClass::value) -
                classes.begin();
            admitted_[kind][n] = loadFrom[first];
            earned_[kind][n] = rewardFrom[first];
        }
    }

    /// Kaufman and Roberts's recursion, n y(n) = Σ b a(n − b) y(n − b), with the admitted loads. The mixture
    /// at n is that of the states before it, each with its new call, weighted by the terms of that sum.
    void mixCalls() {
        constexpr double rescaledAbove = 1e100;
        std::vector<double>& weight = roughOccupancy_ = std::vector<double>(capacity_ + 1);
        weight[0] = 1;
        for (int n = 1; n <= capacity_; ++n) {
            for (int last = 0; last < kinds_; ++last)
                if (const int before = n - sizeOf(last); before >= 0)
                    addArrival(last, n, sizeOf(last) * admitted_[last][before] * weight[before] / n);
            if (weight[n] < 1 / rescaledAbove) {
                weight[n] = 0;
                mixAsOffered(n);
                continue;
            }
            for (std::vector<double>& calls : calls_)
                calls[n] /= weight[n];
            if (const double scale = weight[n]; scale > rescaledAbove)
                for (int lower = 0; lower <= n; ++lower)
                    weight[lower] /= scale;
        }
    }

    void addArrival(int last, int n, double weight) {
        roughOccupancy_[n] += weight;
        calls_[last][n] += weight;
        for (std::vector<double>& calls : calls_)
            calls[n] += weight * calls[n - sizeOf(last)];
    }

    /// For an occupancy that no arrival leads to.
    void mixAsOffered(int n) {
        double circuits = 0;
        for (int kind = 0; kind < kinds_; ++kind) {
            calls_[kind][n] = 0;
            if (sizeOf(kind) <= capacity_)
                for (const CallClass& each : offers_[kind].classes)
                    calls_[kind][n] += each.load;
            circuits += sizeOf(kind) * calls_[kind][n];
        }
        for (std::vector<double>& calls : calls_)
            calls[n] = circuits > 0 ? n * (calls[n] / circuits) : 0;
    }

    /// The chain of the circuits that other calls hold, while a tagged one holds `held`.
    BandedChain chainBeside(int held, double killingRate) const {
        std::vector<int> reach(capacity_ - held + 1);
        for (int n = 0; n + held <= capacity_; ++n)
            reach[n] = std::min(n + reach_, capacity_ - held);
        BandedChain chain(std::move(reach), killingRate);
        chain.setLeak(killingRate);
        for (int kind = 0; kind < kinds_; ++kind) {
            const double endingRate = 1 / offers_[kind].kind.holdingTime;
            for (int n = 0; n + held <= capacity_; ++n) {
                if (admitted_[kind][n + held] > 0)
                    chain.addMove(n, n + sizeOf(kind), endingRate * admitted_[kind][n + held]);
                if (calls_[kind][n] > 0)
                    chain.addMove(n, std::max(0, n - sizeOf(kind)), endingRate * calls_[kind][n]);
            }
        }
        chain.factor();
        return chain;
    }

    /// With the tagged call the relative values solve (μ − Q′) h′(n) = surplus(n + b) + μ h(n). Its price is
    /// μ (h − h′): what the others lose, for each unit of the time that it lasts.
    std::vector<double> pricesOfTagged(const CallKind& tagged, std::span<const double> surplus,
                                       std::span<const double> values) const {
        if (tagged.size > capacity_)
            return {};
        const double endingRate = 1 / tagged.holdingTime;
        std::vector<double> earnings(capacity_ - tagged.size + 1);
        for (std::size_t n = 0; n < earnings.size(); ++n)
            earnings[n] = surplus[n + tagged.size] + endingRate * values[n];
        std::vector<double> price = chainBeside(tagged.size, discount_ + endingRate).discounted(earnings, 0);
        for (std::size_t n = 0; n < price.size(); ++n)
            price[n] = std::max(0.0, endingRate * (values[n] - price[n]));
        return price;
    }

    using ByKindAndOccupancy = std::vector<std::vector<double>>;

    int capacity_;
    std::span<const KindOffers> offers_;
    int kinds_;
    int reach_ = 1;
    double discount_ = std::numeric_limits<double>::infinity();
    ByKindAndOccupancy admitted_; ///< Erlangs.
    ByKindAndOccupancy earned_;   ///< Those erlangs times their net rewards.
    ByKindAndOccupancy calls_;    ///< The mean number in progress.
    std::vector<double> roughOccupancy_;
};

} // namespace

std::vector<LinkSolution> taggedCallPrices(int capacity, std::span<const KindOffers> offers) {
    return MixedOccupancy(capacity, offers).solve();
}

double workOfTaggedCalls(const RoutedNetwork& network) {
    const PriceRows rows(network);
    constexpr double stepsForAKind = 10; // In each state of each chain.
    const double largest = rows.kind(rows.kindCount() - 1).size;
    double steps = 0;
    for (const RoutedLink& link : network.links)
        if (!link.routes.empty())
            steps +=
                link.capacity * (rows.kindCount() + 1.0) *
                (std::pow(std::min<double>(largest, link.capacity), 2) + stepsForAKind * rows.kindCount());
    return steps;
}

} // namespace trunkline
