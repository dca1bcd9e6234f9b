#pragma once

#include "core/model/network.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

/// Starting points. The same options and seed give the same network on every machine.
namespace trunkline {

enum class Topology { Mesh, Ring, Grid, Hub, Random };
enum class TrafficModel { Uniform, Gravity, Random };

template <class Kind>
struct Generator {
    Kind kind;
    std::string_view name; ///< On the command line.
    std::string_view label;
    std::string_view meaning;
};

/// In the order of the enumerations.
std::span<const Generator<Topology>> topologyCatalogue();
std::span<const Generator<TrafficModel>> trafficCatalogue();

struct TopologyOptions {
    Topology kind = Topology::Mesh;
    int nodes = 5;
    int capacity = 10;    ///< Of every link.
    bool directed = true; ///< A link each way, rather than one shared link.
    int columns = 0;      ///< Of a grid; 0 makes it as square as possible.
    int hubs = 1;         ///< Of a hub network: they are meshed, and every other node is linked to each.
    double degree = 3;    ///< Mean neighbours of a node in a random network, which is always connected.
    std::uint64_t seed = 1;
};

struct TrafficOptions {
    TrafficModel model = TrafficModel::Uniform;
    std::optional<double> load; ///< Total erlangs. Unset offers the links 90% of their circuits on average.
    std::uint64_t seed = 1;
    std::optional<double> rate; ///< The mean λ of a demand, in place of `load`.
};

/// Nodes with positions, and links, but no demands. Throws InputError for options out of range.
Network generateTopology(const TopologyOptions& options);

/// Replaces the demands with one for each pair of nodes that links join, directly or not: one each way in a
/// directed network. Then calls `extendRouting`. Throws InputError for options out of range.
void generateTraffic(Network& network, const TrafficOptions& options);

/// Multiplies every rate. Throws InputError for a factor that is negative or makes a rate too large.
void scaleTraffic(Network& network, double factor);

/// Changes the two-link rule to shortest routes if it leaves a demand without a route that a longer one would
/// serve. Returns whether it did.
bool extendRouting(Network& network);

} // namespace trunkline
