#pragma once

#include "core/io/formats/sheets/sheet.h"
#include "core/io/tables/route_text.h"
#include "core/io/tables/routing_columns.h"
#include "core/model/plan.h"

namespace trunkline {

/// The cells of a routing table as the things of a network. All throws InputError, naming the row.
class RoutingRows {
public:
    /// Finds the table in the file. `network` must outlive it.
    RoutingRows(const Network& network, std::string_view bytes, const std::string& fileName,
                const ReadOptions& options);

    /// Moves on to the next row, and at first to the first. False at the end.
    bool next();

    Place place() const { return file_.place.at(row().line); }
    const PairIndex& links() const { return routes_.links(); }
    std::vector<std::string>& notices() { return file_.notices; }

    /// Empty for a blank cell or a column that is not there.
    std::string_view text(RoutingField field) const { return textIn(headings_[field]); }

    std::optional<double> amount(RoutingField field, double most);
    std::optional<int> count(RoutingField field, int least);

    RoutingEntry entry() const;
    std::optional<int> period() const;
    const Outage& failure() const;
    std::optional<TableRule> rule() const;
    std::pair<int, int> ends() const;

    /// In order. Unset where the cells are blank, and empty where they say that there are none.
    std::optional<std::vector<Path>> paths() const;

    std::vector<double> hopReserves();

private:
    const SheetRow& row() const { return sheet_.rows[row_]; }
    void findTable(std::string_view bytes, const ReadOptions& options);
    bool findHeadings();
    bool isRemark() const;
    std::string_view textIn(std::optional<int> column) const;
    std::optional<double> amountIn(std::optional<int> column, const std::string& what, double most);
    bool has(RoutingField field) const;
    Path pathIn(std::string_view cell, bool leavesOutEnds) const;
    std::optional<int> findFailure(std::string_view name) const;

    const Network& network_;
    RouteReader routes_;
    std::vector<Outage> outages_;
    NameIndex periods_;
    NameIndex failureLabels_;
    NameIndex failureNames_;

    RawNetwork file_; ///< Its place and its notices, as the readers of sheets keep them.
    Sheet sheet_;
    RoutingHeadings headings_{std::vector<std::string>()};
    std::optional<SheetNumbers> numbers_;
    std::size_t headingRow_ = 0;
    std::size_t row_ = 0;
    std::vector<std::string> skipped_;
};

} // namespace trunkline
