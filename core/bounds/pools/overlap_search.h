#pragma once

#include "core/bounds/pools/overlap_certificate.h"

namespace trunkline {

struct SolvedOverlap {
    OverlapCertificate certificate;
    double lostReward = 0; ///< No policy loses less.
};

/// No certificate on these pools proves more lost reward than this: the sum of their own losses.
double mostThatOverlapProves(const RoutedNetwork& network, const std::vector<LinkPool>& pools);

/// Looks for the certificate that proves the most, by so many steps of gradient ascent. If the budget ends,
/// the best so far.
SolvedOverlap solveOverlap(const RoutedNetwork& network, std::vector<LinkPool> pools, int steps,
                           const Budget& budget);

} // namespace trunkline
