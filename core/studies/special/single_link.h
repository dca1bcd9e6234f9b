#pragma once

#include "core/link/one_link.h"
#include "core/support/table.h"

#include <array>
#include <optional>
#include <vector>

namespace trunkline {

/// One link and two classes of calls: section 2 of Bertsimas and Chryssikou.
struct SingleLink {
    int capacity = 10;
    std::array<CallClass, 2> classes{{{8, 2}, {6, 1}}};
};

/// The mean calls in progress of each class.
using ClassFlows = std::array<double, 2>;

struct AchievableRegion {
    std::vector<ClassFlows> corners; ///< Anticlockwise from the origin.
    ClassFlows best{};
    double reward = 0;
};

struct SingleLinkStudy {
    SingleLink link;
    AchievableRegion maxFlow;  ///< (1)
    AchievableRegion separate; ///< (2): a chain for each class.
    AchievableRegion exact;    ///< (5). Its corners are thinned to a few hundred on a large link.

    int favouredClass = 0; ///< The one with the higher reward.
    int reserve = 0;       ///< The other is admitted when more than this many circuits are free.
    std::vector<double> rewardByReserve; ///< For each reserve from 0 to C.
};

/// Throws InputError for a capacity, load or reward out of range.
void checkSingleLink(const SingleLink& link);
SingleLinkStudy studySingleLink(const SingleLink& link);

/// Columns: program, equation, reward, calls_1, calls_2.
Table singleLinkTable(const SingleLinkStudy& study);

/// The optimal rule, and what it gains, in words.
std::string singleLinkSentence(const SingleLinkStudy& study);

} // namespace trunkline
