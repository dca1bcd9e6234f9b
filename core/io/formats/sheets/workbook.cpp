#include "core/io/formats/archive.h"
#include "core/io/formats/readers.h"
#include "core/io/formats/sheets/sheet.h"
#include "core/io/text/encoding.h"
#include "core/io/text/strings.h"

namespace trunkline {
namespace {

constexpr int mostColumns = 16384;

/// Of a string item: its own text, or that of its runs.
std::string richText(const Element& item) {
    std::string text = item.child("t").text;
    for (const Element* run : item.all("r"))
        text += run->child("t").text;
    return text;
}

/// "B7" is in column 1. Unset where the reference has no letters.
std::optional<int> columnOf(std::string_view reference) {
    int number = 0;
    for (const char letter : reference.substr(0, 3))
        if (letter >= 'A' && letter <= 'Z')
            number = 26 * number + (letter - 'A' + 1);
    return number > 0 ? std::optional(number - 1) : std::nullopt;
}

class Workbook {
public:
    Workbook(std::string_view bytes, const Place& place) : archive_(bytes, place), place_(place) {
        const Element book = part("xl/workbook.xml");
        if (!book)
            place.fail("this zip archive is not an xlsx workbook; unpack it, or save the spreadsheet as "
                       ".xlsx or CSV");
        std::unordered_map<std::string, std::string> targets;
        for (const Element& relation : part("xl/_rels/workbook.xml.rels").children) {
            const std::string& target = relation.attribute("Target");
            targets[relation.attribute("Id")] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        }
        for (const Element* sheet : book.child("sheets").all("sheet")) {
            names.push_back(sheet->attribute("name"));
            paths_.push_back(std::move(targets[sheet->attribute("id")]));
        }
        for (const Element& item : part("xl/sharedStrings.xml").children)
            strings_.push_back(richText(item));
    }

    Sheet sheet(int index) {
        const Element root = part(paths_[index]);
        Sheet result;
        int number = 0;
        for (const Element* element : root.child("sheetData").all("row")) {
            const double stated = plainNumber(element->attribute("r")).value_or(0);
            SheetRow row{number = stated >= 1 && stated < 1e8 ? static_cast<int>(stated) : number + 1};
            int column = -1;
            for (const Element* cell : element->all("c")) {
                column = columnOf(cell->attribute("r")).value_or(column + 1);
                const std::string text(trimmed(cellText(*cell, number)));
                if (text.empty() || column >= mostColumns)
                    continue;

                // Shared strings and far-flung cells unpack too: count them as they would stand in CSV.
                const std::size_t width = std::max<std::size_t>(row.cells.size(), column + 1);
                place_.checkSize(expanded_ += text.size() + 4 * (width - row.cells.size()));
                row.cells.resize(width);
                row.cells[column] = text;
            }
            result.addRow(std::move(row));
        }
        return result;
    }

    std::vector<std::string> names;

private:
    Element part(const std::string& path) {
        const auto bytes = archive_.read(path);
        const std::string name = place_.file + " (" + path + ")";
        return bytes ? parseXml(decodeText(*bytes, name).text, {name}) : Element();
    }

    std::string cellText(const Element& cell, int row) const {
        const std::string& type = cell.attribute("t");
        const Element& value = cell.child("v");
        if (type == "inlineStr")
            return richText(cell.child("is"));
        if (cell.child("f") && value.text.empty() && type != "str")
            return "=" + cell.child("f").text; // Never calculated, so there is no number to read.
        if (type != "s" || !value)
            return value.text;
        const double index = plainNumber(value.text).value_or(-1);
        if (index < 0 || index >= std::ssize(strings_))
            place_.at(row).fail("the workbook is damaged: a cell refers to text that is not there");
        return strings_[static_cast<std::size_t>(index)];
    }

    ZipArchive archive_;
    Place place_;
    std::vector<std::string> paths_;
    std::vector<std::string> strings_;
    std::int64_t expanded_ = 0;
};

/// Adds the links of a sheet, or its demands, unless earlier sheets gave those already.
bool adoptSheet(RawNetwork part, RawNetwork& raw) {
    if (raw.nodes.empty()) {
        part.place = raw.place;
        raw = std::move(part);
        return true;
    }
    if ((!part.links.empty() && !raw.links.empty()) || (!part.demands.empty() && !raw.demands.empty()) ||
        part.unnamed || raw.unnamed || part.nodes.empty())
        return false;
    if (!part.links.empty())
        std::swap(part, raw);
    std::vector<int> numbers;
    numbers.reserve(part.nodes.size());
    for (const RawNode& node : part.nodes)
        numbers.push_back(raw.findKey(node.key) ? *raw.findKey(node.key) : raw.addNode(node, 0));
    for (RawDemand& demand : part.demands) {
        renumberNodes(demand.demand, numbers);
        raw.demands.push_back(std::move(demand));
    }
    raw.notices.insert(raw.notices.end(), part.notices.begin(), part.notices.end());
    return true;
}

} // namespace

void readWorkbook(std::string_view bytes, const ReadOptions& options, RawNetwork& raw) {
    raw.place.unit = "row";
    const Place place = raw.place;
    Workbook book(bytes, place);
    raw.layers = book.names;
    const int only = options.layer.empty() ? -1 : raw.chooseLayer(options.layer, 0);
    std::vector<std::string> used;
    std::vector<std::string> unused;
    for (int index = 0; index < std::ssize(book.names); ++index) {
        if (only >= 0 && index != only)
            continue;
        const std::string name = inQuotes(book.names[index]);
        const bool complete = !raw.links.empty() && !raw.demands.empty();
        const Sheet sheet = complete ? Sheet() : book.sheet(index);
        ReadOptions forSheet = options;
        if (!raw.links.empty())
            forSheet.capacityColumn.clear();
        RawNetwork part{.place = {place.file + ", sheet " + name, 0, place.unit}};
        const bool known = readMatrix(sheet, forSheet, part) || readHeadedList(sheet, forSheet, part) ||
                           ((only >= 0 || book.names.size() == 1) && readBareList(sheet, forSheet, part));
        (known && adoptSheet(std::move(part), raw) ? used : unused).push_back(name);
    }
    if (used.empty())
        place.fail("no sheet has headings such as from, to, capacity and rate, or a square traffic matrix");
    raw.place = place;
    raw.format = "xlsx";
    raw.layers = book.names;
    raw.layer = only < 0 ? "" : book.names[only];
    if (used.size() + unused.size() > 1)
        raw.notices.push_back("Read the sheet" + std::string(used.size() > 1 ? "s " : " ") + firstFew(used) +
                              (unused.empty() ? "" : ", not " + firstFew(unused)) + "; --layer chooses one.");
}

} // namespace trunkline
