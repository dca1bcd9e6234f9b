#pragma once

#include "core/io/formats/quantities/quantity_column.h"

namespace trunkline {

/// Finds and reads the capacity and the traffic, with its holding time, size, service and reward, among the
/// columns of a table or the attributes of a graph. settleQuantities then converts what it has read.
class ValueColumns {
public:
    /// Claims its columns. `series` are columns of traffic, one to a period, that the caller has found.
    ValueColumns(ColumnChoice& columns, const ReadOptions& options, RawNetwork& raw,
                 const std::vector<int>& series = {});

    ColumnIndex capacity() const { return capacity_.column; }
    bool hasCapacityUnits() const { return capacity_.unitColumn.has_value(); }
    ColumnIndex reward() const { return reward_; }
    ColumnIndex holdingTime() const { return holding_.column; }
    ColumnIndex service() const { return service_; }

    /// The first, where there is one for each period.
    ColumnIndex traffic() const { return traffic_.empty() ? std::nullopt : traffic_.front().column; }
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
    void chooseTraffic(const std::vector<int>& series);
    void chooseCapacity();
    void attachUnitColumns(const std::vector<int>& unitColumns);
    void readHoldingTime(const Record& record, RawDemand& entry);
    void readSize(const Record& record, RawDemand& entry);
    void checkAgainstCalls(const Record& record, const RawDemand& entry);

    ColumnChoice& columns_;
    const ReadOptions& options_;
    RawNetwork& raw_;
    QuantityColumn capacity_{.measured = Measured::Capacity, .what = "the capacity"};
    std::vector<QuantityColumn> traffic_;
    QuantityColumn calls_{.measured = Measured::Traffic,
                          .what = "the rate"}; ///< Where erlangs are given too.
    QuantityColumn holding_{.measured = Measured::Duration, .what = "the holding time"};
    QuantityColumn serviceRate_{.measured = Measured::Traffic, .what = "the service rate"};
    QuantityColumn size_{.measured = Measured::Capacity, .what = "the size of a call"};
    ColumnIndex service_;
    ColumnIndex reward_;
};

} // namespace trunkline
