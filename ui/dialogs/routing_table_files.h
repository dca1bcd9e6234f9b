#pragma once

class QWidget;

/// Each asks for a CSV or xlsx file, and reports any failure.
namespace trunkline {

class Document;

/// Of the whole plan, whichever period is chosen.
void exportRoutingTable(const Document& document, QWidget* parent);

/// As one edit.
void importRoutingTable(Document& document, QWidget* parent);

} // namespace trunkline
