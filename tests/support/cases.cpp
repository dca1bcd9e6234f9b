#include "tests/support/cases.h"

#include "core/io/network/network_file.h"
#include "tests/support/paths.h"

#include <algorithm>
#include <fstream>
#include <random>
#include <sstream>

namespace trunkline::testing {

std::optional<Network> findCase(const std::string& name) {
    const std::string file = "cases/" + name + ".trunkline";
    if (std::filesystem::exists(sourcePath("tests/" + file)))
        return loadNetwork(sourcePath("tests/" + file));
    if (const auto path = sharedPath(file))
        return loadNetwork(*path);
    return std::nullopt;
}

Network loadCase(const std::string& name) {
    return findCase(name).value();
}

std::vector<ExpectedValue> expectedValues(const std::string& kind) {
    std::vector<ExpectedValue> rows;
    std::ifstream file(sourcePath("tests/cases/expected.tsv"));
    for (std::string line; std::getline(file, line);) {
        std::istringstream fields(line);
        ExpectedValue row;
        std::string rowKind;
        fields >> row.caseName >> rowKind >> row.method;
        if (rowKind != kind)
            continue;
        if ((fields >> std::ws).peek() == 'r')
            fields.ignore(std::ssize("reserve=") - 1) >> row.reserve.emplace();
        fields >> row.value >> row.error;
        rows.push_back(row);
    }
    return rows;
}

Network fullMesh(int nodes, int capacity, double rate) {
    Network network;
    for (int from = 0; from < nodes; ++from) {
        network.nodes.push_back({.id = std::to_string(from + 1)});
        for (int to = 0; to < nodes; ++to) {
            if (from == to)
                continue;
            network.links.push_back({.from = from, .to = to, .capacity = capacity});
            network.demands.push_back({.from = from, .to = to, .rate = rate});
        }
    }
    return network;
}

Network randomNetwork(unsigned seed, const RandomNetworkLimits& limits) {
    std::mt19937 random(seed);
    const auto between = [&](int low, int high) { return std::uniform_int_distribution(low, high)(random); };
    const auto real = [&](double low, double high) {
        return std::uniform_real_distribution(low, high)(random);
    };
    const auto rarelyZero = [&](auto value) { return between(0, 14) == 0 ? 0 : value; };

    Network network;
    network.directed = between(0, 1) == 0;
    network.serviceRate = between(0, 2) == 0 ? real(0.2, 4) : 1;
    if (between(0, 1) == 0)
        network.routing = {.kind = RoutingRule::Kind::Shortest, .count = between(2, 3)};
    const int nodes = between(3, limits.nodes);
    std::vector<std::pair<int, int>> pairs;
    for (int from = 0; from < nodes; ++from) {
        network.nodes.push_back({.id = std::to_string(from + 1)});
        for (int to = network.directed ? 0 : from + 1; to < nodes; ++to)
            if (from != to)
                pairs.emplace_back(from, to);
    }
    const int pairCount = static_cast<int>(pairs.size());
    const auto somePairs = [&](int limit) {
        const int most = std::min(limit, pairCount);
        std::shuffle(pairs.begin(), pairs.end(), random);
        return std::vector(pairs.begin(), pairs.begin() + between((2 * most + 2) / 3, most));
    };
    for (const auto& [from, to] : somePairs(limits.links))
        network.links.push_back(
            {.from = from, .to = to, .capacity = rarelyZero(between(1, limits.capacity))});
    const double scale = real(0.1, 0.9) * limits.capacity * network.serviceRate;
    const bool equalRewards = between(0, 2) == 0;
    for (const auto& [from, to] : somePairs(limits.demands))
        network.demands.push_back({.from = from,
                                   .to = to,
                                   .rate = rarelyZero(scale * real(0.2, 1.4)),
                                   .reward = equalRewards ? 1.0 : rarelyZero(real(0.5, 5))});
    return network;
}

} // namespace trunkline::testing
