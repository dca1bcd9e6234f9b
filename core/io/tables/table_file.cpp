#include "core/io/tables/table_file.h"

#include "core/io/output_files.h"
#include "core/io/tables/shown_cells.h"
#include "core/io/text/bytes.h"
#include "core/io/text/csv.h"
#include "core/io/text/strings.h"

#include <algorithm>

namespace trunkline {
namespace {

std::size_t letterCount(std::string_view text) {
    return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

} // namespace

std::string terminalText(std::string_view text) {
    std::string shown(text);
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7f; }, ' ');
    return shown;
}

std::string formatTableText(const Table& table) {
    const auto cells = shownCells(table, terminalText);
    std::vector<std::string> lines(cells.size());
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        std::size_t width = 0;
        for (const auto& row : cells)
            width = std::max(width, letterCount(row[column]));
        const bool alignRight = isNumeric(table, column);
        for (std::size_t row = 0; row < cells.size(); ++row) {
            const std::string& text = cells[row][column];
            const std::size_t padding = width - letterCount(text);
            lines[row]
                .append(alignRight ? padding : 0, ' ')
                .append(text)
                .append(alignRight ? 2 : padding + 2, ' ');
        }
    }
    std::string out = table.title.empty() ? "" : terminalText(table.title) + "\n";
    for (const std::string& line : lines)
        out.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    return out;
}

std::string formatTableCsv(const Table& table, char separator) {
    std::vector<std::string> fields;
    fields.reserve(table.columns.size());
    for (const Column& column : table.columns)
        fields.push_back(csvText(column.key));
    std::string out = joined(fields, {&separator, 1}) + "\n";
    for (const std::vector<Cell>& row : table.rows) {
        for (std::size_t column = 0; column < fields.size(); ++column) {
            const Json value = column < row.size() ? cellJson(row[column]) : Json();
            fields[column] = value.kind == Json::Kind::String ? csvText(value.text) : value.text;
        }
        out.append(joined(fields, {&separator, 1})).append("\n");
    }
    return out;
}

bool holdsOneTable(const std::filesystem::path& file) {
    const std::string extension = extensionOf(file);
    return extension == "csv" || extension == "tsv" || extension == "json";
}

void saveTables(const std::vector<Table>& tables, const std::filesystem::path& file) {
    checkEnding(file, fileKinds::table);
    const std::string extension = extensionOf(file);
    if (extension == "xlsx")
        return writeFile(file, formatTablesXlsx(tables));
    std::vector<std::string> parts;
    for (const Table& table : tables) {
        if (extension == "csv" || extension == "tsv")
            parts.push_back(formatTableCsv(table, extension == "csv" ? ',' : '\t'));
        else if (extension == "tex")
            parts.push_back(formatTableLatex(table));
        else if (extension == "json")
            parts.push_back(formatJson(tableJson(table)));
        else
            parts.push_back(formatTableText(table));
    }
    writeFile(file, extension == "json" && parts.size() != 1 ? "[" + joined(parts, ",") + "]\n"
                                                             : joined(parts, "\n"));
}

void saveTable(const Table& table, const std::filesystem::path& file) {
    saveTables({table}, file);
}

} // namespace trunkline
