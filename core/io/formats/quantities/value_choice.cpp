#include "core/io/formats/quantities/value_choice.h"

#include "core/io/formats/raw/unit_words.h"
#include "core/io/text/strings.h"

#include <algorithm>

// A greedy matching of meanings to headings: each meaning in turn claims the likeliest column that is still
// free. The most specific go first, since "capacity unit" and "circuits per call" start as a capacity does.
//
//     what the user names → units → size, holding time, service → traffic → capacity → reward
namespace trunkline {
namespace {

using Kind = Unit::Kind;

Kind trafficKindOf(const std::string& heading) {
    return unitInHeading(heading, Measured::Traffic).kind;
}

bool isInBitRate(const std::string& heading) {
    return unitInHeading(heading, Measured::Capacity).kind == Kind::BitRate;
}

/// "Rate" speaks of arrivals, where "traffic" speaks of a load.
bool namesArrivals(const std::string& heading) {
    return mentions(heading, "rate arrival arrivals arrivalrate callrate λ Λ lambda");
}

bool namesCallRate(const std::string& heading) {
    return trafficKindOf(heading) == Kind::CallRate;
}

bool namesCalls(const std::string& heading) {
    const Kind kind = trafficKindOf(heading);
    return kind == Kind::Calls || kind == Kind::CallRate || (kind == Kind::None && namesArrivals(heading));
}

/// Erlangs, CCS or the like. A bare "minutes" may be those of one call.
bool namesLoad(const std::string& heading) {
    return (trafficKindOf(heading) == Kind::Erlangs || trafficKindOf(heading) == Kind::CallTime) &&
           !isAmong(headingKey(heading), "minutes mins seconds secs hours");
}

/// "Bandwidth" or "Mbps", which may be a link's capacity, a demand's traffic or a call's size.
bool namesBandwidth(const std::string& heading) {
    const std::string name = headingKey(headingWithoutUnit(heading));
    return name.empty() ? isInBitRate(heading) : isAmong(name, "bandwidth bw bitrate datarate throughput");
}

/// "Kbps per call" is a size, where "minutes per call" is a holding time.
bool namesBitRateOfACall(const std::string& heading) {
    return headingKey(heading).ends_with("percall") && isInBitRate(heading);
}

using HeadingTest = bool (*)(const std::string& heading);

ColumnIndex firstFree(const ColumnChoice& columns, HeadingTest passes) {
    for (int column = 0; column < std::ssize(columns.headings()); ++column)
        if (columns.isFree(column) && passes(columns.heading(column)))
            return column;
    return std::nullopt;
}

/// The heading as findRole is to see it: without its unit, or as "usage" where it is little more than a unit
/// of traffic, such as "CCS" or "BHCA".
std::string asTrafficHeading(const std::string& heading) {
    if (isAmong(headingKey(heading), "days weeks") || findRole({heading}, Role::Rate))
        return heading;
    const Unit unit = unitInHeading(heading, Measured::Traffic);
    const std::string name = headingWithoutUnit(heading);
    const bool isOnlyAUnit =
        name.empty() || isAmong(headingKey(name), "call ofuse sessions connections seizures bids");
    return isOnlyAUnit && unit.isKnown() && unit.kind != Kind::BitRate ? "usage" : name;
}

ColumnIndex likeliestTraffic(const ColumnChoice& columns, HeadingTest passes = nullptr) {
    std::vector<std::string> headings = columns.free();
    for (std::string& heading : headings)
        heading = !passes || passes(heading) ? asTrafficHeading(heading) : "";
    return findRole(headings, Role::Rate);
}

/// In a file that is known to hold traffic, any amount will do.
ColumnIndex anyAmount(const ColumnChoice& columns) {
    ColumnIndex column = firstFree(columns, namesBandwidth);
    for (const char* heading : {"value", "amount", "flow", "weight", "column 3"})
        column = column ? column : findHeading(columns.free(), heading);
    return column;
}

/// Erlangs need no holding time, so they win over a count of calls, which then serves to check them.
ColumnIndex findTraffic(const ColumnChoice& columns, const ReadOptions& options, QuantityColumn& calls) {
    const ColumnIndex likeliest = likeliestTraffic(columns);
    if (!likeliest)
        return options.asTraffic ? anyAmount(columns) : std::nullopt;
    const ColumnIndex load = likeliestTraffic(columns, namesLoad);
    if (!load || (load != likeliest && !namesCalls(columns.heading(likeliest))))
        return likeliest;
    calls.adopt(likeliestTraffic(columns, namesCallRate), columns, false);
    return load;
}

/// The traffic and what describes its calls. It is in the `known` columns, if there are any.
ValueChoice chooseCalls(ColumnChoice& columns, const ReadOptions& options, std::vector<int> known) {
    ValueChoice chosen;
    const ColumnIndex bitRateOfACall = firstFree(columns, namesBitRateOfACall);
    chosen.size.adopt(columns.claim(bitRateOfACall ? bitRateOfACall : columns.find(Role::Size)), columns,
                      false);
    chosen.holding.adopt(columns.claim(columns.find(Role::HoldingTime)), columns,
                         !options.holdingUnit.empty());
    if (!chosen.holding.column)
        chosen.serviceRate.adopt(columns.claim(columns.find(Role::ServiceRate)), columns, false);
    chosen.service = columns.claim(columns.find(Role::Service));
    const bool isTimed = chosen.holding.column || chosen.serviceRate.column;

    if (const ColumnIndex found = known.empty() ? findTraffic(columns, options, chosen.calls) : std::nullopt)
        known = {*found};
    for (const int column : known) {
        QuantityColumn traffic{.measured = Measured::Traffic, .what = "the rate"};
        traffic.adopt(columns.claim(column), columns, !options.trafficUnit.empty());
        if ((isTimed || options.holdingTime) && traffic.ofHeading.kind == Kind::None &&
            namesArrivals(columns.heading(column)))
            traffic.ofHeading = {Kind::Arrivals};
        chosen.traffic.push_back(std::move(traffic));
    }

    // Where calls are counted, and the links are elsewhere, a bandwidth is that of one call.
    if (options.asTraffic && (isTimed || chosen.service) && !chosen.size.column && !known.empty() &&
        chosen.traffic.front().ofHeading.kind != Kind::BitRate)
        chosen.size.adopt(columns.claim(firstFree(columns, namesBandwidth)), columns, false);
    return chosen;
}

/// The columns that hold the units of other columns. Those of lengths are left to lengths.h.
class UnitColumns {
public:
    explicit UnitColumns(ColumnChoice& columns) : columns_(columns) {
        for (int column = 0; column < std::ssize(columns.headings()); ++column) {
            const std::optional<std::string> subject = subjectOfUnits(columns.heading(column));
            if (!subject || !columns.isFree(column) ||
                findRole({subject->empty() && column > 0 ? columns.heading(column - 1) : *subject},
                         Role::Length))
                continue;
            columns.claim(column, true);
            units_.push_back({column, *subject});
        }
    }

