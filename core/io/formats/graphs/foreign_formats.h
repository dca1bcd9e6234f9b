#pragma once

#include "core/io/text/json.h"

/// Formats that Trunkline knows but does not read. Each function throws InputError if it knows the input,
/// naming the format and a way to convert it.
namespace trunkline {

void refuseForeignBytes(std::string_view bytes, const Place& place);
void refuseForeignText(std::string_view text, const Place& place);
void refuseForeignXml(std::string_view rootName, const Place& place);
void refuseForeignJson(const Json& document, const Place& place);

} // namespace trunkline
