#include "core/prices/reserve_model.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace trunkline {
namespace {

/// Most solutions take 10 to 30 rounds. One that takes more is on the edge of congestion.
constexpr int mostRounds = 60;

/// The links have settled when a round would move less than this share of the calls that they refuse.
constexpr double settledShare = 0.005;

/// The reserves have settled when they would move by less than this share, on average.
constexpr double settledReserves = 0.02;

/// Below this a chance is rounding error. It also keeps the thinning of loads from dividing by 0.
constexpr double leastChance = 1e-12;

/// Long routes and large links make the iteration swing. So each unknown has a step of its own, which shrinks
/// whenever it turns back. The figures here affect only how many rounds it takes.
class Damping {
public:
    /// The step recovers by this factor while the direction holds.
    explicit Damping(double recovery = 1.2) : recovery_(recovery) {}

    /// Moves the value part of the way. Returns the whole distance.
    double approach(double& value, double target) {
        constexpr double shortest = 0.02;
        constexpr double longest = 0.7;
        const double move = target - value;
        const bool turned = move * std::exchange(lastMove_, move) < 0;
        step_ = std::clamp(turned ? step_ / 2 : step_ * recovery_, shortest, longest);
        value += step_ * move;
        return std::abs(move);
    }

private:
    double recovery_;
    double step_ = 0.3;
    double lastMove_ = 0;
};

struct TermsDamping {
    Damping chance;
    Damping cost;

    /// Returns the distance of the chance.
    double approach(AdmissionTerms& terms, const AdmissionTerms& target) {
        cost.approach(terms.cost, target.cost);
        return chance.approach(terms.chance, std::max(leastChance, target.chance));
    }
};

/// Moves the links' terms towards the fixed point, a round at a time.
class Substitution {
public:
    Substitution(const RoutedNetwork& network, ReducedOffers& offers, std::vector<LinkTerms>& terms)
        : network_(network), offers_(offers), terms_(terms), firstChoice_(terms.size()),
          alternative_(terms.size()) {}

    /// `inspect(link, chain)` sees each link's answer. Says whether the terms have settled.
    template <class Inspect>
    bool round(std::span<const double> reserves, const Inspect& inspect) {
        offers_.update(terms_);
        double moved = 0;
        double tolerated = 0;
        std::size_t place = 0;
        for (int link = 0; link < std::ssize(network_.links); ++link) {
            const ReservedLink chain(offers_.to(link), network_.links[link].capacity, reserves[link]);
            for (const ReservedOffer& offer : offers_.to(link)) {
                LinkTerms& terms = terms_[place];
                moved += offer.favoured.load *
                         firstChoice_[place].approach(terms.firstChoice, chain.favoured(offer.size));
                moved += offer.other.load *
                         alternative_[place].approach(terms.alternative, chain.other(offer.size));
                tolerated +=
                    offer.favoured.load * (settledShare * (1 - terms.firstChoice.chance) + leastChance);
                ++place;
            }
            inspect(link, chain);
        }
        return moved <= tolerated;
    }

private:
    const RoutedNetwork& network_;
    ReducedOffers& offers_;
    std::vector<LinkTerms>& terms_;
    std::vector<TermsDamping> firstChoice_;
    std::vector<TermsDamping> alternative_;
};

} // namespace

ReserveModel::ReserveModel(const RoutedNetwork& network, Overflow overflow)
    : network_(network), offers_(network, overflow), terms_(offers_.termCount()) {}

void ReserveModel::congest() {
    std::ranges::fill(terms_, LinkTerms{{.chance = 0.5}, {.chance = 0.5}});
}

double ReserveModel::lostReward(std::span<const int> reserves, const Budget& budget) {
    const std::vector<double> fixed(reserves.begin(), reserves.end());
    Substitution substitution(network_, offers_, terms_);
    bool settled = false;
    for (int round = 0; round < mostRounds && !settled && !budget.exhausted(); ++round)
        settled = substitution.round(fixed, [](int /*link*/, const ReservedLink& /*chain*/) {});
    return offers_.lostReward();
}

std::vector<int> ReserveModel::breakEvenReserves(std::span<const int> most, const Budget& budget) {
    std::vector<double> reserves(most.begin(), most.end());
    // Low reserves bring congestion, which calls for high ones, which clear it. Steps that never recover end
    // that cycle, as in Kesten's rule. They are taken in ratio, since the loss is flat around a large
    // reserve.
    std::vector<Damping> damping(reserves.size(), Damping(1));
    double moved = 0;
    const auto moveReserve = [&](int link, const ReservedLink& chain) {
        const ValuedLoad& calls = offers_.lastResortOf(link);
        if (network_.links[link].reserve || calls.load == 0)
            return;
        double logarithm = std::log1p(reserves[link]);
        moved += damping[link].approach(
            logarithm, std::log1p(chain.breakEvenReserve(calls.earnings / calls.load, most[link])));
        reserves[link] = std::expm1(logarithm);
    };
    Substitution substitution(network_, offers_, terms_);
    bool settled = false;
    for (int round = 0; round < mostRounds && !settled && !budget.exhausted(); ++round) {
        moved = 0;
        settled = substitution.round(reserves, moveReserve) &&
                  moved <= settledReserves * static_cast<double>(reserves.size());
    }
    std::vector<int> whole(reserves.size());
    std::ranges::transform(reserves, whole.begin(), [](double each) { return std::lround(each); });
    return whole;
}

} // namespace trunkline
