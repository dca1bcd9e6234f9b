#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace trunkline {

/// Σ ofClass[k] z[k] + ofRoom β ≤ gain, for the flows z of a link's classes and its chance β of having room.
struct Tangent {
    std::vector<double> ofClass;
    double ofRoom = 0;
    double gain = 0;
};

/// A link's verdict on the flows that it was asked to carry.
struct Probe {
    std::vector<double> carried;    ///< Flows that it can carry, none above those asked for.
    std::optional<Tangent> tangent; ///< Where they differ, a face of the region between the two.
};

/// The mean flows that one link can carry for its classes of calls, as one relaxation sees it: a convex set.
class LinkRegion {
public:
    virtual ~LinkRegion() = default;

    /// A limit on the total flow.
    virtual double mostFlow() const = 0;
    virtual Probe probe(std::span<const double> flows) const = 0;

    /// At least the largest Σ u z in the region, for a multiplier u on each class.
    virtual double gain(std::span<const double> multipliers) = 0;
};

/// Any flows up to a total.
std::unique_ptr<LinkRegion> flowLimitRegion(double limit);

/// All that any admission rule can achieve for classes with these offered loads.
std::unique_ptr<LinkRegion> chainRegion(std::vector<double> loads, int capacity);

/// The same set for two classes, found as the polygon whose corners are the trunk-reservation rules.
std::unique_ptr<LinkRegion> frontierRegion(double firstLoad, double secondLoad, int capacity);

} // namespace trunkline
