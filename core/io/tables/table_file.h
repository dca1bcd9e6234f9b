#pragma once

#include "core/io/text/json.h"
#include "core/support/table.h"

#include <filesystem>
#include <string>
#include <vector>

/// Tables written out. Text stays text in each form: it never becomes a formula, markup or a control code.
namespace trunkline {

/// Aligned columns for a terminal, under the title if there is one.
std::string formatTableText(const Table& table);

/// Columns' keys, then every digit. Text that a spreadsheet would run as a formula gets an apostrophe before
/// it.
std::string formatTableCsv(const Table& table, char separator = ',');

/// A `tabular` with booktabs rules, which pdfLaTeX compiles with no other package. Letters that it lacks are
/// romanised, with the original kept beside them for those who load its fonts.
std::string formatTableLatex(const Table& table);

/// The bytes of a workbook with one sheet for each table.
std::string formatTablesXlsx(const std::vector<Table>& tables);

/// By the file's extension: csv, tsv, xlsx, tex, json or txt. Atomic; throws InputError.
void saveTables(const std::vector<Table>& tables, const std::filesystem::path& file);
void saveTable(const Table& table, const std::filesystem::path& file);

/// Whether programs that read such a file expect one table in it.
bool holdsOneTable(const std::filesystem::path& file);

/// Text with its control codes made into spaces, so that it cannot drive a terminal.
std::string terminalText(std::string_view text);

} // namespace trunkline
