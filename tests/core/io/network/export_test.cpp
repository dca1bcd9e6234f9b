#include "core/io/import/import.h"
#include "core/io/network/export.h"
#include "core/io/network/network_file.h"
#include "core/io/tables/table_file.h"
#include "tests/core/io/helpers.h"
#include "tests/support/cases.h"

#include <algorithm>
#include <random>

namespace trunkline::testing {
namespace {

Network awkwardNetwork(unsigned seed) {
    std::vector<std::string> names{
        "A\"&<b>,é", "=1+1", "New York", "New_York",         "# 1", " padded ", "a;b\tc", "two\nlines",
        "(x)",       "007",  "-5",       "'s-Hertogenbosch", "'=x", "東京",     "to",     "from",
        "Total",     "]]>",  "1,5",      "graph ["};
    std::mt19937 random(seed);
    std::shuffle(names.begin(), names.end(), random);
    Network network = randomNetwork(seed, {.nodes = 7});
    network.serviceRate = seed % 3 == 0 ? 0.25 : 1;
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        network.nodes[node].id = names[node];
        if (random() % 3 > 0)
            network.nodes[node].position = {random() % 1000 / 8.0, -1.125 * node};
    }
    for (Link& link : network.links) {
        link.reserve = random() % 3 == 0 ? std::optional(2) : std::nullopt;
        link.cost = 1 + random() % 2 / 8.0;
        link.enabled = random() % 5 > 0;
    }
    for (Demand& demand : network.demands) {
        demand.reward +=
            static_cast<double>(&demand - network.demands.data()) / 1024; // Or equals would be added up.
        if (random() % 4 == 0)
            demand.routes = std::vector<Path>(random() % 2, {demand.from, demand.to});
    }
    return network;
}

/// CSV lists demands beside their links, and has no place for the title or the settings.
Network asCsvHoldsIt(Network network) {
    std::sort(network.demands.begin(), network.demands.end(), [](const Demand& left, const Demand& right) {
        return std::tie(left.from, left.to, left.reward) < std::tie(right.from, right.to, right.reward);
    });
    network.title.clear();
    network.settings = {};
    if (network.routing.kind == RoutingRule::Kind::TwoLink)
        network.routing = {};
    return network;
}

TEST(Export, ImportGivesTheNetworkBack) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        Network network = awkwardNetwork(seed);
        network.title = "<\"title\">\n&";
        network.settings.seed = seed;
        for (const ExportFormat& format : exportCatalogue()) {
            const std::string text = format.format(network);
            const Network back = importNetwork(readRaw(text, "exported")).network;
            const bool csv = format.name == "csv";
            ASSERT_EQ(formatNetwork(csv ? asCsvHoldsIt(back) : back),
                      formatNetwork(csv ? asCsvHoldsIt(network) : network))
                << text;
        }
    }
    for (const ExportFormat& format : exportCatalogue())
        EXPECT_EQ(importNetwork(readRaw(format.format({}), "empty")).network, Network()) << format.name;
}

TEST(Tables, TextStaysTextInEveryForm) {
    const Table table{"Links",
                      {{"link", "Link"}, {"share", "Share", 3, true}, {"count", "Count"}},
                      {{"=1+1", 0.125, std::int64_t(1200)}, {"A\"&<b>,é\x1b", -1.0, Cell()}}};
    EXPECT_EQ(formatTableCsv(table), "link,share,count\n'=1+1,0.125,1200\n\"A\"\"&<b>,é\x1b\",-1,\n");
    EXPECT_EQ(formatTableText(table),
              "Links\nLink       Share  Count\n=1+1       12.5%  1,200\nA\"&<b>,é   -100%\n");
    EXPECT_EQ(compactJson(tableJson(table).items[1]),
              R"({"link": "A\"&<b>,é\u001b", "share": -1, "count": null})");
    EXPECT_CONTAINS(formatTableLatex(table), R"(A\texttt{\char34}\&\textless{}b\textgreater{},é)");
    EXPECT_CONTAINS(formatTableLatex(table), R"(=1+1 & 12.5\% & 1,200 \\)");
    EXPECT_CONTAINS(refusal([&] { saveTable(table, "table.doc"); }), "must end in .csv");
}

} // namespace
} // namespace trunkline::testing
