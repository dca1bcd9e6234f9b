#include "app/cli/planning_io.h"

#include "app/cli/shared_options.h"
#include "core/io/tables/table_file.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"

namespace trunkline::cli {

Options studyPolicyFlags() {
    return join({{{"policy", "NAME", "The routing policy; by default price.", choicesOf(policyCatalogue())}},
                 policyFlags()});
}

std::string chosenPolicy(const Call& call) {
    const std::optional<int> choice = call.choice("policy");
    return choice ? std::string(policyCatalogue()[*choice].name) : policyNames::price;
}

Output outputOf(const Findings& findings, Json members, const char* rowsKey) {
    members.add(rowsKey, tableJson(findings.table));
    return {.sentences = findings.sentences, .tables = {findings.table}, .json = std::move(members)};
}

} // namespace trunkline::cli
