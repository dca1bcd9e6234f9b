#include "core/io/network/examples.h"
#include "core/policies/names.h"
#include "core/studies/planning/trial.h"
#include "tests/core/io/helpers.h"
#include "tests/support/cases.h"

namespace trunkline::testing {
namespace {

TEST(Examples, EachLoadsAndSaysWhatToNotice) {
    for (const std::string& name : exampleNames()) {
        const Network network = loadExample(name);
        EXPECT_FALSE(network.title.empty());
        EXPECT_CONTAINS(network.description, "Notice");
    }
    EXPECT_EQ(loadExample("k5").demands, loadCase("k5").demands);
    EXPECT_CONTAINS(refusal([] { loadExample("k6"); }), "figure7");
}

TEST(Examples, IberiaIsAtAPlannersLoadAsItsDescriptionSays) {
    const RoutedNetwork routed = routeNetwork(loadExample("iberia"));
    const auto lossUnder = [&](const std::string& policy) {
        return tryPolicy(routed, policy, {}, {.arrivals = 4'000'000}, {}).value().blocking.mean;
    };
    const double price = lossUnder(policyNames::price);
    EXPECT_GT(price, 0.005);
    EXPECT_LT(price, 0.01);
    EXPECT_GT(lossUnder(policyNames::sequential), 2 * price);
}

} // namespace
} // namespace trunkline::testing
