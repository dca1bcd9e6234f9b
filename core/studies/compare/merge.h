#pragma once

#include "core/studies/compare/compare.h"

namespace trunkline {

/// Two comparisons of the same network and settings as one, with the better result of each row: the lower
/// bound, and the longer simulation. Its progress and outcome are those of `latest`.
Comparison keepBetter(Comparison latest, const Comparison& earlier);

/// The comparison with one more bound, solved from its best one, and with the headroom that follows.
/// `onProgress` hears it on the way; it is valid at every step.
Comparison tightened(const Comparison& comparison, std::string_view method,
                     const std::function<void(const Comparison&)>& onProgress, const Budget& budget);

} // namespace trunkline
