#pragma once

#include "core/support/error.h"

#include <random>
#include <string>

/// What the generators of topologies and of traffic share.
namespace trunkline {

inline void requireOption(bool met, const std::string& message) {
    if (!met)
        throw InputError(message);
}

/// In (0, 1). The standard's distributions differ between libraries; its engines do not.
inline double portableUniform(std::mt19937_64& random) {
    return (static_cast<double>(random() >> 12) + 0.5) * 0x1p-52;
}

} // namespace trunkline
