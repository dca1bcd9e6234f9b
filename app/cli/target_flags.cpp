#include "app/cli/target_flags.h"

#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "core/support/limits.h"

namespace trunkline::cli {
namespace {

/// "voice=0.01,video=0.001". A name may hold commas, so each entry ends at the first comma after its "=".
std::vector<ServiceTarget> serviceTargetsOf(std::string_view text) {
    std::vector<ServiceTarget> targets;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t equals = text.find('=', start);
        const std::size_t end = std::min(text.find(',', equals), text.size());
        const std::optional<double> share =
            equals < end ? plainNumber(trimmed(text.substr(equals + 1, end - equals - 1))) : std::nullopt;
        if (!share || !(*share > 0 && *share < 1))
            throw UsageError("--service-blocking takes NAME=SHARE, such as video=0.001, with a share above 0 "
                             "and below 1, not " +
                             inQuotes(text.substr(start, end - start)));
        targets.push_back({std::string(trimmed(text.substr(start, equals - start))), *share});
        start = end + 1;
    }
    return targets;
}

} // namespace

Options targetFlags() {
    return {{"service-blocking", "NAME=SHARE,...", "Other targets for the demands of these services."},
            {"survive",
             "WHAT",
             "Meet the targets after a failure too.",
             {{"links", "Any one link, in both directions."}}},
            {"failure-blocking", "SHARE", "A looser target for after a failure."},
            {"keep-installed", "", "Keep the present circuits, and add the least."},
            {"module", "N", "Buy circuits in multiples of this, on links without modules of their own."}};
}

DimensionOptions targetOptions(const Call& call, const char* blockingFlag, const std::string& policy) {
    DimensionOptions options{.policy = policy,
                             .module = call.integer("module", 1, limits::circuits).value_or(1),
                             .surviveLinks = call.choice("survive").has_value(),
                             .failureBlocking = call.share("failure-blocking"),
                             .keepInstalled = call.has("keep-installed")};
    options.blocking = call.share(blockingFlag).value_or(options.blocking);
    if (const std::optional<std::string> text = call.text("service-blocking"))
        options.serviceTargets = serviceTargetsOf(*text);
    if (options.failureBlocking)
        call.require("survive");
    return options;
}

} // namespace trunkline::cli
