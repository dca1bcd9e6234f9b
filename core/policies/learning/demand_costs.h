#pragma once

#include "core/prices/price_rows.h"
#include "core/simulation/policy.h"

#include <algorithm>
#include <array>

namespace trunkline {

/// The distribution of the cost of a demand's cheapest route, as a multiple of its weight. It tells the
/// demand's blocking at any weight nearby, which on large links changes from none to all within a few per
/// cent.
class CostHistogram {
public:
    void add(double multiple) {
        ++total_;
        if (multiple >= lowest)
            ++counts_[static_cast<int>(std::min<double>((multiple - lowest) / binWidth, bins))];
        refused_ += multiple >= 1 ? 1 : 0;
    }

    void add(const CostHistogram& other) {
        std::ranges::transform(counts_, other.counts_, counts_.begin(), std::plus());
        total_ += other.total_;
        refused_ += other.refused_;
    }

    double blocking() const { return refused_ / std::max(total_, 1.0); }

    /// The multiple of the weight, within the histogram's range, at which the blocking would be `level`.
    double multipleFor(double level) const {
        double allowed = level * total_;
        for (int bin = bins; bin >= 0; allowed -= counts_[bin--])
            if (counts_[bin] > allowed)
                return lowest + binWidth * std::min<double>(bin + 1 - allowed / counts_[bin], bins);
        return lowest;
    }

private:
    static constexpr double lowest = 0.6;
    static constexpr double binWidth = 0.01;
    static constexpr int bins = 100;

    std::array<int, bins + 1> counts_{}; ///< The last holds all greater costs, and routes that are full.
    double total_ = 0;
    double refused_ = 0;
};

/// For each demand, from snapshots of a simulation. A demand is refused in spells too short for its own calls
/// to meet.
std::vector<CostHistogram> costsOfDemands(const Policy& policy, const PriceRows& rows, std::int64_t arrivals,
                                          int round, const Budget& budget);

} // namespace trunkline
