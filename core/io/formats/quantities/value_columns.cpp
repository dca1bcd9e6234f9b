#include "core/io/formats/quantities/value_columns.h"

#include "core/io/formats/quantities/unit_words.h"
#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

bool ValueColumns::hasTraffic(const Record& record) const {
    return std::ranges::any_of(traffic_, [&](const QuantityColumn& each) { return record.has(each.column); });
}

std::vector<int> ValueColumns::numberColumns() const {
    std::vector<int> numbers;
    for (const ColumnIndex column :
         {capacity_.column, traffic(), reward_, holding_.column, serviceRate_.column, size_.column})
        if (column)
            numbers.push_back(*column);
    for (std::size_t later = 1; later < traffic_.size(); ++later)
        numbers.push_back(*traffic_[later].column);
    return numbers;
}

void ValueColumns::readCapacity(const Record& record, RawLink& link) {
    try {
        if (!raw_.capacityFault.empty() || !record.has(capacity_.column))
            return;
        link.unlimited = isAmong(lowerCase(record.text(*capacity_.column)), "unlimited infinite infinity ∞");
        if (link.unlimited)
            return;
        const Quantity capacity = capacity_.read(record, raw_);
        link.capacity = capacity.value;
        link.unit = capacity.unit;
    } catch (const InputError& error) {
        raw_.capacityFault = error.what();
    }
}

void ValueColumns::readDemand(const Record& record, int from, int to, bool hasRates) {
    RawDemand entry{.demand = {from, to}, .line = record.line};
    if (service_)
        entry.demand.service = record.text(*service_);
    readSize(record, entry);
    entry.statesReward = record.has(reward_);
    entry.demand.reward = entry.statesReward ? raw_.amount(record.plain(record.text(*reward_), *reward_),
                                                           "the reward", record.line)
                                             : entry.demand.size;
    readHoldingTime(record, entry);
    for (int period = 0; period < std::ssize(traffic_); ++period) {
        if (traffic_.size() > 1 && !record.has(traffic_[period].column))
            continue;
        const bool isLeftOut = hasRates && !record.has(traffic_[period].column);
        const Quantity traffic = isLeftOut ? Quantity() : traffic_[period].read(record, raw_);
        entry.demand.rate = traffic.value;
        entry.unit = traffic.unit;
        entry.period = traffic_.size() > 1 ? std::optional(period) : std::nullopt;
        raw_.demands.push_back(entry);
    }
    checkAgainstCalls(record, entry);
}

void ValueColumns::readSize(const Record& record, RawDemand& entry) {
    if (!record.has(size_.column))
        return;
    const Quantity size = size_.read(record, raw_);
    const double circuits = size.value * size.unit.scale;
    if (size.unit.kind == Unit::Kind::BitRate && size.value > 0)
        entry.callSize = size;
    else if (size.unit.kind != Unit::Kind::Other && circuits >= 1 && circuits <= limits::circuits &&
             circuits == std::floor(circuits))
        entry.demand.size = static_cast<int>(circuits);
    else
        raw_.place.at(record.line)
            .fail("the size of a call is " + inQuotes(record.text(*size_.column)) + " under " +
                  inQuotes(columns_.heading(size_.column)) +
                  ", but must be a whole number of circuits, or a bit rate with its unit");
}

