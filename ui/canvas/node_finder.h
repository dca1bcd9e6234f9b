#pragma once

namespace trunkline {

class Canvas;

/// Opens a field on the canvas that completes any part of a node's name, and selects and shows that node.
void findNodeByName(Canvas& canvas);

} // namespace trunkline
