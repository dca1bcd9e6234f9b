#include "ui/report/sections.h"

#include "core/io/text/strings.h"
#include "core/policies/catalogue.h"
#include "core/studies/compare/compare_summary.h"
#include "core/studies/compare/wording.h"
#include "core/support/text.h"
#include "ui/figures/charts/comparison_figure.h"
#include "ui/figures/network/network_figure.h"

#include <algorithm>
#include <cmath>

/// The sections that only set out the network and its comparison.
namespace trunkline {
namespace {

/// Numbers with the same decimals line up on their points.
Column fixedColumn(const std::string& key, const std::string& heading) {
    return {key, heading, 0};
}

std::string fixedPercent(double share) {
    return fixedText(100 * share, 2) + "%";
}

Table resultsTable(const Comparison& comparison) {
    const double largest = std::max(comparison.routed->offeredReward(), 1e-9);
    const int decimals = std::max(0, 6 - static_cast<int>(std::floor(std::log10(largest))));
    Table table{"Bounds and policies. A star marks the best of each. The gap is the best bound over the "
                "reward, less 1.",
                {{"kind", "Kind"},
                 {"name", "Name"},
                 fixedColumn("reward", "Reward"),
                 {"best", ""},
                 fixedColumn("half_width", "± 95%"),
                 fixedColumn("gap", "Gap"),
                 fixedColumn("blocking", "Calls lost"),
                 fixedColumn("rerouted", "Rerouted")}};
    const Bound* best = comparison.bestBound();
    for (const Bound& bound : comparison.bounds) {
        const std::string note = bound.outcome == Outcome::Converged ? "" : " (not converged)";
        table.rows.push_back({"Bound",
                              std::string(boundMethod(bound.method).label) + note,
                              fixedText(bound.value, decimals),
                              &bound == best ? "*" : "",
                              {},
                              {},
                              {},
                              {}});
    }
    for (const SimulationResult& result : comparison.policies) {
        const std::optional<double> gap =
            best != nullptr ? gapBetween(best->value, result.reward.mean) : std::nullopt;
        table.rows.push_back({"Policy", labelOf(result), fixedText(result.reward.mean, decimals),
                              &result == comparison.bestPolicy() ? "*" : "",
                              fixedText(result.reward.halfWidth, decimals), gap ? fixedPercent(*gap) : "",
                              fixedPercent(result.blocking.mean), fixedPercent(result.rerouted)});
    }
    return table;
}

std::string shellWord(const std::string& text) {
    const auto isPlain = [](unsigned char letter) {
        return std::isalnum(letter) != 0 || std::string_view("._-/,").find(letter) != std::string::npos;
    };
    return std::ranges::all_of(text, isPlain) ? text : "'" + replaced(text, "'", "'\\''") + "'";
}

std::string commandFor(const ReportInput& input) {
    const Settings& settings = input.network.settings;
    const std::string& file = input.options.fileName;
    std::string command =
        "trunkline-cli report " + shellWord(file.empty() ? "network.trunkline" : file) + " -o report.pdf";
    const auto addList = [&](const char* flag, const std::optional<std::vector<std::string>>& names) {
        if (names && !names->empty())
            command += flag + joined(*names, ",");
    };
    addList(" --sections ", input.options.sections);
    addList(" --method ", settings.bounds);
    addList(" --policy ", settings.policies);
    command += " --tolerance " + exactText(settings.tolerance);
    command += settings.timeLimit ? " --time-limit " + exactText(*settings.timeLimit) : "";
    command += settings.published ? " --published" : "";
    command += " --reserve " + (settings.reserve ? std::to_string(*settings.reserve) : "auto");
    command += settings.tuneReserves ? " --tune-reserves" : "";
    command += " --dyn-weight " + exactText(settings.dynWeight);
    command += settings.arrivals ? " --arrivals " + std::to_string(*settings.arrivals)
                                 : " --precision " + exactText(settings.precision);
    return command + " --seed " + std::to_string(settings.seed);
}

} // namespace

std::vector<Block> answerSection(const ReportInput& input) {
    const Comparison& comparison = input.comparison;
    std::vector<Block> blocks{Paragraph{joined(answerSentences(comparison), " ")}};
    if (comparison.outcome != Outcome::Converged)
        blocks.emplace_back(Paragraph{"The run ended early. Its bounds are valid, but may be looser, and its "
                                      "intervals wider, than a full run would give."});
    for (const std::string& notice : comparison.notices)
        blocks.emplace_back(Paragraph{notice});
    if (!comparison.bounds.empty() || !comparison.policies.empty())
        blocks.emplace_back(CaptionedFigure{std::make_shared<ComparisonFigure>(comparison),
                                            "What each policy earns, beside bounds on what any policy could "
                                            "earn. The optimum lies in the shaded gap."});
    return blocks;
}

std::vector<Block> networkSection(const ReportInput& input) {
    const Network& network = input.network;
    std::vector<Block> blocks;
    if (!network.description.empty())
        blocks.emplace_back(Paragraph{network.description});
    blocks.emplace_back(
        Paragraph{"The network has " + countText(std::ssize(network.nodes), "node") + ", " +
                  countText(std::ssize(network.links), network.directed ? "directed link" : "shared link") +
                  ", " + countText(std::ssize(network.demands), "demand") + " and " +
                  countText(std::ssize(input.comparison.routed->routes), "route") + ". It is offered " +
                  significantText(offeredLoad(network), 6) + " erlangs, which would earn " +
                  significantText(input.comparison.routed->offeredReward(), 6) + " if no call were lost."});
    NetworkMarks marks;
    std::string caption = "The topology.";
    if (const SimulationResult* best = input.comparison.bestPolicy()) {
        marks.colouring = linkColouring(*best, LinkMeasure::Use);
        caption = "The topology, coloured by the share of each link's circuits that are busy under " +
                  labelOf(*best) + ".";
    }
    if (!network.nodes.empty())
        blocks.emplace_back(CaptionedFigure{std::make_shared<NetworkFigure>(network, marks), caption});
    return blocks;
}

std::vector<Block> resultsSection(const ReportInput& input) {
    if (input.comparison.bounds.empty() && input.comparison.policies.empty())
        return {};
    Table meanings{"The methods.", {{"name", "Name"}, {"meaning", "Meaning"}}};
    const auto explain = [&](const auto& method) {
        meanings.rows.push_back({std::string(method.label), std::string(method.meaning)});
    };
    for (const Bound& bound : input.comparison.bounds)
        explain(boundMethod(bound.method));
    for (const SimulationResult& result : input.comparison.policies)
        explain(policyMethod(result.policy));
    return {Paragraph{
                "The reward is the sum, over demands, of the reward w times the mean number of calls in "
                "progress. "
                "Policies are simulated. Equation numbers are those of Bertsimas and Chryssikou, “Bounds and "
                "Policies for Dynamic Routing in Loss Networks”, Operations Research 47(3), 1999."},
            resultsTable(input.comparison), meanings};
}

std::vector<Block> reservesSection(const ReportInput& input) {
    // Policies with the same reserves share a column.
    std::vector<std::vector<int>> distinct;
    std::vector<Column> columns;
    std::vector<std::string> users;
    for (const SimulationResult& result : input.comparison.policies) {
        if (result.reserves.empty())
            continue;
        users.push_back(labelOf(result));
        if (const auto same = std::ranges::find(distinct, result.reserves); same != distinct.end()) {
            columns[same - distinct.begin()].heading += ", " + labelOf(result);
        } else {
            distinct.push_back(result.reserves);
            columns.push_back({result.policy, labelOf(result)});
        }
    }
    if (distinct.empty())
        return {};
    if (distinct.size() == 1)
        columns.front().heading = "t";
    Table table{"The reserve of each link, in circuits.", {{"link", "Link"}, {"capacity", "C"}}};
    table.columns.insert(table.columns.end(), columns.begin(), columns.end());
    for (int link = 0; link < std::ssize(input.network.links); ++link) {
        table.rows.push_back(
            {linkName(input.network, link), std::int64_t{input.network.links[link].capacity}});
        for (const std::vector<int>& reserves : distinct)
            table.rows.back().emplace_back(std::int64_t{reserves[link]});
    }
    return {Paragraph{"A policy with reserves (" + joined(users) +
                      ") lets a call onto an alternative route only while "
                      "each of its links has more circuits free than its reserve t."},
            table};
}

std::vector<Block> inputsSection(const ReportInput& input) {
    const Network& network = input.network;
    const SimulationResult* best = input.comparison.bestPolicy();
    const std::string under = best != nullptr ? ", with results under " + labelOf(*best) + "." : ".";
    Table links{"Links" + under, {{"link", "Link"}, {"capacity", "C"}}};
    Table demands{"Demands" + under,
                  {{"demand", "Demand"}, {"rate", "λ"}, {"reward", "w"}, {"routes", "Routes"}}};
    if (best != nullptr) {
        links.columns.insert(links.columns.end(),
                             {fixedColumn("use", "Use"), fixedColumn("blocking", "Full")});
        demands.columns.push_back(fixedColumn("blocking", "Lost"));
    }
    for (int index = 0; index < std::ssize(network.links); ++index) {
        const Link& link = network.links[index];
        links.rows.push_back(
            {linkName(network, index) + (link.enabled ? "" : " (off)"), std::int64_t{link.capacity}});
        if (best != nullptr)
            links.rows.back().insert(links.rows.back().end(), {fixedPercent(best->links[index].use),
                                                               fixedPercent(best->links[index].blocking)});
    }
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        demands.rows.push_back({demandName(network, index), network.demands[index].rate,
                                network.demands[index].reward,
                                std::int64_t{input.comparison.routed->demands[index].routeCount}});
        if (best != nullptr)
            demands.rows.back().emplace_back(fixedPercent(best->demands[index].blocking.mean));
    }
    return {links, demands};
}