    void attachTo(ValueChoice& chosen) const {
        const ColumnIndex shared = sharedColumn(chosen);
        attach(chosen.capacity, Role::Capacity, shared);
        for (QuantityColumn& traffic : chosen.traffic)
            attach(traffic, Role::Rate, shared);
        attach(chosen.holding, Role::HoldingTime, std::nullopt);
        attach(chosen.size, Role::Size, std::nullopt);
    }

private:
    struct Entry {
        int column = 0;
        std::string subject;
    };

    /// A single bare "Unit" serves both capacity and traffic, unless it follows a holding time or a size.
    ColumnIndex sharedColumn(const ValueChoice& chosen) const {
        if (std::ranges::count(units_, "", &Entry::subject) != 1)
            return std::nullopt;
        const int column = std::ranges::find(units_, "", &Entry::subject)->column;
        const bool isTaken = chosen.holding.column == column - 1 || chosen.size.column == column - 1;
        return isTaken ? std::nullopt : ColumnIndex(column);
    }

    /// A bare "Unit" is that of the column before it. Another goes by the heading that it names, or if there
    /// is none by its meaning: "LinkSpeedUnits" are those of LinkSpeed, and not of LinkSpeedRaw.
    bool belongsTo(const Entry& unit, int column, Role role) const {
        if (unit.subject.empty())
            return column == unit.column - 1;
        return unit.subject == headingKey(columns_.heading(column)) ||
               (!findHeading(columns_.headings(), unit.subject) && findRole({unit.subject}, role));
    }

    void attach(QuantityColumn& quantity, Role role, ColumnIndex shared) const {
        if (!quantity.column)
            return;
        if (quantity.ofHeading.kind == Kind::None || quantity.ofHeading.kind == Kind::Arrivals)
            quantity.unitColumn = shared;
        for (const Entry& unit : units_)
            if (belongsTo(unit, *quantity.column, role))
                quantity.unitColumn = unit.column;
        quantity.sharesUnitColumn = shared && quantity.unitColumn == shared;
    }

    const ColumnChoice& columns_;
    std::vector<Entry> units_;
};

ColumnIndex claimNamed(ColumnChoice& columns, const std::string& name) {
    return name.empty() ? std::nullopt : columns.claim(columns.named(name));
}

} // namespace

ValueChoice chooseValueColumns(ColumnChoice& columns, const ReadOptions& options,
                               const std::vector<int>& series) {
    ColumnIndex capacity = claimNamed(columns, options.capacityColumn);
    const ColumnIndex traffic = claimNamed(columns, options.trafficColumn);
    const UnitColumns units(columns);

    const ColumnChoice beforeCalls = columns;
    ValueChoice chosen = chooseCalls(columns, options, traffic ? std::vector{*traffic} : series);
    if (chosen.traffic.empty()) { // Then a "size" or a "duration" is not that of a call.
        columns = beforeCalls;
        chosen = {};
    }

    capacity = capacity ? capacity : columns.find(Role::Capacity);
    capacity = capacity ? capacity : firstFree(columns, namesBandwidth);
    chosen.capacity.adopt(columns.claim(capacity), columns, !options.capacityUnit.empty());
    chosen.reward = columns.claim(findRole(columns.free(), Role::Reward));
    units.attachTo(chosen);
    return chosen;
}

} // namespace trunkline
