#pragma once

#include "core/io/text/json.h"
#include "core/model/network.h"

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace trunkline {

/// Answers to what a file can leave open about how it is to be read. Empty means "as the file suggests".
struct ReadOptions {
    std::string layer;          ///< Of a Net2Plan file, or a sheet of a workbook.
    std::string capacityColumn; ///< A heading, an attribute, or a column's number from 1.
    std::string trafficColumn;
    std::string encoding;
    char decimalMark = 0; ///< '.' or ',' in a table.

    bool operator==(const ReadOptions&) const = default;
};

struct RawNode {
    std::string key;   ///< By which the file refers to it.
    std::string label; ///< May be empty or repeated.
    std::optional<Position> position;
};

struct RawLink {
    Link link; ///< All but its capacity.
    int line = 0;
    std::optional<double> capacity;
    bool twoWay = false; ///< In a file whose other links are directed.
};

struct RawDemand {
    Demand demand;
    std::optional<int> hopLimit;
};

/// What a file says, in its own units, with nothing merged, dropped or supplied.
struct RawNetwork {
    enum class Coordinates {
        Canvas,     ///< Our own, to be kept.
        Drawing,    ///< y grows downwards.
        Geographic, ///< Longitude and latitude, if they are in range.
    };

    Place place;
    std::string format; ///< "GraphML"

    /// The title and such. Our own exports give the routing rule and the settings too; a `.trunkline` file
    /// gives the whole network, and leaves the lists below empty.
    Network base;
    bool native = false;
    bool exported = false; ///< Written by Trunkline, so nothing about it needs to be guessed.

    std::vector<RawNode> nodes;
    std::vector<RawLink> links;
    std::vector<RawDemand> demands;
    std::optional<bool> directed; ///< Unset where the file does not say.
    Coordinates coordinates = Coordinates::Geographic;
    bool unnamed = false; ///< The nodes have nothing but their order.

    std::string unit;                 ///< Of capacities and traffic, where the file gives one.
    std::string capacityColumn;       ///< The one that was read.
    std::string capacityFault;        ///< Why it cannot be used. Harmless where capacities are replaced.
    std::vector<std::string> columns; ///< Every column or attribute that holds numbers.
    std::string layer;
    std::vector<std::string> layers;
    std::vector<std::string> notices;

    /// Throws InputError for a repeated key, or too many nodes.
    int addNode(RawNode node, int line);
    std::optional<int> findKey(const std::string& key) const;

    /// Throws InputError for an unknown key.
    int nodeAt(const std::string& key, int line) const;

    /// A number that is finite and not negative. Throws InputError, naming `what`, for anything else.
    double amount(std::string_view text, const std::string& what, int line) const;

    /// Sets "reserve", "cost", "length" or "enabled" from text, unless that is empty.
    void setLinkField(RawLink& link, std::string_view field, std::string_view text) const;

    /// The position of the layer called `wanted`, or of the default. Throws InputError for an unknown one.
    int chooseLayer(const std::string& wanted, int byDefault);

    std::unordered_map<std::string, int> nodeOfKey;

    std::string lengthFault;      ///< Why the lengths were left out. Harmless unless routes go by them.
    bool numberedByPlace = false; ///< The nodes stand for the first of another file's, in their order.
};

/// Replaces each node n of the demand and its routes with numbers[n]. False if one of those is negative.
bool renumberNodes(Demand& demand, const std::vector<int>& numbers);

/// Routes from a JSON list of lists of node keys.
std::vector<Path> routesFrom(const Json& list, const RawNetwork& raw, int line);

/// Unset unless both are numbers.
std::optional<Position> positionFrom(std::string_view x, std::string_view y);

/// Reads true, false, yes, no, 1 or 0.
bool truthOf(std::string_view text, const std::string& what, const Place& place);

} // namespace trunkline
