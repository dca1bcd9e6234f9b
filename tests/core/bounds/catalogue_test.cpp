#include "core/bounds/bound.h"
#include "core/bounds/names.h"
#include "core/bounds/published/published.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

namespace trunkline {
namespace {

TEST(BoundCatalogue, GivesOnlyTheOfferedRewardOnceTheSearchForRoutesWasStopped) {
    std::stop_source stop;
    stop.request_stop();
    const RoutedNetwork routed = routeNetwork(testing::loadCase("k5"), stop.get_token());
    for (const BoundMethod& method : boundCatalogue()) {
        for (const bool published : {false, true}) {
            const Bound bound = solveBound(routed, method.name, {.published = published});
            EXPECT_EQ(bound.value, 180) << method.name;
            EXPECT_EQ(bound.outcome, Outcome::Cancelled) << method.name;
        }
    }
}

TEST(BoundCatalogue, RefusesWhatIsTooLargeWithoutSolving) {
    const RoutedNetwork small = routeNetwork(testing::loadCase("triangle"));
    const RoutedNetwork large = routeNetwork(testing::fullMesh(4, 500, 450));
    EXPECT_NO_THROW(boundMethod(boundNames::exact).checkSize(small));
    EXPECT_THROW(boundMethod(boundNames::exact).checkSize(large), TooLargeError);
    EXPECT_NO_THROW(checkPublishedSize(small, boundNames::third));
    EXPECT_NO_THROW(checkPublishedSize(large, boundNames::pooled));
    EXPECT_THROW(checkPublishedSize(large, boundNames::third), TooLargeError);
}

} // namespace
} // namespace trunkline
