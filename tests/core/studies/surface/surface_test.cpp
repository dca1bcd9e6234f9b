#include "core/studies/surface/surface.h"

#include "core/link/erlang.h"
#include "core/routes/routed_network.h"
#include "core/support/error.h"
#include "tests/support/cases.h"
#include "tests/support/expect.h"

namespace trunkline {
namespace {

using State = SurfaceCell::State;

Network quickCase(const std::string& name) {
    Network network = testing::loadCase(name);
    network.settings.arrivals = 400'000;
    return network;
}

TEST(Surface, DynHasAThresholdOnTheCallsOfALink) {
    const SurfaceStudy study = studySurfaces(quickCase("figure7"), {.route = {0, 1, 2}});
    ASSERT_EQ(study.surfaces.size(), 2U);
    const Surface& rule = study.surfaces[0];
    const Surface& measured = study.surfaces[1];
    const int threshold = 10 - rule.reserves.at(0);
    EXPECT_EQ(threshold, 7); // As in the paper's Figure 16.

    for (int a = 0; a <= 10; ++a)
        for (int b = 0; b <= 10; ++b) {
            SCOPED_TRACE(std::to_string(a) + ", " + std::to_string(b));
            EXPECT_EQ(rule.cells[a][b].state, a + b > 10 ? State::Impossible : State::Known);
            EXPECT_NEAR(rule.cells[a][b].probability, a + b < threshold ? 1 : 0, 0.01);
            EXPECT_EQ(rule.cells[a][b].refused, a + b >= threshold && a + b <= 10);
        }
    // Beyond the threshold only the other link's half of (A + B)/2 is left.
    EXPECT_GT(measured.cells[threshold - 2][0].probability, measured.cells[threshold][0].probability + 0.3);
    EXPECT_EQ(measured.cells[10][0].probability, 0);
    EXPECT_EQ(measured.cells[10][0].state, State::Known);
    EXPECT_EQ(measured.cells[0][10].state, State::Unvisited);
}

TEST(Surface, DarShowsEachLinksOwnReserve) {
    Network network = quickCase("k5");
    network.links[findLink(network, 0, 1).value_or(-1)].reserve = 2;
    network.links[findLink(network, 1, 2).value_or(-1)].reserve = 4;
    const SurfaceStudy study =
        studySurfaces(network, {.route = {0, 1, 2}, .policies = {"dar"}, .plane = SurfacePlane::Occupancies});
    for (const Surface& surface : study.surfaces) {
        EXPECT_EQ(surface.reserves, (std::vector{2, 4}));
        for (int first = 3; first <= 10; ++first)
            for (int second = 3; second <= 10; ++second) {
                EXPECT_EQ(surface.cells[first][second].probability, first < 8 && second < 6 ? 1 : 0);
                EXPECT_LE(surface.cells[first][second].taken.value_or(0),
                          surface.cells[first][second].probability);
            }
    }
    const SurfaceOptions alone{
        .route = {0, 1, 2}, .policies = {"dar"}, .others = OtherLinks::Empty, .simulation = false};
    EXPECT_EQ(studySurfaces(network, alone).surfaces.at(0).reserves, std::vector{2});
}

TEST(Surface, MeasuresErlangsDistributionUnderDirectRouting) {
    const SurfaceStudy study =
        studySurfaces(quickCase("k5"), {.route = {0, 1}, .policies = {"direct"}, .rule = false});
    const Surface& measured = study.surfaces.at(0);
    EXPECT_NEAR(measured.cells[10][0].time.value_or(0), erlangB(9, 10), 0.012);
    EXPECT_EQ(measured.cells[10][0].taken, 0);
    EXPECT_EQ(measured.cells[9][0].taken, 1);
    EXPECT_EQ(measured.cells[5][1].state, State::Unvisited);
}

TEST(Surface, ThePublishedFormAcceptsAsOftenAsTheFastOne) {
    const SurfaceStudy study =
        studySurfaces(quickCase("triangle"), {.route = {0, 1, 2}, .simulation = false, .published = true});
    ASSERT_EQ(study.surfaces.size(), 2U);
    double time = 0;
    double published = 0;
    double rule = 0;
    for (int a = 0; a < study.x.cellCount(); ++a)
        for (int b = 0; b < study.y.cellCount(); ++b) {
            const SurfaceCell& cell = study.surfaces[1].cells[a][b];
            time += cell.time.value_or(0);
            published += cell.time.value_or(0) * cell.probability;
            rule += cell.time.value_or(0) * study.surfaces[0].cells[a][b].probability;
        }
    EXPECT_NEAR(time, 1, 1e-6);
    EXPECT_GT(published, 0.01);
    EXPECT_NEAR(published, rule, 1e-3);
    EXPECT_EQ(study.surfaces[1].reserves, study.surfaces[0].reserves);
}

TEST(Surface, ALargeLinkIsShownAroundItsReserveInFewCells) {
    Network network = testing::fullMesh(3, 2000, 1950);
    network.settings.reserve = 12;
    network.settings.arrivals = 300'000;
    const SurfaceStudy study =
        studySurfaces(network, {.route = {0, 1, 2}, .policies = {"dar"}, .published = true});
    ASSERT_EQ(study.surfaces.size(), 2U);
    EXPECT_EQ(study.surfaces[0].reserves, std::vector{12});
    EXPECT_GT(study.x.first, 1500);
    EXPECT_EQ(study.x.last, 2000 - study.y.first);
    EXPECT_LE(std::max(study.x.cellCount(), study.y.cellCount()), 41);
    EXPECT_CONTAINS(study.notices.at(0), "published form is left out");
}

TEST(Surface, GivesProbabilitiesOnRandomNetworks) {
    for (unsigned seed = 1; seed <= 16; ++seed) {
        Network network = testing::randomNetwork(seed, {.capacity = 4});
        network.settings.arrivals = 2000;
        const RoutedNetwork routed = routeNetwork(network);
        if (routed.routes.empty())
            continue;
        const Route& route = routed.routes[seed % routed.routes.size()];
        const SurfacePlane plane =
            route.direct() || seed % 2 == 0 ? SurfacePlane::Calls : SurfacePlane::Occupancies;
        const SurfaceStudy study = studySurfaces(
            network, {.route = route.nodes, .policies = {"dyn", "price"}, .plane = plane, .published = true});
        EXPECT_EQ(study.surfaces.size(), 5U) << seed;
        for (const Surface& surface : study.surfaces) {
            for (const std::vector<SurfaceCell>& column : surface.cells)
                for (const SurfaceCell& cell : column)
                    EXPECT_TRUE(cell.probability >= 0 && cell.probability <= 1 + 1e-12) << seed;
            EXPECT_EQ(surface.cells.back().front().probability, 0) << "a full link, seed " << seed;
        }
    }
}

TEST(Surface, AWrongRouteGetsTheRightOnes) {
    try {
        studySurfaces(quickCase("figure7"), {.route = {0, 4, 2}});
        FAIL() << "there is no link from 5 to 3";
    } catch (const InputError& error) {
        EXPECT_CONTAINS(error.what(), "1→3, 1→2→3, 1→4→3");
    }
    EXPECT_THROW(studySurfaces(quickCase("figure7"), {.route = {0, 2}, .plane = SurfacePlane::Occupancies}),
                 InputError);
}

} // namespace
} // namespace trunkline
