#include "core/link/occupancy_chain.h"

#include <gtest/gtest.h>

#include <numeric>
#include <random>

namespace trunkline {
namespace {

TEST(OccupancyChain, AdmitsWithAReserveAsTheProductFormSays) {
    // Three circuits, one of them reserved, and loads of 2 and 1: y is as 1, 3, 9/2 and 3.
    const ReservedAdmission admission = OccupancyChain(3).admissionWithReserve(2, 1, 1);
    EXPECT_NEAR(admission.favoured, 8.5 / 11.5, 1e-14);
    EXPECT_NEAR(admission.other, 4 / 11.5, 1e-14);
}

TEST(OccupancyChain, AFaceTouchesItsOwnRuleAndLiesAboveAllOthers) {
    std::mt19937 random(1);
    std::uniform_real_distribution share(0.05, 1.0);
    for (const int capacity : {1, 4, 60}) {
        const OccupancyChain chain(capacity);
        const std::vector loads{0.7 * capacity, 0.5 * capacity, 0.9 * capacity};
        const auto drawRule = [&](std::vector<double>& flows) {
            const std::vector<AdmittedClass> classes{
                {loads[0], 1}, {loads[1], share(random)}, {loads[2], share(random)}};
            AdmissionRule rule = chain.ruleFor(classes);
            flows.clear();
            for (const AdmittedClass& each : classes)
                flows.push_back(each.load * std::min(each.acceptance, rule.room));
            return rule;
        };
        std::vector<double> flows;
        const AdmissionRule own = drawRule(flows);
        const RegionFace face = chain.faceAt(loads, own.thresholds);
        const auto height = [&](double room) {
            return std::inner_product(flows.begin(), flows.end(), face.value.begin(), room);
        };
        EXPECT_NEAR(height(own.room), face.gain, 1e-9 * face.gain);
        for (int other = 0; other < 50; ++other)
            EXPECT_LE(height(drawRule(flows).room), face.gain * (1 + 1e-9));
    }
}

TEST(OccupancyChain, RefusesStatesThatItLacks) {
    EXPECT_THROW(OccupancyChain(-1), std::invalid_argument);
    EXPECT_THROW(OccupancyChain(2).gainCeiling({}, std::vector{0.0}), std::invalid_argument);
    EXPECT_THROW(OccupancyChain(2).faceAt(std::vector{1.0}, std::vector<Threshold>{{2, 1}}),
                 std::invalid_argument);
}

} // namespace
} // namespace trunkline
