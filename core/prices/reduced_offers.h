#pragma once

#include "core/link/reserved_link.h"
#include "core/routes/routed_network.h"

#include <span>
#include <vector>

namespace trunkline {

/// The alternatives that a call tries when its first choice is full.
enum class Overflow { OneAlternative, EveryAlternative };

/// The calls of one size at one link.
struct LinkTerms {
    AdmissionTerms firstChoice;
    AdmissionTerms alternative;
};

/// What the links of a network are offered under trunk reservation, by the reduced-load approximation with
/// Kelly's implied costs. Links are taken as independent. Each is offered the calls that the other links of
/// their routes let through, at a call's net reward there: its reward, less the implied costs of those
/// links, less what it would net by another route if this link refused it.
class ReducedOffers {
public:
    /// The network must outlive it.
    ReducedOffers(const RoutedNetwork& network, Overflow overflow);

    /// The number of LinkTerms. They are listed by link, and then by size as in `to`.
    std::size_t termCount() const { return offers_.size(); }

    /// Works out the offers, where the links admit calls on these terms. No chance may be 0.
    void update(std::span<const LinkTerms> terms);

    /// One for each size of call in the network, in rising order.
    std::span<const ReservedOffer> to(int link) const {
        return {offers_.data() + placeOf(link, 0), sizes_.size()};
    }

    /// The rerouted calls that have no other route left, counted in circuits.
    const ValuedLoad& lastResortOf(int link) const { return lastResorts_[link]; }

    double lostReward() const { return lostReward_; }

private:
    /// One of a demand's alternatives.
    struct Alternative {
        double open = 0;       ///< The chance that all its links admit a call.
        double net = 0;        ///< The reward, less their implied costs.
        double tried = 0;      ///< The share of the demand's calls that take it if it is open.
        double lastResort = 0; ///< The part of that share which has no other route.
        double elsewhere = 0;  ///< The rest of that share, times what it would net by another route.
    };

    std::size_t placeOf(int link, std::size_t size) const { return link * sizes_.size() + size; }
    std::size_t sizeOf(const RoutedDemand& demand) const;

    /// By link and size.
    std::vector<double> firstChoiceLoads(std::span<const RoutedDemand> demands) const;

    void priceAlternatives(const RoutedDemand& demand, std::size_t size);
    void offerFirstChoice(const RoutedDemand& demand, std::size_t size, const char* avoids);
    double reroute(double share, const char* avoids);
    void offerAlternatives(const RoutedDemand& demand, std::size_t size);

    const RoutedNetwork& network_;
    Overflow overflow_;
    std::vector<RoutedDemand> demands_; ///< On a very large network, a sample.
    std::vector<int> sizes_;
    std::vector<double> corrections_; ///< By link and size: the whole first-choice load over the sample's.
    std::vector<char>
        avoids_; ///< By demand, link of its first choice and alternative: whether that avoids it.

    std::span<const LinkTerms> terms_;
    std::vector<Alternative> alternatives_; ///< Of the demand in hand.
    std::vector<ReservedOffer> offers_;
    std::vector<ValuedLoad> lastResorts_;
    double lostReward_ = 0;
};

} // namespace trunkline
