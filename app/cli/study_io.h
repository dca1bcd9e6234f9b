#pragma once

#include "app/cli/design_io.h"
#include "core/study_catalogue/study.h"

/// From the options of a study to flags, and from its findings to output.
namespace trunkline::cli {

/// `report` takes the options of every study, so it has other names for some.
enum class FlagNames { Own, InReport };

Options studyFlags(const Study& study, FlagNames names);

/// Throws UsageError for a value that does not fit. A plan has usual values of its own, so an option that
/// another needs is missed only once the network is known.
StudyValues studyValues(const Call& call, const Study& study, FlagNames names,
                        const Network* network = nullptr);

/// Prints them, saves any proposal to the files of -o and --routing-table, and draws the first figure to
/// that of --plot.
void deliverFindings(const Call& call, const DesignInput& input, const Findings& findings);

} // namespace trunkline::cli
