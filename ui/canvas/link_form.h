#pragma once

#include "ui/document/new_links.h"

class QWidget;

namespace trunkline {

/// Links the pairs: at once where linksFollowTheNewest, and elsewhere once the user has given the links'
/// circuits and whatever else the other links have.
void drawLinks(Document& document, const NodePairs& pairs, const LinkOptions& options, QWidget* parent);

} // namespace trunkline