std::vector<Block> settingsSection(const ReportInput& input) {
    const Network& network = input.network;
    const Settings& settings = network.settings;
    const bool twoLink = network.routing.kind == RoutingRule::Kind::TwoLink;
    const Table table{
        "Settings.",
        {{"setting", "Setting"}, {"value", "Value"}},
        {{"Program", "Trunkline " TRUNKLINE_VERSION},
         {"Service rate μ", exactText(network.serviceRate)},
         {"Routes go by", network.routing.by == RoutingRule::Measure::Length ? "length" : "hops"},
         {"Routes, unless listed", twoLink ? "the direct link, then two-link paths"
                                           : "the " + std::to_string(network.routing.count) + " shortest"},
         {"Tolerance of bounds", exactText(settings.tolerance) + ", relative"},
         {"Reserves, unless a link has its own", settings.tuneReserves ? "tuned by simulation"
                                                 : settings.reserve    ? std::to_string(*settings.reserve)
                                                                       : "automatic"},
         {"Length of a simulation", settings.arrivals
                                        ? countText(*settings.arrivals, "arrival")
                                        : "until the reward is within ± " + percentText(settings.precision)},
         {"Seed", std::to_string(settings.seed)}}};
    return {table,
            Paragraph{"On the network as it is set out here, this command gives the same report on any "
                      "number of threads, unless a time limit or Stop cuts a run short:"},
            CommandLine{commandFor(input)}};
}

} // namespace trunkline
