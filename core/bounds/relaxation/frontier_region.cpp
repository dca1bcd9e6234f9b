#include "core/bounds/relaxation/link_region.h"

#include "core/link/occupancy_chain.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

struct Corner {
    double first = 0;
    double second = 0;
};

/// The carried flows (favoured, other) when the other class is admitted below k busy circuits, for k = 0 … C.
std::vector<Corner> reservationRules(double favoured, double other, int capacity) {
    std::vector<Corner> corners;
    corners.reserve(capacity + 1);
    for (const ReservedFlows& flows : OccupancyChain(capacity).flowsByReserve(favoured, other))
        corners.push_back({flows.favoured, flows.other});
    std::ranges::reverse(corners);
    return corners;
}

class FrontierRegion final : public LinkRegion {
public:
    FrontierRegion(double firstLoad, double secondLoad, int capacity) {
        std::vector<Corner> all = reservationRules(firstLoad, secondLoad, capacity);
        mostFlow_ = all.back().first + all.back().second;
        const std::vector<Corner> mirrored = reservationRules(secondLoad, firstLoad, capacity);
        for (int k = capacity - 1; k >= 0; --k)
            all.push_back({mirrored[k].second, mirrored[k].first});

        // Corners that all but coincide would give an edge with no reliable direction.
        constexpr double leastEdge = 1e-9; // As a share of the polygon's extent.
        const Corner extent{all.front().first, all.back().second};
        for (const Corner& corner : all)
            if (edge_.empty() || (edge_.back().first - corner.first) / extent.first +
                                         (corner.second - edge_.back().second) / extent.second >
                                     leastEdge)
                edge_.push_back(corner);
        edge_.front().second = edge_.back().first = 0;
        corners_ = std::move(all);
    }

    double mostFlow() const override { return mostFlow_; }

    Probe probe(std::span<const double> flows) const override {
        Probe verdict{{flows.begin(), flows.end()}};
        // The edge that the ray through the flows meets.
        const auto to = std::partition_point(edge_.begin() + 1, edge_.end() - 1, [&](const Corner& corner) {
            return corner.second * flows[0] < flows[1] * corner.first;
        });
        const Corner& from = *(to - 1);
        Tangent tangent{
            .ofClass = {std::max(0.0, to->second - from.second), std::max(0.0, from.first - to->first)}};
        tangent.gain = support(tangent.ofClass);
        const double asked = tangent.ofClass[0] * flows[0] + tangent.ofClass[1] * flows[1];
        if (asked <= tangent.gain)
            return verdict;
        for (double& flow : verdict.carried)
            flow *= tangent.gain / asked;
        verdict.tangent = std::move(tangent);
        return verdict;
    }

    double gain(std::span<const double> multipliers) override { return support(multipliers); }

private:
    double support(std::span<const double> multipliers) const {
        double best = 0;
        for (const Corner& corner : corners_)
            best = std::max(best, multipliers[0] * corner.first + multipliers[1] * corner.second);
        return best;
    }

    std::vector<Corner> corners_; ///< From the first class alone to the second alone.
    std::vector<Corner> edge_;    ///< The distinct ones.
    double mostFlow_ = 0;
};

} // namespace

std::unique_ptr<LinkRegion> frontierRegion(double firstLoad, double secondLoad, int capacity) {
    return std::make_unique<FrontierRegion>(firstLoad, secondLoad, capacity);
}

} // namespace trunkline
