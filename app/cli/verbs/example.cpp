#include "app/cli/network_io.h"
#include "app/cli/period_flags.h"
#include "core/io/network/examples.h"

namespace trunkline::cli {
namespace {

void runExample(Call& call) {
    if (!call.operands().empty())
        return deliverNetwork(call, withPeriodFlags(call, loadExample(call.operands().front())));
    Table table{.columns = {{"name", "Name"}, {"title", "Title"}}};
    for (const std::string& name : exampleNames())
        table.rows.push_back({name, loadExample(name).title});
    call.print({.tables = {table}});
}

} // namespace

Verb exampleVerb() {
    std::vector<Choice> names;
    for (const std::string& name : exampleNames())
        names.push_back({name, ""});
    return {"example",
            "[NAME]",
            "List the built-in networks, or write one out",
            join({{outputFlag()}, periodFlags()}),
            runExample,
            names};
}

} // namespace trunkline::cli
