#include "core/io/text/bytes.h"
#include "tests/fuzz/targets.h"

#include <cstdint>
#include <cstdio>
#include <cstdlib>

using namespace trunkline::testing;

namespace {
const FuzzTarget* target = nullptr;
constexpr const char* samples = "tests/core/io/samples";
} // namespace

/// Takes its target from FUZZ_TARGET, and puts the seeds into FUZZ_CORPUS. Without a target it lists them.
extern "C" int LLVMFuzzerInitialize(int*, char***) {
    const char* name = std::getenv("FUZZ_TARGET");
    for (const FuzzTarget& row : fuzzTargets()) {
        if (!name)
            std::puts(std::string(row.name).c_str());
        else if (row.name == name)
            target = &row;
    }
    if (!target)
        std::exit(name ? 2 : 0);
    if (const char* corpus = std::getenv("FUZZ_CORPUS")) {
        int number = 0;
        for (const std::string& seed : fuzzSeeds(*target, samples))
            trunkline::writeFile(corpus + ("/seed-" + std::to_string(++number)), seed);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    runFuzzTarget(*target, {reinterpret_cast<const char*>(data), size}, samples);
    return 0;
}
