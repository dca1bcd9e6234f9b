#pragma once

#include <bit>
#include <cstdint>

namespace trunkline {

/// Blackman and Vigna's xoshiro256++. Unlike the standard distributions, it gives the same numbers with every
/// compiler, and it is several times quicker than std::mt19937_64.
class Random {
public:
    /// Streams from here up are for making policies, and are never those of a run that judges one.
    static constexpr std::uint64_t privateStream = 1'000'000;

    /// Each pair of a seed and a stream gives an independent sequence.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0) {
        std::uint64_t counter = mix(mix(seed) + stream);
        for (std::uint64_t& word : state_)
            word = mix(counter += 0x9e3779b97f4a7c15);
    }

    std::uint64_t bits() {
        const std::uint64_t result = std::rotl(state_[0] + state_[3], 23) + state_[0];
        const std::uint64_t shifted = state_[1] << 17;
        state_[2] ^= state_[0];
        state_[3] ^= state_[1];
        state_[1] ^= state_[2];
        state_[0] ^= state_[3];
        state_[2] ^= shifted;
        state_[3] = std::rotl(state_[3], 45);
        return result;
    }

    /// In [0, 1).
    double uniform() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11)) * 0x1p-53; }

    /// From 0 to count − 1.
    int below(int count) { return static_cast<int>(uniform() * count); }

    bool chance(double probability) {
        return probability >= 1 || (probability > 0 && uniform() < probability);
    }

private:
    /// The finaliser of SplitMix64.
    static std::uint64_t mix(std::uint64_t value) {
        value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
        value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
        return value ^ (value >> 31);
    }

    std::uint64_t state_[4];
};

} // namespace trunkline
