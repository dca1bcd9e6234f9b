#include "core/link/reserved_link.h"

#include "core/link/erlang.h"
#include "core/link/kaufman_roberts.h"
#include "core/link/occupancy_chain.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <tuple>

namespace trunkline::testing {
namespace {

ValuedLoad worth(double load, double value) {
    return {load, load * value};
}

TEST(ReservedLink, AdmitsAsTheWholeChainDoes) {
    for (const auto& [capacity, favoured, other, reserve] : {std::tuple(10, 9.0, 1.0, 3),
                                                             {1, 0.5, 2.0, 0},
                                                             {4, 500.0, 1.0, 4},
                                                             {5000, 4950.0, 200.0, 12},
                                                             {5000, 100.0, 1e7, 3},
                                                             {1'000'000, 20.0, 5.0, 2},
                                                             {100'000, 1e9, 1.0, 0}}) {
        const std::vector<ReservedOffer> offers{{1, worth(favoured, 1), worth(other, 0.5)}};
        const ReservedLink link(offers, capacity, reserve);
        const ReservedAdmission exact =
            OccupancyChain(capacity).admissionWithReserve(favoured, other, reserve);
        EXPECT_NEAR(link.favoured(1).chance, exact.favoured, 1e-10) << capacity;
        EXPECT_NEAR(link.other(1).chance, exact.other, 1e-10) << capacity;
    }
}

TEST(ReservedLink, CostsErlangsImprovementWithoutAReserve) {
    for (const auto& [capacity, load] : {std::pair(10, 9.0), {2000, 1950.0}, {300, 600.0}}) {
        const std::vector<ReservedOffer> offers{{1, worth(load, 2), {}}};
        EXPECT_NEAR(ReservedLink(offers, capacity, 0).favoured(1).cost,
                    2 * load * (erlangB(load, capacity - 1) - erlangB(load, capacity)), 1e-6);
    }
}

TEST(ReservedLink, CostsWhatOneMoreCallOfItsSizeTakesFromTheRest) {
    constexpr int capacity = 400;
    constexpr int reserve = 5;
    const auto earnings = [&](double wideOthers) {
        const std::vector<SizedLoad> favoured{{250, 1}, {20, 6}};
        const std::vector<SizedLoad> others{{15, 1}, {wideOthers, 6}};
        const std::vector<double> atMost = reservedOccupancyAtMost(favoured, others, capacity, reserve);
        return 250 * atMost[capacity - 1] + 20 * 9 * atMost[capacity - 6] +
               15 * 0.5 * atMost[capacity - reserve - 1] + wideOthers * 4 * atMost[capacity - reserve - 6];
    };
    const std::vector<ReservedOffer> offers{{1, worth(250, 1), worth(15, 0.5)},
                                            {6, worth(20, 9), worth(2, 4)}};
    const AdmissionTerms wide = ReservedLink(offers, capacity, reserve).other(6);
    EXPECT_NEAR(wide.chance * (4 - wide.cost), (earnings(2.001) - earnings(1.999)) / 0.002, 1e-5);
}

TEST(ReservedLink, BreaksEvenAtTheBestReserve) {
    for (const auto& [capacity, favoured, value] :
         {std::tuple(10, 9.0, 0.5), {10, 3.0, 0.9}, {100, 95.0, 0.3}, {3000, 2990.0, 0.2}}) {
        const double other = favoured / 10;
        const std::vector<ReservedFlows> flows = flowsByReserve(favoured, other, capacity);
        const auto earnings = [worthOfOther = value](const ReservedFlows& each) {
            return each.favoured + worthOfOther * each.other;
        };
        const auto best = static_cast<double>(std::ranges::max_element(flows, {}, earnings) - flows.begin());
        const std::vector<ReservedOffer> offers{{1, worth(favoured, 1), worth(other, value)}};
        EXPECT_NEAR(ReservedLink(offers, capacity, best).breakEvenReserve(value, capacity), best, 0.5);
    }
}

} // namespace
} // namespace trunkline::testing
