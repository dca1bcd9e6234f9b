#include "core/link/one_link.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace trunkline {
namespace {

/// The classes in falling order of value, with the totals of the first k of them.
struct RankedClasses {
    std::vector<double> value;
    std::vector<double> load{0};
    std::vector<double> reward{0};

    explicit RankedClasses(std::span<const CallClass> classes) {
        std::vector<CallClass> worthwhile;
        std::ranges::copy_if(classes, std::back_inserter(worthwhile),
                             [](const CallClass& each) { return each.load > 0 && each.value > 0; });
        std::ranges::sort(worthwhile, std::greater(), &CallClass::value);
        for (const CallClass& each : worthwhile) {
            value.push_back(each.value);
            load.push_back(load.back() + each.load);
            reward.push_back(reward.back() + each.load * each.value);
        }
    }
};

/// What a rule admits in each state n < C.
struct Rule {
    std::vector<double> load;
    std::vector<double> reward;
};

/// Policy improvement: the best rule against rising prices. It always admits the best class, which no true
/// price reaches.
Rule greedyRule(const RankedClasses& classes, std::span<const double> price) {
    Rule rule{std::vector<double>(price.size()), std::vector<double>(price.size())};
    std::size_t admitted = classes.value.size();
    for (std::size_t n = 0; n < price.size(); ++n) {
        while (admitted > 1 && classes.value[admitted - 1] <= price[n])
            --admitted;
        rule.load[n] = classes.load[admitted];
        rule.reward[n] = classes.reward[admitted];
    }
    return rule;
}

/// Policy evaluation: solves g = reward(n) − load(n) price(n) + n price(n−1) from both ends, since each
/// direction is stable only as far as the mode of y.
void evaluate(const Rule& rule, LinkSolution& solution) {
    const int capacity = static_cast<int>(rule.load.size());
    solution.occupancy = occupancyDistribution(rule.load);
    double gain = 0;
    for (int n = 0; n < capacity; ++n)
        gain += solution.occupancy[n] * rule.reward[n];

    std::vector<double>& price = solution.price;
    int mode = 0;
    for (; mode < capacity && rule.load[mode] >= mode + 1; ++mode)
        price[mode] = (rule.reward[mode] - gain + (mode > 0 ? mode * price[mode - 1] : 0)) / rule.load[mode];
    price[capacity - 1] = gain / capacity;
    for (int n = capacity - 1; n > mode; --n)
        price[n - 1] = (gain - rule.reward[n] + rule.load[n] * price[n]) / n;
    solution.gain = gain;
}

/// The largest right-hand side of that equation over the states.
double greatestRate(const Rule& rule, std::span<const double> price) {
    double greatest = 0;
    double released = 0;
    for (std::size_t n = 0; n < price.size(); ++n) {
        greatest = std::max(greatest, rule.reward[n] - rule.load[n] * price[n] + released);
        released = static_cast<double>(n + 1) * price[n];
    }
    return std::max(greatest, released);
}

} // namespace

std::vector<double> occupancyDistribution(std::span<const double> admittedLoad) {
    const int capacity = static_cast<int>(admittedLoad.size());
    // Find the mode by comparing each state with the best so far, then work outwards so that nothing
    // overflows.
    int mode = 0;
    double relative = 1;
    constexpr double beyondRecovery = 1e-300;
    for (int n = 0; n < capacity && relative > beyondRecovery; ++n) {
        relative *= admittedLoad[n] / (n + 1);
        if (relative >= 1) {
            mode = n + 1;
            relative = 1;
        }
    }
    constexpr double negligible = 1e-290; // Subnormal numbers are slow.
    std::vector<double> occupancy(capacity + 1);
    double total = occupancy[mode] = 1;
    for (int n = mode; n < capacity && occupancy[n] > negligible; ++n)
        total += occupancy[n + 1] = occupancy[n] * (admittedLoad[n] / (n + 1));
    for (int n = mode; n > 0 && occupancy[n] > negligible; --n)
        total += occupancy[n - 1] = occupancy[n] * (n / admittedLoad[n - 1]);
    for (double& probability : occupancy)
        probability *= 1 / total;
    return occupancy;
}

LinkSolution solveLink(std::span<const CallClass> classes, int capacity,
                       std::span<const double> startingPrice) {
    const RankedClasses ranked(classes);
    LinkSolution solution{.price = std::vector<double>(capacity)};
    if (capacity == 0 || ranked.value.empty()) {
        solution.occupancy = occupancyDistribution(solution.price);
        return solution;
    }

    Rule rule = greedyRule(ranked, std::ssize(startingPrice) == capacity ? startingPrice : solution.price);
    constexpr int mostPasses = 60; // Rounding can make two equally good rules alternate.
    constexpr double rounding = 1e-13;
    for (int pass = 0; pass < mostPasses; ++pass) {
        evaluate(rule, solution);
        Rule better = greedyRule(ranked, solution.price);
        if (greatestRate(better, solution.price) <= (1 + rounding) * solution.gain ||
            better.load == rule.load)
            break;
        rule = std::move(better);
    }
    double floor = 0;
    for (double& price : solution.price)
        floor = price = std::max(price, floor);
    return solution;
}

double gainCeiling(std::span<const CallClass> classes, std::span<const double> price) {
    const RankedClasses ranked(classes);
    if (ranked.value.empty())
        return 0;
    // The greedy rule is truly the best only against prices that rise and stay below the best value.
    std::vector<double> tidy(price.begin(), price.end());
    double floor = 0;
    for (double& each : tidy)
        floor = each = std::clamp(each, floor, ranked.value.front());
    return greatestRate(greedyRule(ranked, tidy), tidy);
}

} // namespace trunkline
