#include "core/io/formats/quantities/unit_words.h"
#include "core/io/formats/quantities/value_columns.h"
#include "core/io/text/strings.h"

#include <algorithm>

// The half of ValueColumns that decides which column holds what.
namespace trunkline {
namespace {

/// "capacity" for "Capacity unit", and empty for a bare "Unit". Unset for a column of anything else.
std::optional<std::string> subjectOfUnitColumn(const std::string& heading) {
    const std::string key = headingKey(heading);
    for (const std::string_view ending : {"units", "unit", "uom", "unitofmeasure", "einheit", "unité"})
        if (key.ends_with(ending))
            return key.substr(0, key.size() - ending.size());
    return std::nullopt;
}

/// The free columns of units, but for those of lengths.
std::vector<int> findUnitColumns(const ColumnChoice& columns) {
    std::vector<int> found;
    for (int column = 0; column < std::ssize(columns.headings()); ++column) {
        const auto subject =
            columns.isFree(column) ? subjectOfUnitColumn(columns.heading(column)) : std::nullopt;
        if (!subject)
            continue;
        const std::string& named = subject->empty() && column > 0 ? columns.heading(column - 1) : *subject;
        if (!findRole({named}, Role::Length))
            found.push_back(column);
    }
    return found;
}

/// Whether the heading speaks of arrivals, as "rate" does, rather than of a load, as "traffic" does.
bool namesArrivals(const std::string& heading) {
    return std::ranges::any_of(unitWordsOf(heading, false), [](const UnitWord& word) {
        return isAmong(word.text, "rate arrival arrivals arrivalrate callrate λ Λ lambda");
    });
}

bool countsCalls(const std::string& heading) {
    const Unit::Kind kind = unitInHeading(heading, Measured::Traffic).kind;
    return kind == Unit::Kind::Calls || kind == Unit::Kind::CallRate ||
           (kind == Unit::Kind::None && namesArrivals(heading));
}

bool isCallRate(const std::string& heading) {
    return unitInHeading(heading, Measured::Traffic).kind == Unit::Kind::CallRate;
}

/// Whether it is in erlangs, CCS or the like. A bare "minutes" may be those of one call.
bool isLoad(const std::string& heading) {
    const Unit::Kind kind = unitInHeading(heading, Measured::Traffic).kind;
    return (kind == Unit::Kind::Erlangs || kind == Unit::Kind::CallTime) &&
           !isAmong(headingKey(heading), "minutes mins seconds secs hours");
}

/// The likeliest of the `names` of traffic whose heading passes the test.
ColumnIndex findTraffic(const ColumnChoice& columns, std::vector<std::string> names,
                        bool (*test)(const std::string&)) {
    for (int column = 0; column < std::ssize(names); ++column)
        if (!test(columns.heading(column)))
            names[column].clear();
    return findRole(names, Role::Rate);
}

/// The free headings, spelt so that findRole knows those that are little more than a unit: "CCS", "BHCA".
std::vector<std::string> trafficHeadings(const ColumnChoice& columns) {
    std::vector<std::string> names = columns.free();
    for (std::string& name : names) {
        if (name.empty() || isAmong(headingKey(name), "days weeks") || findRole({name}, Role::Rate))
            continue;
        const Unit unit = unitInHeading(name, Measured::Traffic);
        const std::string bare = headingWithoutUnit(name);
        const bool isTraffic =
            unit.isKnown() && unit.kind != Unit::Kind::BitRate &&
            (bare.empty() || isAmong(headingKey(bare), "call ofuse sessions connections seizures bids"));
        name = isTraffic ? "usage" : bare;
    }
    return names;
}

/// A heading such as "bandwidth" or "Mbps", which is a capacity of a link and the traffic of a demand.
ColumnIndex findBitRate(const ColumnChoice& columns) {
    const std::vector<std::string> names = columns.free();
    for (int column = 0; column < std::ssize(names); ++column) {
        const std::string bare = headingKey(headingWithoutUnit(names[column]));
        if (isAmong(bare, "bandwidth bw bitrate datarate throughput") ||
            (bare.empty() && unitInHeading(names[column], Measured::Capacity).kind == Unit::Kind::BitRate))
            return column;
    }
    return std::nullopt;
}

/// "Kbps per call" is a size, where "minutes per call" is a holding time.
ColumnIndex findCallSize(const ColumnChoice& columns) {
    const std::vector<std::string> names = columns.free();
    for (int column = 0; column < std::ssize(names); ++column)
        if (headingKey(names[column]).ends_with("percall") &&
            unitInHeading(names[column], Measured::Capacity).kind == Unit::Kind::BitRate)
            return column;
    return columns.find(Role::Size);
}

ColumnIndex findAnyAmount(const ColumnChoice& columns) {
    for (const char* heading : {"value", "amount", "flow", "weight", "column 3"})
        if (const ColumnIndex column = findHeading(columns.free(), heading))
            return column;
    return std::nullopt;
}

} // namespace

ValueColumns::ValueColumns(ColumnChoice& columns, const ReadOptions& options, RawNetwork& raw,
                           const std::vector<int>& series)
    : columns_(columns), options_(options), raw_(raw) {
    // What the user names comes first, and then the headings that only start like others: "circuits per
    // call".
    if (!options.capacityColumn.empty())
        capacity_.column = columns.claim(columns.named(options.capacityColumn));
    if (!options.trafficColumn.empty())
        columns.claim(columns.named(options.trafficColumn));
    ColumnChoice trial = columns;
    const std::vector<int> unitColumns = findUnitColumns(columns);
    for (const int column : unitColumns)
        columns.claim(column, true);
    size_.adopt(columns.claim(findCallSize(columns)), columns, false);
    holding_.adopt(columns.claim(columns.find(Role::HoldingTime)), columns, !options.holdingUnit.empty());
    if (!holding_.column)
        serviceRate_.adopt(columns.claim(columns.find(Role::ServiceRate)), columns, false);
    service_ = columns.claim(columns.find(Role::Service));
    chooseTraffic(series);
    if (traffic_.empty()) { // Then they are not about calls.
        for (const int column : unitColumns)
            trial.claim(column, true);
        columns = std::move(trial);
        holding_.column = serviceRate_.column = size_.column = service_ = std::nullopt;
    }
    chooseCapacity();
    reward_ = columns.claim(findRole(columns.free(), Role::Reward));
    attachUnitColumns(unitColumns);
}

void ValueColumns::chooseTraffic(const std::vector<int>& series) {
    std::vector<int> chosen = series;
    const std::vector<std::string> names = trafficHeadings(columns_);
    if (!options_.trafficColumn.empty()) {
        chosen = {columns_.named(options_.trafficColumn)};
    } else if (const ColumnIndex likeliest = findRole(names, Role::Rate); likeliest && series.empty()) {
        // Erlangs need no holding time, so they win over calls, against which they are checked.
        const ColumnIndex load = findTraffic(columns_, names, isLoad);
        chosen = {load && countsCalls(columns_.heading(likeliest)) ? *load : *likeliest};
        if (chosen.front() == load)
            calls_.adopt(findTraffic(columns_, names, isCallRate), columns_, false);
    } else if (options_.asTraffic && series.empty()) {
        if (const ColumnIndex column =
                findBitRate(columns_) ? findBitRate(columns_) : findAnyAmount(columns_))
            chosen = {*column};
    }

    const bool timed = holding_.column || serviceRate_.column || options_.holdingTime;
    for (const int column : chosen) {
        QuantityColumn& traffic =
            traffic_.emplace_back(QuantityColumn{.measured = Measured::Traffic, .what = "the rate"});
        traffic.adopt(columns_.claim(column), columns_, !options_.trafficUnit.empty());
        if (timed && traffic.ofHeading.kind == Unit::Kind::None && namesArrivals(columns_.heading(column)))
            traffic.ofHeading = {Unit::Kind::Arrivals};
    }
}

void ValueColumns::chooseCapacity() {
    // Where calls are counted, and the links are elsewhere, a bandwidth is that of one call.
    const bool describesCalls = holding_.column || serviceRate_.column || service_;
    if (options_.asTraffic && describesCalls && !size_.column &&
        traffic_.front().ofHeading.kind != Unit::Kind::BitRate)
        size_.adopt(columns_.claim(findBitRate(columns_)), columns_, false);

    ColumnIndex column = capacity_.column ? capacity_.column : columns_.find(Role::Capacity);
    column = column ? column : findBitRate(columns_);
    capacity_.adopt(columns_.claim(column), columns_, !options_.capacityUnit.empty());
}

void ValueColumns::attachUnitColumns(const std::vector<int>& unitColumns) {
    std::vector<std::pair<QuantityColumn*, Role>> owners{
        {&capacity_, Role::Capacity}, {&holding_, Role::HoldingTime}, {&size_, Role::Size}};
    for (QuantityColumn& traffic : traffic_)
        owners.emplace_back(&traffic, Role::Rate);
    const auto isBare = [&](int column) { return subjectOfUnitColumn(columns_.heading(column))->empty(); };
    const bool oneBare = std::ranges::count_if(unitColumns, isBare) == 1;
    for (const int column : unitColumns) {
        const std::string subject = *subjectOfUnitColumn(columns_.heading(column));
        const bool namesAnother =
            findHeading(columns_.headings(), subject).has_value(); // LinkSpeed, not LinkSpeedRaw.
        const bool followsCalls = holding_.column == column - 1 || size_.column == column - 1;
        for (const auto& [owner, role] : owners) {
            const bool isOwn = subject.empty() ? owner->column == column - 1
                                               : subject == headingKey(columns_.heading(owner->column)) ||
                                                     (!namesAnother && findRole({subject}, role));
            const bool isShared =
                subject.empty() && oneBare && !followsCalls && (role == Role::Capacity || role == Role::Rate);
            const bool isOpen = !owner->unitColumn && (owner->ofHeading.kind == Unit::Kind::None ||
                                                       owner->ofHeading.kind == Unit::Kind::Arrivals);
            if (owner->column && (isOwn || (isShared && isOpen))) {
                owner->unitColumn = column;
                owner->sharesUnitColumn = isShared;
            }
        }
    }
}

} // namespace trunkline
