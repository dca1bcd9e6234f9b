#pragma once

#include "ui/document/edits.h"

/// What users do to a drawing. Each edit is one step, and those that add something select it.
namespace trunkline {

/// Its name continues the numbers or the letters of the others. Throws InputError at the limit on nodes.
int addNode(Document& document, const Position& position);

void switchLinks(Document& document, const std::vector<int>& links, bool enabled);

/// Gives every link the distance between its ends as its length.
void takeLengthsFromDrawing(Document& document);

/// The links, and those that run opposite to them.
std::vector<int> withReverses(const Document& document, std::vector<int> links);

/// The selected nodes, the ends of the selected links and demands, and what lies between them. Selected links
/// bring their own demands, and no other links.
Network selectedPart(Document& document);

/// Adds a copy of `part`, moved by `shift`, with new names where its own are taken. A network without
/// periods takes those of the part. Throws InputError at the limit on nodes.
void pastePart(Document& document, Network part, const Position& shift);

/// Sharing adds the two directions together, and directing halves them again. A shared link keeps the
/// first direction's other values, and opposite demands become one only if they differ in nothing but rate.
void setDirected(Document& document, bool directed);

/// Takes the demands and the routing rule from a copy of the document's network.
void replaceTraffic(Document& document, const Network& source);

} // namespace trunkline
