#include "core/io/formats/headings.h"
#include "core/io/formats/lengths.h"
#include "core/io/formats/sheets/sheet.h"
#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "core/support/limits.h"

#include <algorithm>
#include <map>
#include <set>
#include <span>

namespace trunkline {
namespace {

using ColumnIndex = std::optional<int>;

/// A list in which each row is a link, a demand or both.
class ListReader {
public:
    ListReader(const Sheet& sheet, int firstRow, SheetRow headings, const ReadOptions& options,
               RawNetwork& raw)
        : rows_(std::span(sheet.rows).subspan(firstRow)), headings_(std::move(headings)), raw_(raw),
          numbers_(sheet, options, raw) {
        for (const char* key : {"reserve", "cost", "enabled", "routes", "directed", "routing", "servicerate",
                                "fromx", "fromy", "tox", "toy"})
            if (const ColumnIndex column = claim(findHeading(headings_.cells, key)))
                extras_[key] = *column;
        from_ = choose(Role::From, "");
        to_ = choose(Role::To, "");
        capacity_ =
            options.capacityColumn.empty() ? std::nullopt : choose(Role::Capacity, options.capacityColumn);
        rate_ = choose(Role::Rate, options.trafficColumn);
        capacity_ = capacity_ ? capacity_ : choose(Role::Capacity, "");
        reward_ = choose(Role::Reward, "");
        if (const auto columns = findLengthColumns(freeHeadings()); columns && (capacity_ || !rate_)) {
            length_ = columns->length;
            lengthUnit_ = columns->unit;
            claimed_.insert({*length_, lengthUnit_.value_or(*length_)});
        }
    }

    bool read() {
        if (!from_ || !to_)
            return false;
        raw_.exported = extra("routing") && extra("directed");
        raw_.coordinates = raw_.exported ? RawNetwork::Coordinates::Canvas : raw_.coordinates;
        describeColumns();
        for (const SheetRow& row : rows_)
            for (const ColumnIndex column : {capacity_, rate_, reward_, extra("cost"), extra("servicerate"),
                                             extra("fromx"), extra("fromy")})
                numbers_.survey(row.cell(column), row.line);
        readNodes();
        for (const SheetRow& row : rows_)
            readRow(row);
        if (!rows_.empty())
            readNetworkColumns(rows_.front());
        if (length_)
            readLengthColumn();
        for (const auto& [reading, rows] : blanks_)
            if (!raw_.exported)
                raw_.notices.push_back(reading + ": " + firstFew(rows) + ".");
        if (!skipped_.empty())
            raw_.notices.push_back("Skipped notes and totals: " + firstFew(skipped_) + ".");
        return true;
    }

private:
    ColumnIndex claim(ColumnIndex column) {
        if (!column)
            return column;
        const std::string& heading = headings_.cells[*column];
        if (std::count(headings_.cells.begin(), headings_.cells.end(), heading) > 1)
            raw_.place.at(headings_.line).fail("two columns have the heading " + inQuotes(heading));
        claimed_.insert(*column);
        return column;
    }

    /// The headings, with those of the columns that have a meaning already left blank.
    std::vector<std::string> freeHeadings() const {
        std::vector<std::string> free = headings_.cells;
        for (const int column : claimed_)
            free[column].clear();
        return free;
    }

    ColumnIndex choose(Role role, const std::string& wanted) {
        if (wanted.empty())
            return claim(findRole(freeHeadings(), role));
        const std::vector<std::string>& all = headings_.cells;
        ColumnIndex column = findHeading(all, wanted);
        if (const auto number = plainNumber(wanted);
            !column && number && *number >= 1 && *number <= std::ssize(all))
            column = static_cast<int>(*number) - 1;
        if (!column)
            raw_.place.fail("there is no column " + inQuotes(wanted) + "; the headings are " + firstFew(all));
        return claim(column);
    }

    ColumnIndex extra(const std::string& key) const {
        const auto found = extras_.find(key);
        return found == extras_.end() ? std::nullopt : ColumnIndex(found->second);
    }

    void describeColumns() {
        std::vector<char> numeric(headings_.cells.size());
        for (const SheetRow& row : rows_.first(std::min<std::size_t>(rows_.size(), 100)))
            for (std::size_t column = 0; column < std::min(numeric.size(), row.cells.size()); ++column)
                numeric[column] = numeric[column] || SheetNumbers::isNumber(row.cells[column]);
        std::vector<std::string> unused;
        for (int column = 0; column < std::ssize(numeric); ++column) {
            const std::string& heading = headings_.cells[column];
            if (numeric[column] && column != from_ && column != to_ && !heading.empty())
                raw_.columns.push_back(heading);
            if (!claimed_.contains(column) && !heading.empty())
                unused.push_back(inQuotes(heading));
        }
        if (capacity_)
            raw_.capacityColumn = headings_.cell(capacity_);
        for (const auto& [column, meaning] : {std::pair(rate_, "rate"), std::pair(reward_, "reward")})
            if (const std::string key = headingKey(headings_.cell(column));
                column && key != meaning && key != "λ" && key != "w")
                raw_.notices.push_back(inQuotes(headings_.cell(column)) + " was read as the " + meaning +
                                       ".");
        if (!unused.empty())
            raw_.notices.push_back("Not used: " + firstFew(unused) + ".");
    }

