#pragma once

#include "core/io/text/json.h"
#include "core/studies/planning/failures.h"

namespace trunkline {

/// A study of failures, or one shard of it, with the network that names its links and demands.
struct FailureFile {
    Network network;
    FailureStudy study;
};

/// The member `shard` of a verb's output: all that a merge needs, with every digit.
Json failureShardJson(const Network& network, const FailureStudy& study);

/// Reads each shard, and merges them. Throws InputError, naming the file.
FailureFile mergeFailureFiles(const std::vector<std::string>& files);

} // namespace trunkline
