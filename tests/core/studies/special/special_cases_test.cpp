#include "core/bounds/catalogue.h"
#include "core/link/erlang.h"
#include "core/studies/special/blocks.h"
#include "core/studies/special/special_programs.h"
#include "core/support/error.h"
#include "tests/support/cases.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace trunkline {
namespace {

/// Straight from the birth-and-death chain.
double rewardAtReserve(const SingleLink& link, int favoured, int reserve) {
    long double weight = 1;
    long double total = 1;
    long double earned = 0;
    for (int busy = 0; busy < link.capacity; ++busy) {
        const CallClass& high = link.classes[favoured];
        const CallClass low = link.capacity - busy > reserve ? link.classes[1 - favoured] : CallClass{};
        earned += weight * (high.load * high.value + low.load * low.value);
        weight *= (high.load + low.load) / (busy + 1);
        total += weight;
    }
    return static_cast<double>(earned / total);
}

SingleLink randomLink(unsigned seed, int mostCircuits) {
    std::mt19937 random(seed);
    const int capacity = random() % (mostCircuits + 1);
    const auto amount = [&](double most) { return random() % 10 == 0 ? 0 : most * (random() % 1000) / 1000; };
    return {capacity, {{{amount(1.5 * capacity + 1), amount(5)}, {amount(1.5 * capacity + 1), amount(5)}}}};
}

template <class Case>
double solveWritten(void (*write)(WrittenProgram&, const Case&, int), const Case& input, int equation) {
    WrittenProgram program;
    write(program, input, equation);
    return program.solve({}).value;
}

TEST(SingleLink, TheExactProgramAgreesWithASearchOverAllReserves) {
    for (unsigned seed = 1; seed <= 200; ++seed) {
        SCOPED_TRACE(seed);
        const SingleLink link = randomLink(seed, seed % 10 == 0 ? 400 : 20);
        const SingleLinkStudy study = studySingleLink(link);
        double best = 0;
        for (int reserve = 0; reserve <= link.capacity; ++reserve) {
            best = std::max({best, rewardAtReserve(link, 0, reserve), rewardAtReserve(link, 1, reserve)});
            EXPECT_NEAR(study.rewardByReserve[reserve], rewardAtReserve(link, study.favouredClass, reserve),
                        1e-9 * best);
        }
        EXPECT_NEAR(study.exact.reward, best, 1e-9 * best);
        EXPECT_NEAR(rewardAtReserve(link, study.favouredClass, study.reserve), best, 1e-9 * best);
    }
}

TEST(SingleLink, TheProgramsAsWrittenGiveTheClosedForms) {
    for (unsigned seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const SingleLink link = randomLink(seed, 10);
        const SingleLinkStudy study = studySingleLink(link);
        EXPECT_NEAR(solveWritten(writeSingleLinkProgram, link, 1), study.maxFlow.reward, 1e-6);
        EXPECT_NEAR(solveWritten(writeSingleLinkProgram, link, 2), study.separate.reward, 1e-6);
        EXPECT_NEAR(solveWritten(writeSingleLinkProgram, link, 5), study.exact.reward, 1e-6);
    }
}

TEST(SingleLink, TheRegionsLieOneInsideAnother) {
    for (unsigned seed = 1; seed <= 50; ++seed) {
        const SingleLinkStudy study = studySingleLink(randomLink(seed, 30));
        for (double weight = 0; weight <= 1; weight += 0.125) {
            const auto support = [&](const AchievableRegion& region) {
                double most = 0;
                for (const ClassFlows& corner : region.corners)
                    most = std::max(most, weight * corner[0] + (1 - weight) * corner[1]);
                return most;
            };
            EXPECT_LE(support(study.exact), support(study.separate) + 1e-9) << seed;
            EXPECT_LE(support(study.separate), support(study.maxFlow) + 1e-9) << seed;
        }
    }
}

TEST(SingleLink, TakesAMillionCircuits) {
    const SingleLinkStudy study = studySingleLink({1'000'000, {{{9e5, 2}, {5e5, 1}}}});
    EXPECT_NEAR(study.exact.reward, std::ranges::max(study.rewardByReserve), 1e-9 * study.exact.reward);
    EXPECT_NEAR(study.exact.reward, 1.9e6, 200);
    EXPECT_LT(study.exact.corners.size(), 1100U);
    EXPECT_THROW(studySingleLink({-1}), InputError);
}

TEST(SymmetricMesh, AgreesWithTheGeneralBoundsAndTheWrittenPrograms) {
    for (int nodes = 2; nodes <= 8; ++nodes)
        for (const double load : {3.0, 7.0, 9.0, 14.0}) {
            SCOPED_TRACE(std::to_string(nodes) + " nodes at " + std::to_string(load));
            const SymmetricMesh mesh{nodes, 10, load};
            const MeshBounds bounds = meshBounds(mesh);
            const RoutedNetwork network = routeNetwork(testing::fullMesh(nodes, 10, load));
            const double close = 1e-6 * bounds.second;
            const auto general = [&](const char* method) { return solveBound(network, method).value; };
            EXPECT_NEAR(bounds.maxFlow, general("maxflow"), close);
            EXPECT_NEAR(bounds.first, general("first"), close);
            EXPECT_NEAR(bounds.second, general("second"), close);
            EXPECT_NEAR(bounds.second, general("third"), close);
            EXPECT_NEAR(bounds.maxFlow, solveWritten(writeMeshProgram, mesh, 12), close);
            EXPECT_NEAR(bounds.first, solveWritten(writeMeshProgram, mesh, 13), close);
            EXPECT_NEAR(bounds.second, solveWritten(writeMeshProgram, mesh, 14), close);
        }
    EXPECT_NEAR(meshBounds({5, 10, 9}).second, 153.5349, 2e-4);
}

TEST(SymmetricMesh, StatesItsBoundRoundedUp) {
    const std::string sentence = meshSentence({.mesh = {}, .second = 153.53481});
    EXPECT_NE(sentence.find("more than 153.5349 "), std::string::npos) << sentence;
}

TEST(SymmetricMesh, TheBoundForEachPairRisesWithTheNodes) {
    const std::vector<MeshBounds> curve = meshCurve({2, 1000, 990}, MeshParameter::Nodes, 2, 1000, 21);
    EXPECT_NEAR(curve.front().second, 2 * 990 * (1 - erlangB(990, 1000)), 1e-8);
    EXPECT_EQ(curve.back().mesh.nodes, 1000);
    for (std::size_t index = 1; index < curve.size(); ++index)
        EXPECT_GE(curve[index].second / curve[index].mesh.pairs(),
                  curve[index - 1].second / curve[index - 1].mesh.pairs());
}

TEST(Blocks, ScaleTheNetworkAndAreNoBound) {
    const BlockStudy study = studyBlocks(testing::fullMesh(5, 100, 90), "third", {1, 10, 30});
    ASSERT_EQ(study.values.size(), 3U);
    EXPECT_NEAR(study.values[0].value, meshBounds({5, 100, 90}).second, 1e-2);
    EXPECT_NEAR(study.values[1].value, 10 * 153.53486, 1e-2);
    EXPECT_LT(study.values[1].value, meshBounds({5, 100, 90}).direct);
    EXPECT_EQ(study.notices, std::vector<std::string>{"With blocks of 30, capacity is rounded on 20 links."});

    const Table table = blockTable(study);
    EXPECT_EQ(table.rows[0][2], Cell("bound"));
    EXPECT_EQ(table.rows[1][2], Cell("approximation"));
}

} // namespace
} // namespace trunkline
