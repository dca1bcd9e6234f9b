#include "app/cli/period_flags.h"

#include "core/generate/day.h"
#include "core/io/text/strings.h"
#include "core/model/periods.h"
#include "core/model/services.h"
#include "core/support/error.h"

#include <algorithm>

namespace trunkline::cli {
namespace {

/// "14" has no name; "video=21" has.
struct NamedHours {
    std::string name;
    double hours = 0;
};

std::vector<NamedHours> namedHours(const Call& call, const std::string& option) {
    std::vector<NamedHours> entries;
    const std::optional<std::string> list = call.text(option);
    if (!list)
        return entries;
    for (const std::string_view part : split(*list, ',')) {
        const std::size_t sign = part.rfind('=');
        const bool named = sign != std::string_view::npos;
        const std::optional<double> hours = plainNumber(trimmed(named ? part.substr(sign + 1) : part));
        if (!hours)
            throw UsageError("--" + option + " has " + inQuotes(part) + ", but takes HOURS or NAME=HOURS");
        entries.push_back({named ? std::string(trimmed(part.substr(0, sign))) : "", *hours});
    }
    return entries;
}

void readTimeZones(const Call& call, const Network& network, DayOptions& options) {
    const std::vector<NamedHours> zones = namedHours(call, "time-zones");
    for (const auto& [name, hours] : zones) {
        if (name.empty() && zones.size() > 1)
            throw UsageError("--time-zones takes one number, or NODE=HOURS for each node that differs");
        if (name.empty()) {
            options.hoursAcross = hours;
            continue;
        }
        const std::optional<int> node = findNode(network, name);
        if (!node)
            throw InputError("--time-zones names the unknown node " + inQuotes(name));
        options.zones.resize(network.nodes.size());
        options.zones[*node] = hours;
    }
}

} // namespace

Options periodFlags() {
    return inGroup(
        "Periods",
        {{"period", "NAME",
          "Take this period alone; by default, results cover them all. A saved design keeps the others."},
         {"day", "N", "Spread the traffic over a day of N periods. Each demand's rate becomes its peak."},
         {"time-zones", "HOURS|NODE=HOURS,...",
          "How far the rightmost node's clock is ahead of the leftmost's; by default 3. Or each node's "
          "lead."},
         {"busy-hour", "HOUR,SERVICE=HOUR,...",
          "When a node is busiest, by its own clock, for all services or for one; by default 14."}});
}

Network withDayFlags(const Call& call, Network network) {
    if (call.has("time-zones") || call.has("busy-hour"))
        call.require("day");
    if (const std::optional<int> periods = call.integer("day", 2, mostPeriodsInADay)) {
        DayOptions options{.periods = *periods};
        readTimeZones(call, network, options);
        for (const auto& [service, hour] : namedHours(call, "busy-hour"))
            (service.empty() ? options.busyHour : options.busyHourOfService[service]) = hour;
        network = makeDay(std::move(network), options);
    }
    return network;
}

Network withPeriodFlags(const Call& call, Network network) {
    network = withDayFlags(call, std::move(network));
    if (const std::optional<std::string> name = call.text("period")) {
        const int period = periodNamed(network, *name);
        network = inPeriod(std::move(network), period);
    }
    return network;
}

std::optional<int> demandOfService(const Call& call, const Network& network, int from, int to) {
    const std::optional<std::string> name = call.text("service");
    if (!name)
        return findDemand(network, from, to);
    const Services services = servicesOf(network);
    for (int index = 0; index < std::ssize(network.demands); ++index) {
        const Demand& demand = network.demands[index];
        const bool joins = (demand.from == from && demand.to == to) ||
                           (!network.directed && demand.from == to && demand.to == from);
        if (joins &&
            *name == (services.names.empty() ? demand.service : services.names[services.ofDemand[index]]))
            return index;
    }
    throw InputError("the network has no demand " + pathName(network, {from, to}) + " of the service " +
                     inQuotes(*name) +
                     (services.names.empty() ? "" : "; its services are " + firstFew(services.names)));
}

} // namespace trunkline::cli
