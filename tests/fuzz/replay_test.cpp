#include "tests/fuzz/targets.h"
#include "tests/support/paths.h"

#include <gtest/gtest.h>

#include <random>

namespace trunkline::testing {
namespace {

std::string mutated(std::string bytes, std::mt19937& random) {
    static const std::string pieces[] = {
        "\n", "\"", ",", ";", "(",     ")",     "[",   "]",           "{",    "<",    "/>",
        "&",  "#",  "-", "0", "1e400", "1e300", "nan", "99999999999", "\xff", "\xc3", std::string(1, '\0'),
        ""};
    for (auto edits = 1 + random() % 3; edits > 0 && !bytes.empty(); --edits) {
        const std::size_t at = random() % bytes.size();
        const std::size_t length = random() % 40;
        const std::size_t source = random() % bytes.size();
        const auto kind = random() % 8;
        if (kind == 0)
            bytes.resize(at);
        else if (kind <= 2)
            bytes.insert(at, bytes.substr(source, length));
        else if (kind == 3)
            bytes.erase(at, length);
        else
            bytes.replace(at, length % 3, pieces[random() % std::size(pieces)]);
    }
    return bytes;
}

TEST(Fuzz, EachReaderAcceptsOrRefusesChangedSamples) {
    const std::string samples = sourcePath("tests/core/io/samples");
    for (const FuzzTarget& target : fuzzTargets()) {
        const auto seeds = fuzzSeeds(target, samples);
        ASSERT_FALSE(seeds.empty()) << target.name;
        for (const std::string& seed : seeds)
            EXPECT_TRUE(runFuzzTarget(target, seed, samples)) << seed;
        std::mt19937 random(1);
        int refused = 0;
        for (int run = 0; run < 1000; ++run) {
            const std::string bytes = mutated(seeds[run % seeds.size()], random);
            EXPECT_NO_THROW(refused += !runFuzzTarget(target, bytes, samples)) << target.name << ":\n"
                                                                               << bytes;
        }
        EXPECT_GT(refused, 0) << target.name;
    }
}

} // namespace
} // namespace trunkline::testing
