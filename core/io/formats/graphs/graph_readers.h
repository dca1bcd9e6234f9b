#pragma once

#include "core/io/formats/raw/raw_network.h"
#include "core/io/text/element.h"

#include <deque>

/// The formats of graph libraries and research tools. Each has a reader like those of readers.h, and most a
/// test that knows it by its content.
namespace trunkline {

void readGraphml(const Element& root, const ReadOptions& options, RawNetwork& raw);
void readGml(std::string_view text, const ReadOptions& options, RawNetwork& raw);

/// Of NetworkX, D3, TopoHub, XLRON and Flex Net Sim.
bool isNodeLink(const Json& document);
void readNodeLink(const Json& document, const ReadOptions& options, RawNetwork& raw);

bool isDot(std::string_view text);
void readDot(std::string_view text, const ReadOptions& options, RawNetwork& raw);

/// NetworkX's, with a dictionary on each line. One with bare numbers is a table.
bool isEdgeList(std::string_view text);
void readEdgeList(std::string_view text, const ReadOptions& options, RawNetwork& raw);

/// A .graph file, a .demands file, or the two together.
bool isRepetita(std::string_view text);
void readRepetita(std::string_view text, RawNetwork& raw);

/// Owns the text that an AttributeGraph points to, where that is not in the file as it stands.
class TextStore {
public:
    std::string_view keep(std::string text) { return texts_.emplace_back(std::move(text)); }

private:
    std::deque<std::string> texts_;
};

/// After readAttributeGraph, for a file that does not say whether its links are directed.
inline void leaveDirectionOpen(RawNetwork& raw) {
    raw.directed.reset();
    for (RawLink& link : raw.links)
        link.twoWay = false;
}

} // namespace trunkline
