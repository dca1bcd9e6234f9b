#include "core/link/ranked_classes.h"

#include <algorithm>
#include <functional>
#include <iterator>

namespace trunkline {

RankedClasses::RankedClasses(std::span<const KindClass> classes, int kind) {
    std::vector<KindClass> ranked;
    std::ranges::copy_if(classes, std::back_inserter(ranked),
                         [&](const KindClass& each) { return each.kind == kind && each.load > 0; });
    std::ranges::stable_sort(ranked, std::greater(), &KindClass::value);
    for (const KindClass& each : ranked) {
        if (values_.empty() || each.value < values_.back()) {
            values_.push_back(each.value);
            sums_.push_back(sums_.back());
        }
        sums_.back().load += each.load;
        sums_.back().reward += each.load * each.value;
    }
}

const RankedClasses::Admitted& RankedClasses::above(double price) const {
    return sums_[std::ranges::lower_bound(values_, price, std::greater()) - values_.begin()];
}

} // namespace trunkline
