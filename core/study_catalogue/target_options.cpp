#include "core/study_catalogue/target_options.h"

#include "core/io/text/strings.h"
#include "core/model/plan.h"
#include "core/support/error.h"
#include "core/support/text.h"

namespace trunkline {
namespace {

std::string serviceTargetsText(const Plan& plan) {
    std::vector<std::string> entries;
    entries.reserve(plan.targets.services.size());
    for (const ServiceTarget& target : plan.targets.services)
        entries.push_back(target.service + "=" + exactText(target.blocking));
    return joined(entries, ",");
}

} // namespace

std::vector<StudyOption> targetOptions() {
    return {{.name = "blocking",
             .kind = StudyOption::Share,
             .label = "Target blocking",
             .help = "The share of its calls that any demand may lose, in any period.",
             .usual = exactText(Targets().blocking),
             .inReport = "target",
             .fromPlan = [](const Plan& plan) { return exactText(plan.targets.blocking); }},
            {.name = "service-blocking",
             .kind = StudyOption::SharesByService,
             .label = "By service",
             .help = "Other targets for the demands of some services.",
             .fromPlan = serviceTargetsText},
            {.name = "survive",
             .kind = StudyOption::SomeChoices,
             .label = "Survive a failure of",
             .help = "Meet the targets after any one of these failures too; none for no failure.",
             .choices = outageChoices(),
             .fromPlan = [](const Plan& plan) { return joined(plan.targets.survive.names(), ","); }},
            {.name = "failure-blocking",
             .kind = StudyOption::Share,
             .label = "Target after a failure",
             .help = "A looser target for after a failure.",
             .needs = "survive",
             .fromPlan = [](const Plan& plan) {
                 return plan.targets.failureBlocking ? exactText(*plan.targets.failureBlocking) : "";
             }}};
}

Targets targetsOf(const StudyValues& values) {
    Targets targets{.blocking = values.number("blocking").value_or(0),
                    .survive = outageKindsOf(values, "survive")};
    if (targets.survive.any())
        targets.failureBlocking = values.number("failure-blocking");
    for (const auto& [service, blocking] : values.sharesByService("service-blocking"))
        targets.services.push_back({service, blocking});
    return targets;
}

std::vector<Choice> outageChoices() {
    return {{"links", "Any one link, in both directions.", "A link"},
            {"nodes", "Any one node, with all its links. Its own calls are counted apart.", "A node"},
            {"risks", "All the links that share a risk, such as a duct.", "A shared risk"}};
}

OutageKinds outageKindsOf(const StudyValues& values, const std::string& option) {
    const std::optional<OutageKinds> kinds = OutageKinds::named(values.names(option));
    if (!kinds)
        throw InputError("--" + option + " is " + inQuotes(values.text(option)) +
                         ", but takes links, nodes and risks");
    return *kinds;
}

StudyOption afterFailureOption() {
    return {.name = "after-failure",
            .kind = StudyOption::OneChoice,
            .label = "After a failure",
            .help = "What becomes of the routing table when something fails.",
            .usual = "usual",
            .choices = {{"usual",
                         "Keep it under the policies that overflow from route to route, and else switch.",
                         "As is usual for the policy"},
                        {"keep", "One table serves through every failure.", "Keep the routing table"},
                        {"switch", "Each failure has a table of its own.", "Switch to another table"}}};
}

std::optional<AfterFailure> afterFailureOf(const StudyValues& values) {
    const std::string text = values.text("after-failure");
    if (text != "keep" && text != "switch")
        return std::nullopt;
    return text == "keep" ? AfterFailure::Keep : AfterFailure::Switch;
}

} // namespace trunkline
