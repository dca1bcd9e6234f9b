#pragma once

#include <span>
#include <vector>

namespace trunkline {

/// Calls that are offered to a link: their erlangs, and what they would earn together if all were admitted.
struct ValuedLoad {
    double load = 0;
    double earnings = 0;

    void add(double erlangs, double value) {
        load += erlangs;
        earnings += erlangs * value;
    }
};

/// The calls of one size. The favoured are admitted whenever they fit, the others if they leave the reserve.
struct ReservedOffer {
    int size = 1;
    ValuedLoad favoured;
    ValuedLoad other;
};

/// The chance that a call is admitted, and its implied cost: what the link then expects to lose later.
struct AdmissionTerms {
    double chance = 1;
    double cost = 0;
};

/// A link under trunk reservation. Its occupancy y follows Roberts's recursion, n y(n) = Σ a b y(n − b) over
/// the calls that may enter state n. The price p of a circuit follows that recursion's adjoint,
///     n p(n − 1) = g − Σ a (value − b p(n + b − 1))   over the calls that state n admits,
/// where g is what the link earns. For calls of one circuit both are exact, and the second is Howard's
/// equation. Only the states that are ever seen are visited, so the work grows as √C.
class ReservedLink {
public:
    /// The offers are in rising order of size. A fraction of a circuit is reserved for that share of calls.
    ReservedLink(std::span<const ReservedOffer> offers, int capacity, double reserve);

    AdmissionTerms favoured(int size) const { return terms(size, 0); }
    AdmissionTerms other(int size) const { return terms(size, reserve_); }

    /// The reserve, up to `most`, that refuses a call that earns `value` a circuit just where circuits cost
    /// more. It varies smoothly with the value, and rounds to the best whole reserve.
    double breakEvenReserve(double value, int most) const;

private:
    /// The share of calls that may bring the occupancy to `busy`.
    double shareAdmitted(int busy, double reserve) const;

    void findOccupancy(std::span<const ReservedOffer> offers);
    void findPrices(std::span<const ReservedOffer> offers);
    AdmissionTerms terms(int size, double reserve) const;

    double reserve_;
    int lowest_ = 0; ///< The occupancies that are seen. The vectors start at the lowest.
    int full_ = 0;
    std::vector<double> occupancy_;
    std::vector<double> price_; ///< Of each circuit of a call that brings the link to this occupancy.
};

} // namespace trunkline
