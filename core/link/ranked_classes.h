#pragma once

#include <span>
#include <vector>

namespace trunkline {

/// Calls of one kind offered to a link, each earning `value` for as long as it is in progress.
struct KindClass {
    int kind = 0;
    double load = 0;
    double value = 0;
};

/// The classes of one kind, dearest first. A rule admits those whose value exceeds a price.
class RankedClasses {
public:
    struct Admitted {
        double load = 0;
        double reward = 0; ///< Σ a u.
    };

    RankedClasses(std::span<const KindClass> classes, int kind);

    const Admitted& above(double price) const;

private:
    std::vector<double> values_;
    std::vector<Admitted> sums_{{}}; ///< Of the first 0, 1, … values.
};

} // namespace trunkline
