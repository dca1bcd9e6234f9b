#include "core/bounds/relaxation/link_region.h"

#include "core/link/occupancy_chain.h"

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

    double gain(std::span<const double> multipliers) override {
        return limit_ * std::max(0.0, std::ranges::max(multipliers));
    }

private:
    double limit_;
};

class ChainRegion final : public LinkRegion {
public:
    ChainRegion(std::vector<double> loads, int capacity)
        : loads_(std::move(loads)), chain_(capacity),
          offered_(std::accumulate(loads_.begin(), loads_.end(), 0.0)),
          leastRoom_(chain_.carried(offered_) / offered_) {}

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
        const AdmissionRule rule = chain_.ruleFor(classes);
        if (highest <= rule.room)
            return verdict;
        for (std::size_t k = 0; k < loads_.size(); ++k)
            verdict.carried[k] = std::min(flows[k], loads_[k] * rule.room);
        RegionFace face = chain_.faceAt(loads_, rule.thresholds);
        verdict.tangent = {.ofClass = std::move(face.value), .ofRoom = 1, .gain = face.gain};
        return verdict;
    }

    double gain(std::span<const double> multipliers) override {
        if (std::ranges::max(multipliers) <= 0)
            return 0;
        std::vector<CallClass> classes(loads_.size());
        for (std::size_t k = 0; k < loads_.size(); ++k)
            classes[k] = {loads_[k], multipliers[k]};
        lastPrice_ = chain_.bestRule(classes, lastPrice_).price;
        // Under an enormous load the prices lose their last digits, and the plain limit is the lower.
        return std::min(chain_.gainCeiling(classes, lastPrice_), mostFlow() * std::ranges::max(multipliers));
    }

private:
    std::vector<double> loads_;
    OccupancyChain chain_;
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