    bool isEntry(const SheetRow& row) const { return !row.cell(from_).empty() && !row.cell(to_).empty(); }

    /// Node order decides the order of routes. Our exports fix it with rows that name one node each; numbered
    /// nodes go by their numbers, and others as they appear.
    void readNodes() {
        std::vector<std::pair<const std::string*, int>> names;
        for (const SheetRow& row : rows_)
            if (raw_.exported && !isEntry(row))
                namedNode(raw_, row.cell(from_), row.line);
        for (const SheetRow& row : rows_)
            if (isEntry(row))
                names.insert(names.end(), {{&row.cell(from_), row.line}, {&row.cell(to_), row.line}});
        if (!raw_.exported && std::all_of(names.begin(), names.end(),
                                          [](const auto& name) { return plainNumber(*name.first); }))
            std::stable_sort(names.begin(), names.end(), [](const auto& left, const auto& right) {
                return std::pair(left.first->size(), std::string_view(*left.first)) <
                       std::pair(right.first->size(), std::string_view(*right.first));
            });
        for (const auto& [name, line] : names)
            namedNode(raw_, *name, line);
    }

    std::string number(const SheetRow& row, ColumnIndex column) {
        return numbers_.plain(row.cell(column), row.line);
    }

    int placeNode(const SheetRow& row, ColumnIndex name, const char* x, const char* y) {
        const int node = namedNode(raw_, row.cell(name), row.line);
        if (const ColumnIndex across = extra(x); across && !raw_.nodes[node].position)
            raw_.nodes[node].position = positionFrom(number(row, across), number(row, extra(y)));
        return node;
    }

    void readRow(const SheetRow& row) {
        if (row.cells.size() > headings_.cells.size())
            raw_.place.at(row.line).fail("there are " + std::to_string(row.cells.size()) + " values but " +
                                         std::to_string(headings_.cells.size()) +
                                         " columns; a value that holds the separator needs quotation marks");
        if (!isEntry(row))
            return readOtherRow(row);
        const int from = placeNode(row, from_, "fromx", "fromy");
        const int to = placeNode(row, to_, "tox", "toy");
        const bool hasRate = !row.cell(rate_).empty();
        if (capacity_ ? !row.cell(capacity_).empty() || !hasRate : !rate_)
            readLink(row, from, to);
        else if (capacity_)
            noteBlank("Rows without a capacity were read as demands without a link", row);
        if (capacity_ && rate_ && !hasRate)
            noteBlank("Rows without a rate were read as links without a demand", row);
        if (hasRate && reward_ && row.cell(reward_).empty())
            noteBlank("Rows without a reward were given a reward of 1", row);
        if (!hasRate && (capacity_ || !rate_))
            return;

        Demand demand{from, to, raw_.amount(number(row, rate_), "the rate", row.line)};
        if (!row.cell(reward_).empty())
            demand.reward = raw_.amount(number(row, reward_), "the reward", row.line);
        if (const std::string& routes = row.cell(extra("routes"));
            routes.starts_with('[') || (raw_.exported && !routes.empty()))
            demand.routes = routesFrom(parseJson(routes, raw_.place.at(row.line)), raw_, row.line);
        raw_.demands.push_back({std::move(demand)});
    }

    void noteBlank(const std::string& reading, const SheetRow& row) {
        blanks_[reading].push_back(std::string(raw_.place.unit) + " " + std::to_string(row.line));
    }

    void readOtherRow(const SheetRow& row) {
        const std::string text(trimmed(joined(row.cells, " ")));
        const bool hasValues = !row.cell(capacity_).empty() || !row.cell(rate_).empty();
        const bool isNote = row.cells.size() == 1 && !raw_.findKey(text);
        if (raw_.exported && !hasValues)
            placeNode(row, from_, "fromx", "fromy");
        else if (isNote || std::any_of(row.cells.begin(), row.cells.end(), isTotal))
            skipped_.push_back(inQuotes(text));
        else
            raw_.place.at(row.line).fail(inQuotes(headings_.cell(row.cell(from_).empty() ? from_ : to_)) +
                                         " is missing");
    }

    void readLink(const SheetRow& row, int from, int to) {
        RawLink link{{from, to}, row.line};
        if (const std::string text = number(row, capacity_); !text.empty() && raw_.capacityFault.empty()) {
            try {
                link.capacity = raw_.amount(text, "the capacity", row.line);
            } catch (const InputError& error) {
                raw_.capacityFault = error.what();
            }
        }
        for (const char* field : {"reserve", "cost", "enabled"})
            raw_.setLinkField(link, field, number(row, extra(field)));
        raw_.links.push_back(std::move(link));
        if (length_)
            lengthCells_.push_back({row.cell(length_), row.cell(lengthUnit_)});
    }

