#pragma once

#include "app/cli/call.h"
#include "app/cli/terminal.h"
#include "core/studies/planning/findings.h"

/// What the verbs of the planning studies share.
namespace trunkline::cli {

inline const StudyProgress terminalProgress{showProgress};

/// One policy, in place of the shared option's list.
Options studyPolicyFlags();
std::string chosenPolicy(const Call& call);

/// The JSON is `members`, with the table's rows under `rowsKey`.
Output outputOf(const Findings& findings, Json members, const char* rowsKey);

} // namespace trunkline::cli
