#pragma once

#include "core/studies/compare/compare.h"
#include "core/support/table.h"

#include <QStringList>

/// What the Compare tab says besides the answer itself.
namespace trunkline {

/// The comparison's table with the policies first, and each row's change from the baseline if there is one.
Table tableAgainst(const Comparison& comparison, const Comparison* baseline);

/// The catalogue's meaning for each row of that table.
QStringList rowMeanings(const Comparison& comparison);

/// How the best policy and the best bound have moved.
QString changeText(const Comparison& comparison, const Comparison& baseline);

/// The labels of what a live run left out or cut short: "Pooled and Price".
QString deferredText(const Comparison& comparison);

} // namespace trunkline