    /// Last of all, so that lengths, which may go unused, have no say in how the other numbers are read.
    void readLengthColumn() {
        for (std::size_t link = 0; link < lengthCells_.size(); ++link)
            numbers_.survey(withoutLengthUnit(lengthCells_[link].length), raw_.links[link].line);
        readLengths(headings_.cell(length_), lengthCells_, raw_,
                    [&](const std::string& text, int line) { return numbers_.plain(text, line); });
    }

    /// Columns that repeat a fact about the whole network in each row.
    void readNetworkColumns(const SheetRow& first) {
        for (const char* key : {"directed", "routing", "servicerate"})
            for (const SheetRow& row : rows_)
                if (const std::string& text = row.cell(extra(key));
                    !text.empty() && text != first.cell(extra(key)))
                    raw_.place.at(row.line).fail(inQuotes(headings_.cell(extra(key))) +
                                                 " must be the same in every row");
        if (const std::string& directed = first.cell(extra("directed")); !directed.empty())
            raw_.directed = truthOf(directed, "directed", raw_.place.at(first.line));
        if (!first.cell(extra("servicerate")).empty())
            raw_.base.serviceRate =
                raw_.amount(number(first, extra("servicerate")), "the service rate", first.line);
        readRouting(first);
    }

    void readRouting(const SheetRow& first) {
        std::string_view routing = first.cell(extra("routing"));
        if (constexpr std::string_view ending = " by length"; routing.ends_with(ending)) {
            raw_.base.routing.by = RoutingRule::Measure::Length;
            routing.remove_suffix(ending.size());
        }
        if (constexpr std::string_view rule = "shortest "; routing.starts_with(rule)) {
            const double count = raw_.amount(routing.substr(rule.size()), "the number of routes", first.line);
            raw_.base.routing.kind = RoutingRule::Kind::Shortest;
            raw_.base.routing.count = static_cast<int>(std::min<double>(count, limits::routes + 1));
        } else if (raw_.exported && routing != "two-link") {
            raw_.place.at(first.line)
                .fail("the routing is " + inQuotes(routing) +
                      R"(, but must be like "two-link", "shortest 3" or "shortest 3 by length")");
        }
    }

    std::span<const SheetRow> rows_;
    SheetRow headings_;
    RawNetwork& raw_;
    SheetNumbers numbers_;
    std::map<std::string, int> extras_;
    std::set<int> claimed_;
    ColumnIndex from_, to_, capacity_, rate_, reward_, length_, lengthUnit_;
    std::vector<LengthCells> lengthCells_; ///< For each link.
    std::map<std::string, std::vector<std::string>> blanks_;
    std::vector<std::string> skipped_;
};

} // namespace

bool readHeadedList(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw) {
    // A title such as "From, to" or a link from A to B may look like headings, so the fullest such row wins.
    std::optional<int> header;
    for (int index = 0; index < std::min<int>(headingSearchRows, sheet.rows.size()); ++index) {
        const SheetRow& row = sheet.rows[index];
        if (isHeadingRow(row) && std::none_of(row.cells.begin(), row.cells.end(), SheetNumbers::isNumber) &&
            (!header ||
             (row.cells.size() > sheet.rows[*header].cells.size() && findRole(row.cells, Role::Capacity))))
            header = index;
    }
    if (!header)
        return false;
    const SheetRow& headings = sheet.rows[*header];
    if (headings.cells.size() == 2 && headings.cells[0].size() == 1)
        return false; // "A, B" is a link.
    noteRowsAbove(sheet, *header, raw);
    return ListReader(sheet, *header + 1, headings, options, raw).read();
}

bool readBareList(const Sheet& sheet, const ReadOptions& options, RawNetwork& raw) {
    const std::size_t width = sheet.rows.empty() ? 0 : sheet.rows.back().cells.size();
    const auto fits = [&](const SheetRow& row) {
        return row.cells.size() == width &&
               std::all_of(row.cells.begin() + 2, row.cells.end(), SheetNumbers::isNumber);
    };
    if (width < 2 || width > 8)
        return false;
    const auto first = std::find_if(sheet.rows.begin(), sheet.rows.end(), fits);
    const int above = static_cast<int>(first - sheet.rows.begin());
    if (2 * above >= std::ssize(sheet.rows) || above > headingSearchRows ||
        !std::all_of(first, sheet.rows.end(), fits))
        return false;

    // Names beside numbers alone are a broken matrix, or a list that lacks a column.
    const auto isNamed = [&](int column) {
        return std::any_of(first, sheet.rows.end(),
                           [&](const SheetRow& row) { return !SheetNumbers::isNumber(row.cells[column]); });
    };
    if (isNamed(0) != isNamed(1))
        return false;

    SheetRow headings{0, {"from", "to"}};
    while (headings.cells.size() < width)
        headings.cells.push_back("column " + std::to_string(headings.cells.size() + 1));
    noteRowsAbove(sheet, above, raw);
    raw.notices.emplace_back(
        "There are no known headings, so the first two columns were read as the ends of links.");
    return ListReader(sheet, above, headings, options, raw).read();
}

} // namespace trunkline
