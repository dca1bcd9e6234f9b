#include "core/bounds/headroom.h"

#include "core/bounds/names.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// The headroom is shown to two figures, so the search stops within this share of it.
constexpr double sharpEnough = 0.01;
constexpr double finestGrowth = 1e-5;
constexpr double largestGrowth = 1e6;
constexpr int mostTrials = 16;

/// The least loss that a bound proves when every rate has grown by a share.
struct GrowthTrial {
    double growth = 0;
    double leastLoss = 0;
};

RoutedNetwork grown(RoutedNetwork network, double growth) {
    for (RoutedDemand& demand : network.demands)
        demand.load *= 1 + growth;
    return network;
}

class HeadroomSearch {
public:
    HeadroomSearch(const RoutedNetwork& network, const Bound& best, double loss, BoundOptions options)
        : network_(network), loss_(loss), options_(std::move(options)),
          method_(boundMethod(best.method).slow ? boundNames::pooled : best.method),
          below_{0, std::max(0.0, 1 - best.value / network.offeredReward())} {
        options_.tolerance = std::max(options_.tolerance, sharpEnough * loss / 2);
        options_.published = options_.breakTies = false;
        options_.warmStart = best.warmStart;
        options_.onProgress = {};
    }

    std::optional<Headroom> run(const Budget& budget) {
        if (below_.leastLoss >= loss_)
            return Headroom{};
        for (int trials = 0; trials < mostTrials && !settled() && !budget.exhausted(); ++trials)
            tryGrowth(nextGrowth(), budget);
        if (!above_)
            return std::nullopt;
        return Headroom{above_->growth, settled()            ? Outcome::Converged
                                        : budget.exhausted() ? budget.interruption()
                                                             : Outcome::Stalled};
    }

private:
    bool settled() const {
        return above_ &&
               above_->growth - below_.growth <= std::max(sharpEnough * above_->growth, finestGrowth);
    }

    double nextGrowth() const {
        if (!above_)
            return std::min(largestGrowth, std::max(0.05, 3 * below_.growth));
        const double width = above_->growth - below_.growth;
        const double share = (std::sqrt(loss_) - std::sqrt(below_.leastLoss)) /
                             (std::sqrt(above_->leastLoss) - std::sqrt(below_.leastLoss));
        const double margin = std::min(width / 2, 0.9 * sharpEnough * above_->growth);
        return std::clamp(below_.growth + share * width, below_.growth + margin, above_->growth - margin);
    }

    void tryGrowth(double growth, const Budget& budget) {
        const RoutedNetwork network = grown(network_, growth);
        const Bound bound = solveBound(network, method_, options_, budget);
        options_.warmStart = bound.warmStart;
        const GrowthTrial trial{growth, std::max(0.0, 1 - bound.value / network.offeredReward())};
        if (trial.leastLoss > loss_)
            above_ = trial;
        else if (!budget.exhausted())
            below_ = trial;
    }

    const RoutedNetwork& network_;
    double loss_;
    BoundOptions options_;
    std::string method_;
    GrowthTrial below_;
    std::optional<GrowthTrial> above_;
};

} // namespace

std::optional<Headroom> findHeadroom(const RoutedNetwork& network, const Bound& best, double loss,
                                     const BoundOptions& options, const Budget& budget) {
    if (!network.complete || !(network.offeredReward() > 0) || !(loss < 1))
        return std::nullopt;
    return HeadroomSearch(network, best, loss, options).run(budget);
}

} // namespace trunkline
