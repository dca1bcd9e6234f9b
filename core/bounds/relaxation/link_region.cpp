#include "core/bounds/relaxation/link_region.h"

#include "core/link/admission.h"
#include "core/link/erlang.h"
#include "core/link/one_link.h"

#include <algorithm>
#include <numeric>

namespace trunkline {
namespace {

class FlowLimitRegion final : public LinkRegion {
public:
    explicit FlowLimitRegion(double limit) : limit_(limit) {}

    double mostFlow() const override { return limit_; }

    Probe probe(std::span<const double> flows) const override {
        Probe verdict{{flows.begin(), flows.end()}};
        if (const double total = std::accumulate(flows.begin(), flows.end(), 0.0); total > limit_)
            for (double& flow : verdict.carried)
                flow *= limit_ / total;
        return verdict;
    }

    double gain(std::span<const double> values) override {
        return limit_ * std::max(0.0, std::ranges::max(values));
    }

private:
    double limit_;
};

class ChainRegion final : public LinkRegion {
public:
    ChainRegion(std::vector<double> loads, int capacity)
        : loads_(std::move(loads)), capacity_(capacity),
          offered_(std::accumulate(loads_.begin(), loads_.end(), 0.0)),
          leastRoom_(erlangCarried(offered_, capacity) / offered_) {}

    double mostFlow() const override { return offered_ * leastRoom_; }

    Probe probe(std::span<const double> flows) const override {
        Probe verdict{{flows.begin(), flows.end()}};
        std::vector<AdmittedClass> classes(loads_.size());
        double highest = 0;
        for (std::size_t k = 0; k < loads_.size(); ++k) {
            classes[k] = {loads_[k], flows[k] / loads_[k]};
            highest = std::max(highest, classes[k].acceptance);
        }
        if (highest <= leastRoom_)
            return verdict;
        const AdmissionRule rule = admitInLowestStates(classes, capacity_);
        if (highest <= rule.room)
            return verdict;
        for (std::size_t k = 0; k < loads_.size(); ++k)
            verdict.carried[k] = std::min(flows[k], loads_[k] * rule.room);
        verdict.tangent = tangentAt(rule.thresholds);
        return verdict;
    }

    double gain(std::span<const double> values) override {
        if (std::ranges::max(values) <= 0)
            return 0;
        std::vector<CallClass> classes(loads_.size());
        for (std::size_t k = 0; k < loads_.size(); ++k)
            classes[k] = {loads_[k], values[k]};
        lastPrice_ = solveLink(classes, capacity_, lastPrice_).price;
        return gainCeiling(classes, lastPrice_);
    }

private:
    /// The prices at which each class is indifferent in its threshold state s, and having room earns 1:
    ///     g = 1 + Σ_{s > n} a (price(s) − price(n)) + n price(n−1) for n < C,   g = C price(C−1).
    /// Subtracting neighbouring states leaves A(n) rise(n) = price(n−1) + (n−1) rise(n−1), where A(n) is the
    /// load with s ≥ n. Every term is positive, so that recursion is stable; only its scale is unknown.
    Tangent tangentAt(std::span<const Threshold> thresholds) const {
        std::vector<double> loadFrom(capacity_ + 1);
        for (std::size_t k = 0; k < loads_.size(); ++k)
            loadFrom[thresholds[k].state] += loads_[k];
        for (int n = capacity_ - 1; n > 0; --n)
            loadFrom[n - 1] += loadFrom[n];

        std::vector<double> price(capacity_, 1.0);
        double rise = 0;
        int firstKept = 0;
        for (int n = 1; n < capacity_; ++n) {
            rise = (price[n - 1] + (n - 1) * rise) / loadFrom[n];
            price[n] = price[n - 1] + rise;
            if (const double scale = price[n]; scale > 1e100) {
                for (int lower = firstKept; lower <= n; ++lower)
                    price[lower] /= scale;
                for (; price[firstKept] < 1e-100; ++firstKept)
                    price[firstKept] = 0;
                rise /= scale;
            }
        }
        const double scale = price.back() + (capacity_ - 1) * rise;

        Tangent tangent{.roomValue = 1, .gain = capacity_ * price.back() / scale};
        tangent.value.reserve(thresholds.size());
        for (const Threshold& threshold : thresholds)
            tangent.value.push_back(price[threshold.state] / scale);
        return tangent;
    }

    std::vector<double> loads_;
    int capacity_;
    double offered_;
    double leastRoom_; ///< When every call is admitted.
    std::vector<double> lastPrice_;
};

} // namespace

std::unique_ptr<LinkRegion> flowLimitRegion(double limit) {
    return std::make_unique<FlowLimitRegion>(limit);
}

std::unique_ptr<LinkRegion> chainRegion(std::vector<double> loads, int capacity) {
    return std::make_unique<ChainRegion>(std::move(loads), capacity);
}

} // namespace trunkline
