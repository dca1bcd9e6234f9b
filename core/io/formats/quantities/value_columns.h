#pragma once

#include "core/io/formats/quantities/value_choice.h"

namespace trunkline {

/// Reads the capacity and the traffic, with its holding time, size, service and reward, from the
/// columns of a table or the attributes of a graph. settleQuantities then converts what it has read.
class ValueColumns {
public:
    /// Claims its columns, by chooseValueColumns.
    ValueColumns(ColumnChoice& columns, const ReadOptions& options, RawNetwork& raw,
                 const std::vector<int>& series = {})
        : columns_(columns), options_(options), raw_(raw),
          chosen_(chooseValueColumns(columns, options, series)) {}

    ColumnIndex capacity() const { return chosen_.capacity.column; }
    bool hasCapacityUnits() const { return chosen_.capacity.unitColumn.has_value(); }
    ColumnIndex reward() const { return chosen_.reward; }
    ColumnIndex holdingTime() const { return chosen_.holding.column; }
    ColumnIndex service() const { return chosen_.service; }

    /// The first, where there is one for each period.
    ColumnIndex traffic() const {
        return chosen_.traffic.empty() ? std::nullopt : chosen_.traffic.front().column;
    }
    bool hasTraffic(const Record& record) const;
    std::vector<int> numberColumns() const;

    /// A capacity that cannot be read becomes `raw.capacityFault`.
    void readCapacity(const Record& record, RawLink& link);

    /// Adds the record's traffic to `raw.demands`: one entry, or one for each column of a series. Where
    /// the caller `hasRates` for it, the record may lack one.
    void readDemand(const Record& record, int from, int to, bool hasRates = false);

    /// Says which columns were taken for what, where their headings do not, and what units they had.
    void finish();

private:
    void readHoldingTime(const Record& record, RawDemand& entry);
    void readSize(const Record& record, RawDemand& entry);
    void checkAgainstCalls(const Record& record, const RawDemand& entry);

    ColumnChoice& columns_;
    const ReadOptions& options_;
    RawNetwork& raw_;
    ValueChoice chosen_;
};

} // namespace trunkline
