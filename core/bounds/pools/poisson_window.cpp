#include "core/bounds/pools/poisson_window.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {

PoissonWindow::PoissonWindow(double mean, int ceiling) {
    const double reach = 7 * std::sqrt(mean) + 12;
    if (mean - reach >= ceiling) {
        first_ = ceiling;
        chance_ = tail_ = {1};
        return;
    }
    first_ = static_cast<int>(std::max(0.0, mean - reach));
    chance_.resize(static_cast<int>(mean + reach) + 2 - first_);
    const int mode = static_cast<int>(mean) - first_;
    chance_[mode] = 1;
    for (int place = mode + 1; place < std::ssize(chance_); ++place)
        chance_[place] = chance_[place - 1] * mean / (first_ + place);
    for (int place = mode; place > 0; --place)
        chance_[place - 1] = chance_[place] * (first_ + place) / mean;
    const double total = std::accumulate(chance_.begin(), chance_.end(), 0.0);
    for (double& chance : chance_)
        chance /= total;
    tail_.resize(chance_.size());
    std::partial_sum(chance_.rbegin(), chance_.rend(), tail_.rbegin());
}

} // namespace trunkline