void ValueColumns::readHoldingTime(const Record& record, RawDemand& entry) {
    using Timing = RawDemand::Timing;
    entry.timing = holding_.column       ? Timing::Unitless
                   : serviceRate_.column ? Timing::OfArrivals
                                         : Timing::Unstated;
    if (record.has(serviceRate_.column)) {
        const Quantity rate = serviceRate_.read(record, raw_);
        if (!std::isnormal(rate.value))
            raw_.place.at(record.line)
                .fail("the service rate is " + exactText(rate.value) + ", but must be a positive number");
        if (rate.unit.kind != Unit::Kind::None && rate.unit.kind != Unit::Kind::CallRate &&
            rate.unit.kind != Unit::Kind::Calls)
            raw_.place.at(record.line)
                .fail(inQuotes(columns_.heading(serviceRate_.column)) +
                      " must count the calls that end in a unit of time");
        // Beside a bare λ, the unit of μ is that of both.
        const bool clocked =
            rate.unit.kind == Unit::Kind::CallRate &&
            (traffic_.front().ofHeading.kind != Unit::Kind::Arrivals || !options_.trafficUnit.empty());
        entry.demand.serviceRate = clocked ? rate.value * rate.unit.scale * secondsInMinute : rate.value;
        entry.timing = clocked ? Timing::Minutes : Timing::OfArrivals;
    }
    if (!record.has(holding_.column))
        return;
    if (!options_.holdingUnit.empty() && holding_.ofHeading.kind == Unit::Kind::None)
        holding_.ofHeading = parseUnit(options_.holdingUnit, Measured::Duration);
    const std::optional<double> seconds = clockSeconds(record.text(*holding_.column), holding_.ofHeading);
    const Quantity time = seconds ? Quantity{*seconds, {Unit::Kind::Duration}} : holding_.read(record, raw_);
    if (time.unit.kind == Unit::Kind::Other && raw_.trafficFault.empty())
        raw_.trafficFault = raw_.place.at(record.line)
                                .message("the holding time's unit " + inQuotes(holding_.otherUnit) +
                                         " is unknown; give it with --holding-unit s, min or h");
    if (time.value == 0)
        return; // As measurements have it where there were no calls.
    const bool clocked = time.unit.kind == Unit::Kind::Duration;
    entry.demand.serviceRate = (clocked ? secondsInMinute : 1) / (time.value * time.unit.scale);
    entry.timing = clocked ? Timing::Minutes : Timing::Unitless;
}

/// Where a row gives erlangs, and calls with their holding time too, the two must agree.
void ValueColumns::checkAgainstCalls(const Record& record, const RawDemand& entry) {
    if (calls_.ofHeading.kind != Unit::Kind::CallRate || entry.timing != RawDemand::Timing::Minutes ||
        !record.has(calls_.column) || !raw_.trafficFault.empty())
        return;
    // Rounded figures, and carried traffic beside attempts, differ by less than this.
    constexpr double leeway = 0.1;
    const Quantity calls = calls_.read(record, raw_);
    const double implied = calls.value * calls.unit.scale * secondsInMinute / *entry.demand.serviceRate;
    const double stated =
        entry.demand.rate * entry.unit.scale / (entry.unit.kind == Unit::Kind::CallTime ? secondsInHour : 1);
    if (std::abs(implied - stated) > leeway * std::max({implied, stated, 1.0}))
        raw_.trafficFault =
            raw_.place.at(record.line)
                .message(inQuotes(columns_.heading(traffic())) + " gives " + significantText(stated) +
                         " erlangs, but " + inQuotes(columns_.heading(calls_.column)) +
                         " and the holding time give " + significantText(implied) +
                         "; choose one with --traffic-column");
}

void ValueColumns::finish() {
    raw_.capacityColumn = columns_.heading(capacity_.column);
    if (!capacity_.otherUnit.empty())
        raw_.unit = capacity_.otherUnit;
    for (const QuantityColumn& each : traffic_)
        if (!each.otherUnit.empty())
            raw_.trafficUnit = each.otherUnit;

    const auto say = [&](ColumnIndex column, std::string_view plainHeadings, const std::string& meaning) {
        if (column && !isAmong(headingKey(columns_.heading(column)), plainHeadings))
            raw_.notices.push_back(inQuotes(columns_.heading(column)) + " was read as the " + meaning + ".");
    };
    say(traffic_.size() == 1 ? traffic() : std::nullopt, "rate λ traffic", "traffic");
    say(reward_, "reward w", "reward");
    say(holding_.column, "holdingtime meanholdingtime", "mean holding time");
    say(serviceRate_.column, "servicerate μ µ", "service rate");
    say(size_.column, raw_.exported ? "size" : "callsize", "size of a call");
    say(service_, "service", "service");
    if (options_.asTraffic && capacity_.column && !raw_.exported)
        raw_.notices.push_back(inQuotes(raw_.capacityColumn) +
                               " was not used, since only the traffic is wanted.");
    if (capacity_.column && capacity_.sharesUnitColumn && !traffic_.empty() &&
        traffic_.front().sharesUnitColumn)
        say(capacity_.unitColumn, "", "unit of both the capacity and the traffic in its row");
}

} // namespace trunkline
