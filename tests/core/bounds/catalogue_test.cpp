#include "core/bounds/catalogue.h"
#include "core/bounds/published/published.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

#include <algorithm>
#include <map>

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

TEST(BoundCatalogue, CertificatesGiveTheValueAndHoldAtAnyLoad) {
    std::vector<BoundMethod> methods(headroomMethods().begin(), headroomMethods().end());
    std::ranges::remove_copy_if(boundCatalogue(), std::back_inserter(methods), &BoundMethod::slow);
    for (unsigned seed = 0; seed < 60; ++seed) {
        RoutedNetwork network =
            routeNetwork(testing::randomNetwork(seed, {.nodes = 4, .links = 5, .demands = 4, .capacity = 3}));
        if (seed % 3 == 0)
            network.demands.back().holdingTime = 5;
        const bool anyRoute = seed % 2 == 0;
        std::map<double, double> optimum;
        for (const double factor : {0.3, 1.0, 1.1, 4.0}) {
            const Bound exact =
                solveBound(withLoadsTimes(network, factor), boundNames::exact, {.anyRoute = anyRoute});
            optimum[factor] = (exact.value - exact.tolerance) * (1 - 1e-12);
        }
        for (const BoundMethod& method : methods) {
            if (!isSuitable(trafficKind(network), method.validFor))
                continue;
            const Bound bound = solveBound(network, method, {.tolerance = 1e-4, .anyRoute = anyRoute});
            for (const auto& [factor, least] : optimum)
                EXPECT_GE(bound.certificate(factor, {}), least) << seed << " " << method.name;
            if (method.name == boundNames::pooled) {
                EXPECT_NEAR(bound.certificate(1, {}), bound.value, 1e-3 * bound.value + 1e-9) << seed;
            }
        }
    }
}

} // namespace
} // namespace trunkline
