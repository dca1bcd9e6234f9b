#include "core/io/text/place.h"

#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

namespace trunkline {

std::string Place::message(const std::string& cause) const {
    return file + (line > 0 ? ", " + std::string(unit) + " " + std::to_string(line) : "") + ": " + cause;
}

void Place::fail(const std::string& cause) const {
    throw InputError(message(cause));
}

void Place::checkSize(std::int64_t bytes) const {
    if (bytes > limits::fileBytes)
        fail("over the limit of " + groupedText(limits::fileBytes / 1'000'000) +
             " MB a file, packed or unpacked");
}

void Place::checkNesting(std::int64_t depth) const {
    if (depth > limits::nesting)
        fail("the nesting is over the limit of " + groupedText(limits::nesting) + " deep");
}

void Place::checkNodes(std::int64_t count) const {
    if (count > limits::nodes)
        fail("over the limit of " + countText(limits::nodes, "node"));
}

void Place::checkRoutes(std::int64_t count) const {
    if (count > limits::routes)
        fail("over the limit of " + countText(limits::routes, "route"));
}

} // namespace trunkline
