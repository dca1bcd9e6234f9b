#pragma once

#include "core/model/settings.h"

#include <string>

namespace trunkline {

/// Whether a notice only tells of usual methods that do not suit the traffic. It deserves no banner, since
/// the user asked for none of them.
inline bool isAside(const std::string& notice, const Settings& settings) {
    return (!settings.bounds && notice.starts_with("Left out, since there is no proof")) ||
           (!settings.policies && notice.starts_with("Left out, since there is no form"));
}

} // namespace trunkline
