#include "core/io/formats/quantities/value_columns.h"

#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

bool ValueColumns::hasTraffic(const Record& record) const {
    return std::ranges::any_of(chosen_.traffic,
                               [&](const QuantityColumn& each) { return record.has(each.column); });
}

std::vector<int> ValueColumns::numberColumns() const {
    std::vector<int> numbers;
    for (const ColumnIndex column : {chosen_.capacity.column, traffic(), chosen_.reward,
                                     chosen_.holding.column, chosen_.serviceRate.column, chosen_.size.column})
        if (column)
            numbers.push_back(*column);
    for (std::size_t later = 1; later < chosen_.traffic.size(); ++later)
        numbers.push_back(*chosen_.traffic[later].column);
    return numbers;
}

void ValueColumns::readCapacity(const Record& record, RawLink& link) {
    try {
        if (!raw_.capacityFault.empty() || !record.has(chosen_.capacity.column))
            return;
        link.unlimited =
            isAmong(lowerCase(record.text(*chosen_.capacity.column)), "unlimited infinite infinity ∞");
        if (link.unlimited)
            return;
        const Quantity capacity = chosen_.capacity.read(record, raw_);
        link.capacity = capacity.value;
        link.unit = capacity.unit;
    } catch (const InputError& error) {
        raw_.capacityFault = error.what();
    }
}

void ValueColumns::readDemand(const Record& record, int from, int to, bool hasRates) {
    RawDemand entry{.demand = {from, to}, .line = record.line};
    if (chosen_.service)
        entry.demand.service = record.text(*chosen_.service);
    readSize(record, entry);
    entry.statesReward = record.has(chosen_.reward);
    entry.demand.reward = entry.statesReward
                              ? raw_.amount(record.plain(record.text(*chosen_.reward), *chosen_.reward),
                                            "the reward", record.line)
                              : entry.demand.size;
    readHoldingTime(record, entry);
    for (int period = 0; period < std::ssize(chosen_.traffic); ++period) {
        if (chosen_.traffic.size() > 1 && !record.has(chosen_.traffic[period].column))
            continue;
        const bool isLeftOut = hasRates && !record.has(chosen_.traffic[period].column);
        const Quantity traffic = isLeftOut ? Quantity() : chosen_.traffic[period].read(record, raw_);
        entry.demand.rate = traffic.value;
        entry.unit = traffic.unit;
        entry.period = chosen_.traffic.size() > 1 ? std::optional(period) : std::nullopt;
        raw_.demands.push_back(entry);
    }
    checkAgainstCalls(record, entry);
}

void ValueColumns::readSize(const Record& record, RawDemand& entry) {
    if (!record.has(chosen_.size.column))
        return;
    const Quantity size = chosen_.size.read(record, raw_);
    const double circuits = size.value * size.unit.scale;
    if (size.unit.kind == Unit::Kind::BitRate && size.value > 0)
        entry.callSize = size;
    else if (size.unit.kind != Unit::Kind::Other && circuits >= 1 && circuits <= limits::circuits &&
             circuits == std::floor(circuits))
        entry.demand.size = static_cast<int>(circuits);
    else
        raw_.place.at(record.line)
            .fail("the size of a call is " + inQuotes(record.text(*chosen_.size.column)) + " under " +
                  inQuotes(columns_.heading(chosen_.size.column)) +
                  ", but must be a whole number of circuits, or a bit rate with its unit");
}

