#pragma once

#include "core/io/text/json.h"
#include "core/model/network.h"

/// What separates the versions of the network file.
///
/// Each version keeps and ignores the fields that it does not know, so a name that a later one gives a
/// meaning may be in use as one of the user's own. In a file of that later version such a field is spelt with
/// "v1_" before its name. Network::unknownFields and its like always hold the spelling of version 1.
namespace trunkline {

/// The object in the file that a field belongs to.
enum class FieldOwner { File, Routing, Settings, Node, Link, Demand, Period };

/// The version that gives the field its meaning; 1 for a name that no later one has added.
int versionThatAdds(FieldOwner owner, std::string_view name);

/// The lowest version that can hold the network, so that older programs open all that they can get right.
int fileVersionOf(const Network& network);

/// An `unknownFields`, as an object.
Json parseOwnFields(const std::string& fields);

/// The user's own fields of one object, from their spelling in memory to that in a file, and back.
Json ownFieldsToFile(Json fields, FieldOwner owner, int version);
Json ownFieldsFromFile(Json fields, FieldOwner owner, int version);

/// An object of a file of this version, with the user's own fields as the newest version spells them.
Json ownFieldsRespelt(Json object, FieldOwner owner, int version);

/// Names the user's own fields, since a misspelt field would otherwise fall back to its default unseen.
std::vector<std::string> ownFieldNotices(const Network& network);

} // namespace trunkline
