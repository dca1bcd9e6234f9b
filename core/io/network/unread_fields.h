#pragma once

#include "core/io/network/file_version.h"

/// Fields that a file keeps as the user's own, but that were probably meant for Trunkline: a name of a later
/// version than the file's, or a near miss such as "rewards". Results take no account of them, so they must
/// say so.
namespace trunkline {

struct UnreadField {
    FieldOwner owner = FieldOwner::File;
    std::string name;
    std::string meant; ///< The same as `name` where only the file's version is at fault.
    int count = 0;     ///< Of the objects that have it.
};

std::vector<UnreadField> findUnreadFields(const Network& network);

/// A sentence or two to stand beside an answer; empty if there are no such fields.
std::string unreadFieldsWarning(const std::vector<UnreadField>& fields);

/// The network as it would be had the fields been read. A reward of 1 follows a size that is read, as a
/// missing reward does, unless `unitRewardsStated`. Throws InputError for a value that does not suit its
/// field.
Network withFieldsRead(const Network& network, const std::vector<UnreadField>& fields,
                       bool unitRewardsStated);

/// Whether a network file spells out a reward of 1, which its Network cannot tell from a missing one.
bool statesUnitReward(const Json& document);

} // namespace trunkline
