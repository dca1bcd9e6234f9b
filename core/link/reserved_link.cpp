#include "core/link/reserved_link.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

/// The occupancy is all but never so many standard deviations from its mean.
constexpr double deviationsSeen = 8;

/// Going down from the likeliest state, the prices' recursion magnifies rounding errors as fast as the states
/// grow rare. It stops where they are this rare.
constexpr double leastPricedChance = 1e-10;

} // namespace

ReservedLink::ReservedLink(std::span<const ReservedOffer> offers, int capacity, double reserve)
    : reserve_(reserve) {
    double favoured = 0;
    double all = 0;
    int widest = 1;
    for (const ReservedOffer& offer : offers) {
        favoured += offer.favoured.load * offer.size;
        all += (offer.favoured.load + offer.other.load) * offer.size;
        widest = offer.size <= capacity ? offer.size : widest;
    }
    const auto spread = [&](double mean) { return deviationsSeen * (std::sqrt(mean * widest) + widest); };
    // A link that never fills behaves as a smaller one that never fills.
    full_ = static_cast<int>(std::min<double>(capacity, all + spread(all) + reserve));
    const double least = std::min<double>(full_, favoured);
    lowest_ = static_cast<int>(std::max(0.0, least - spread(least)) / widest) * widest;
    findOccupancy(offers);
    findPrices(offers);
}

double ReservedLink::shareAdmitted(int busy, double reserve) const {
    return std::clamp(full_ - busy + 1 - reserve, 0.0, 1.0);
}

void ReservedLink::findOccupancy(std::span<const ReservedOffer> offers) {
    constexpr double rescaledAbove = 1e100;
    constexpr double droppedBelow = 1e-200; // Subnormal numbers are slow.
    occupancy_.assign(full_ - lowest_ + 1, 0);
    occupancy_[0] = 1;
    int firstKept = 0;
    for (int state = 1; state < std::ssize(occupancy_); ++state) {
        const double share = shareAdmitted(lowest_ + state, reserve_);
        double sum = 0;
        for (const ReservedOffer& offer : offers)
            if (offer.size <= state)
                sum += (offer.favoured.load + share * offer.other.load) * offer.size *
                       occupancy_[state - offer.size];
        occupancy_[state] = sum < droppedBelow ? 0 : sum / (lowest_ + state);
        if (const double scale = occupancy_[state]; scale > rescaledAbove) {
            for (int lower = firstKept; lower <= state; ++lower)
                occupancy_[lower] /= scale;
            for (; occupancy_[firstKept] < droppedBelow; ++firstKept)
                occupancy_[firstKept] = 0;
        }
    }
    const double total = std::accumulate(occupancy_.begin(), occupancy_.end(), 0.0);
    for (double& chance : occupancy_)
        chance /= total;
}

void ReservedLink::findPrices(std::span<const ReservedOffer> offers) {
    const int states = static_cast<int>(occupancy_.size());
    price_.assign(states, 0);
    const auto surplusIn = [&](int state) {
        double surplus = 0;
        for (const ReservedOffer& offer : offers) {
            const int next = state + offer.size;
            if (next >= states)
                break;
            const double share = shareAdmitted(lowest_ + next, reserve_);
            surplus += offer.favoured.earnings + share * offer.other.earnings -
                       (offer.favoured.load + share * offer.other.load) * offer.size * price_[next];
        }
        return surplus;
    };
    double gain = 0; // The prices are still 0, so the surplus is the earnings.
    for (int state = 0; state < states; ++state)
        gain += occupancy_[state] * surplusIn(state);

    int firstPriced = 0;
    while (occupancy_[firstPriced] < leastPricedChance)
        ++firstPriced;
    firstPriced = std::min(firstPriced + 1, states - 1);
    for (int state = states - 1; state >= std::max(firstPriced, 1); --state)
        price_[state] = (gain - surplusIn(state)) / (lowest_ + state);
    std::fill_n(price_.begin(), firstPriced, price_[firstPriced]);
}

AdmissionTerms ReservedLink::terms(int size, double reserve) const {
    double chance = 0;
    double paid = 0;
    for (int next = size; next < std::ssize(occupancy_); ++next) {
        const double admitted = occupancy_[next - size] * shareAdmitted(lowest_ + next, reserve);
        chance += admitted;
        paid += admitted * price_[next];
    }
    return {std::min(chance, 1.0), size * (chance > 0 ? paid / chance : price_.front())};
}

double ReservedLink::breakEvenReserve(double value, int most) const {
    const int top = full_ - lowest_;
    if (price_[top] <= value)
        return 0;
    for (int reserve = 1; reserve <= std::min(most, top); ++reserve) {
        const double refused = price_[top - reserve + 1];
        const double admitted = price_[top - reserve];
        if (admitted <= value)
            return std::min<double>(most, reserve - 0.5 + (refused - value) / (refused - admitted));
    }
    return most;
}

} // namespace trunkline
