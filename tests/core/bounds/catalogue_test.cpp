#include "core/bounds/catalogue.h"
#include "core/bounds/published/published.h"
#include "core/bounds/relaxation/certificate.h"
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

void expectRefusal(const std::function<void()>& solve, std::string_view method, const char* cause) {
    try {
        solve();
        ADD_FAILURE() << method << " was solved";
    } catch (const InputError& error) {
        EXPECT_CONTAINS(error.what(), method);
        EXPECT_CONTAINS(error.what(), cause);
    }
}

TEST(BoundCatalogue, RefusesSizesAndHoldingTimesByNameAndSoDoTheSolversBehindIt) {
    RoutedNetwork sized = routeNetwork(testing::loadCase("triangle"));
    RoutedNetwork timed = sized;
    sized.demands[1].size = 2;
    timed.demands[1].holdingTime = 3;
    const auto expectRefused = [](const RoutedNetwork& network, const char* cause) {
        for (const BoundMethod& method : boundCatalogue()) {
            if (isSuitable(trafficKind(network), method.validFor))
                continue;
            for (const BoundOptions& options : {BoundOptions(), {.published = true}, {.anyRoute = true}})
                expectRefusal([&] { solveBound(network, method.name, options); }, method.name, cause);
            expectRefusal([&] { method.solve(network, {}, {}); }, "is not valid", cause);
        }
        for (const std::string& method : NetworkProgram::methods())
            expectRefusal([&] { solvePublished(network, method); }, method, cause);
    };
    expectRefused(sized, "several circuits");
    expectRefused(timed, "holding times");
}

TEST(BoundSolvers, RefuseWhatBelongsToAnotherNetwork) {
    const RoutedNetwork routed = routeNetwork(testing::loadCase("triangle"));
    Relaxation relaxation = tiedRelaxation(routed);
    EXPECT_THROW(certifiedBound(relaxation, {}, {}), std::invalid_argument);
    EXPECT_THROW(inspect(relaxation, std::vector{1.0}, {}), std::invalid_argument);
    EXPECT_THROW(relaxation.carriedFlowOf(-1), std::out_of_range);
    EXPECT_THROW(NetworkProgram(routed, boundNames::maxflow, unbounded).chain(0), std::out_of_range);
}

} // namespace
} // namespace trunkline