void ValueColumns::readHoldingTime(const Record& record, RawDemand& entry) {
    using Timing = RawDemand::Timing;
    entry.timing = chosen_.holding.column       ? Timing::Unitless
                   : chosen_.serviceRate.column ? Timing::OfArrivals
                                                : Timing::Unstated;
    if (record.has(chosen_.serviceRate.column)) {
        const Quantity rate = chosen_.serviceRate.read(record, raw_);
        if (!std::isnormal(rate.value))
            raw_.place.at(record.line)
                .fail("the service rate is " + exactText(rate.value) + ", but must be a positive number");
        if (rate.unit.kind != Unit::Kind::None && rate.unit.kind != Unit::Kind::CallRate &&
            rate.unit.kind != Unit::Kind::Calls)
            raw_.place.at(record.line)
                .fail(inQuotes(columns_.heading(chosen_.serviceRate.column)) +
                      " must count the calls that end in a unit of time");
        // Beside a bare λ, the unit of μ is that of both.
        const bool clocked =
            rate.unit.kind == Unit::Kind::CallRate &&
            (chosen_.traffic.front().ofHeading.kind != Unit::Kind::Arrivals || !options_.trafficUnit.empty());
        entry.demand.serviceRate = clocked ? rate.value * rate.unit.scale * secondsInMinute : rate.value;
        entry.timing = clocked ? Timing::Minutes : Timing::OfArrivals;
    }
    if (!record.has(chosen_.holding.column))
        return;
    if (!options_.holdingUnit.empty() && chosen_.holding.ofHeading.kind == Unit::Kind::None)
        chosen_.holding.ofHeading = parseUnit(options_.holdingUnit, Measured::Duration);
    const std::optional<double> seconds =
        clockSeconds(record.text(*chosen_.holding.column), chosen_.holding.ofHeading);
    const Quantity time =
        seconds ? Quantity{*seconds, {Unit::Kind::Duration}} : chosen_.holding.read(record, raw_);
    if (time.unit.kind == Unit::Kind::Other && raw_.trafficFault.empty())
        raw_.trafficFault = raw_.place.at(record.line)
                                .message("the holding time's unit " + inQuotes(chosen_.holding.otherUnit) +
                                         " is unknown; give it with --holding-unit s, min or h");
    if (time.value == 0)
        return; // As measurements have it where there were no calls.
    const bool clocked = time.unit.kind == Unit::Kind::Duration;
    entry.demand.serviceRate = (clocked ? secondsInMinute : 1) / (time.value * time.unit.scale);
    entry.timing = clocked ? Timing::Minutes : Timing::Unitless;
}

/// Where a row gives erlangs, and calls with their holding time too, the two must agree.
void ValueColumns::checkAgainstCalls(const Record& record, const RawDemand& entry) {
    if (chosen_.calls.ofHeading.kind != Unit::Kind::CallRate || entry.timing != RawDemand::Timing::Minutes ||
        !record.has(chosen_.calls.column) || !raw_.trafficFault.empty())
        return;
    // Rounded figures, and carried traffic beside attempts, differ by less than this.
    constexpr double leeway = 0.1;
    const Quantity calls = chosen_.calls.read(record, raw_);
    const double implied = calls.value * calls.unit.scale * secondsInMinute / *entry.demand.serviceRate;
    const double stated =
        entry.demand.rate * entry.unit.scale / (entry.unit.kind == Unit::Kind::CallTime ? secondsInHour : 1);
    if (std::abs(implied - stated) > leeway * std::max({implied, stated, 1.0}))
        raw_.trafficFault =
            raw_.place.at(record.line)
                .message(inQuotes(columns_.heading(traffic())) + " gives " + significantText(stated) +
                         " erlangs, but " + inQuotes(columns_.heading(chosen_.calls.column)) +
                         " and the holding time give " + significantText(implied) +
                         "; choose one with --traffic-column");
}

void ValueColumns::finish() {
    raw_.capacityColumn = columns_.heading(chosen_.capacity.column);
    if (!chosen_.capacity.otherUnit.empty())
        raw_.unit = chosen_.capacity.otherUnit;
    for (const QuantityColumn& each : chosen_.traffic)
        if (!each.otherUnit.empty())
            raw_.trafficUnit = each.otherUnit;

    const auto say = [&](ColumnIndex column, std::string_view plainHeadings, const std::string& meaning) {
        if (column && !isAmong(headingKey(columns_.heading(column)), plainHeadings))
            raw_.notices.push_back(inQuotes(columns_.heading(column)) + " was read as the " + meaning + ".");
    };
    say(chosen_.traffic.size() == 1 ? traffic() : std::nullopt, "rate λ traffic", "traffic");
    say(chosen_.reward, "reward w", "reward");
    say(chosen_.holding.column, "holdingtime meanholdingtime", "mean holding time");
    say(chosen_.serviceRate.column, "servicerate μ µ", "service rate");
    say(chosen_.size.column, raw_.exported ? "size" : "callsize", "size of a call");
    say(chosen_.service, "service", "service");
    if (options_.asTraffic && chosen_.capacity.column && !raw_.exported)
        raw_.notices.push_back(inQuotes(raw_.capacityColumn) +
                               " was not used, since only the traffic is wanted.");
    if (chosen_.capacity.column && chosen_.capacity.sharesUnitColumn && !chosen_.traffic.empty() &&
        chosen_.traffic.front().sharesUnitColumn)
        say(chosen_.capacity.unitColumn, "", "unit of both the capacity and the traffic in its row");
}

} // namespace trunkline
