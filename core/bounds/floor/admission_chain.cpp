#include "core/bounds/floor/admission_chain.h"

#include <algorithm>

namespace trunkline {
namespace {

/// States rarer than this are left out. The ceiling stays valid, and rises by about this share.
constexpr double negligibleChance = 1e-7;

constexpr double beyondAnyCapacity = 1e9;

} // namespace

void AdmissionChain::offer(std::span<const CallClass> classes, double priceFactor) {
    while (classes_.size() < classes.size())
        classes_.push_back({static_cast<int>(classes_.size())});
    for (RankedClass& each : classes_)
        each.value = classes[each.index].value;
    for (std::size_t next = 1; next < classes_.size(); ++next) // By insertion, as the order changes little.
        for (std::size_t at = next; at > 0 && classes_[at - 1].value < classes_[at].value; --at)
            std::swap(classes_[at - 1], classes_[at]);
    double load = 0;
    double reward = 0;
    for (RankedClass& each : classes_) {
        each.load = load += classes[each.index].load;
        each.reward = reward += classes[each.index].load * each.value;
    }
    for (double& price : prices_)
        price *= priceFactor;
}

// The best class is always admitted, since no true price reaches its value.
bool AdmissionChain::improveRule() {
    bool changed = false;
    std::size_t dearer = 0;
    classes_.front().leastIdle = 1;
    for (RankedClass& each : std::span(classes_).subspan(1)) {
        while (dearer < prices_.size() && prices_[dearer] >= each.value)
            ++dearer;
        int leastIdle = static_cast<int>(dearer) + 1;
        if (dearer == prices_.size()) // Below the last state, prices fall like 1/(load − busy).
            leastIdle += static_cast<int>(
                std::min(beyondAnyCapacity, states_.back().load * (prices_.back() / each.value - 1)));
        if (leastIdle != each.leastIdle && std::min(leastIdle, each.leastIdle) <= std::ssize(prices_))
            changed = true;
        each.leastIdle = leastIdle;
    }
    return changed;
}

// The last state stands for all below it. Its calls end at the price at which they begin, so they count as
// arrivals that did not come.
double AdmissionChain::weighStates(double capacity) {
    constexpr double tooLarge = 1e250;
    states_.assign(1, {.busy = capacity, .chance = 1});
    double total = 1;
    double earned = 0;
    double chance = 1;
    std::size_t worst = 0; // Of the classes that are admitted.
    for (int idle = 1;; ++idle) {
        while (worst + 1 < classes_.size() && classes_[worst + 1].leastIdle <= idle)
            ++worst;
        const RankedClass& admitted = classes_[worst];
        const double busy = capacity - idle < 1 ? 0 : capacity - idle;
        const bool last = busy == 0 || (chance < negligibleChance * total && admitted.load > busy + 1);
        const double load = last ? admitted.load - busy : admitted.load;
        chance *= (capacity - idle + 1) / load;
        states_.push_back({last ? 0 : busy, load, admitted.reward, chance});
        total += chance;
        earned += chance * admitted.reward;
        if (last)
            break;
        if (chance * capacity > tooLarge * load) {
            const double factor = 1 / chance;
            for (auto state = states_.rbegin(); state != states_.rend() && state->chance > 0; ++state)
                state->chance *= factor;
            total *= factor;
            earned *= factor;
            chance = 1;
        }
    }
    totalChance_ = total;
    return earned / total;
}

// Solves gain = reward − load × price + busy × the next price, from both ends towards the likeliest state,
// since each direction is stable only that far.
void AdmissionChain::findPrices(double gain) {
    prices_.resize(states_.size() - 1);
    std::size_t known = 0;
    for (double price = 0; known < prices_.size() && states_[known].load <= states_[known].busy; ++known) {
        const State& state = states_[known];
        prices_[known] = price = (gain - state.reward + state.load * price) * (1 / state.busy);
    }
    double price = 0;
    for (std::size_t idle = prices_.size(); idle > known; --idle) {
        const State& state = states_[idle];
        prices_[idle - 1] = price = (state.reward - gain + state.busy * price) * (1 / state.load);
    }
    double least = 0;
    for (auto each = prices_.rbegin(); each != prices_.rend(); ++each)
        least = *each = std::max(least, *each); // In this order, a price that is no number is dropped.
}

double AdmissionChain::solve(double capacity, int mostPasses) {
    if (capacity < 1) {
        states_.assign(1, {.chance = totalChance_ = 1});
        return 0;
    }
    improveRule();
    for (int pass = 1;; ++pass) {
        const double gain = weighStates(capacity);
        findPrices(gain);
        if (pass == mostPasses || !improveRule())
            return gain;
    }
}

// A further circuit makes calls end faster by one in every state, and each that ends refunds its price.
double AdmissionChain::slope() const {
    double refunds = 0;
    for (std::size_t idle = 0; idle < states_.size(); ++idle)
        refunds += states_[idle].chance * prices_[std::min(idle, prices_.size() - 1)];
    return refunds / totalChance_;
}

void AdmissionChain::addShares(double weight, std::span<double> shares) const {
    double admitted = totalChance_;
    int idle = 0;
    for (const RankedClass& each : classes_) {
        for (; idle < std::max(each.leastIdle, 1) && idle < std::ssize(states_); ++idle)
            admitted -= states_[idle].chance;
        shares[each.index] += weight * admitted / totalChance_;
    }
}

// Whatever the prices, no rule gains more than the greatest rate of any state: what the calls earn above
// the price, and the refunds of those that end. Below the last state the refunds only fall.
double AdmissionChain::gainCeiling(int capacity) {
    constexpr int mostPasses = 30; // Rounding can make two equally good rules alternate.
    if (capacity == 0)
        return 0;
    solve(capacity, mostPasses);
    double greatest = capacity * prices_.front();
    std::size_t worthwhile = 0;
    for (std::size_t idle = 1; idle <= prices_.size(); ++idle) {
        const double price = prices_[idle - 1];
        while (worthwhile < classes_.size() && classes_[worthwhile].value > price)
            ++worthwhile;
        const double above =
            worthwhile == 0 ? 0 : classes_[worthwhile - 1].reward - classes_[worthwhile - 1].load * price;
        const double busy = capacity - static_cast<double>(idle);
        greatest = std::max(greatest, above + busy * prices_[std::min(idle, prices_.size() - 1)]);
    }
    return greatest;
}

} // namespace trunkline
