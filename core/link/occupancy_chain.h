#pragma once

#include "core/link/admission.h"
#include "core/link/one_link.h"
#include "core/link/reservation.h"

#include <span>
#include <vector>

namespace trunkline {

/// Σ value[k] z[k] + β ≤ gain under every admission rule, for the mean calls z of each class and the chance β
/// of having room.
struct RegionFace {
    std::vector<double> value;
    double gain = 0;
};

/// The chances that a link with a reserve admits a favoured call, and any other.
struct ReservedAdmission {
    double favoured = 1;
    double other = 1;
};

/// The Markov chain of one link, or of several pooled into one. The bounds, the prices and planning all ask
/// this class, so it alone says what a link's state is.
///
/// Every call holds one circuit and ends at the same rate, so the state is the number n of busy circuits and
/// moves by one at a time: a birth-and-death chain. Each answer then comes from a recursion of O(C) steps,
/// which the other files of this folder hold.
class OccupancyChain {
public:
    /// Throws std::invalid_argument for a negative capacity.
    explicit OccupancyChain(int capacity);

    /// The states are n = 0 … capacity, and a call can be admitted in all but the last.
    int capacity() const { return capacity_; }
    int stateCount() const { return capacity_ + 1; }

    /// When every call that fits is admitted: the share that is lost, and the mean calls in progress.
    double blocking(double load) const;
    double carried(double load) const;

    /// Trunk reservation: other calls are admitted only while more than `reserve` circuits are free.
    ReservedAdmission admissionWithReserve(double favouredLoad, double otherLoad, int reserve) const;

    /// The mean calls of both classes for each reserve from 0 to the capacity.
    std::vector<ReservedFlows> flowsByReserve(double favouredLoad, double otherLoad) const;

    /// The rule that serves these acceptances with the most room to spare, and its occupancy. The acceptances
    /// lie in the link's region, the set of all that some rule achieves, if none exceeds the rule's room.
    AdmissionRule ruleFor(std::span<const AdmittedClass> classes) const;

    /// The face of that region which a rule of ruleFor touches, for classes with these loads. The rule must
    /// admit some class whenever there is room.
    RegionFace faceAt(std::span<const double> loads, std::span<const Threshold> thresholds) const;

    /// The rule that earns most, with its prices and occupancy. A similar link's prices speed it up.
    LinkSolution bestRule(std::span<const CallClass> classes,
                          std::span<const double> startingPrice = {}) const;

    /// A gain that no rule exceeds, whatever the prices; at those of bestRule it is that rule's gain.
    double gainCeiling(std::span<const CallClass> classes, std::span<const double> price) const;

private:
    int capacity_;
};

} // namespace trunkline
