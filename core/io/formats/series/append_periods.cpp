#include "core/io/formats/series/series.h"
#include "core/io/text/encoding.h"
#include "core/io/text/strings.h"
#include "core/model/periods.h"
#include "core/support/text.h"

#include <algorithm>
#include <utility>

namespace trunkline {
namespace {

/// For each node of the part, its number in the series, to which it is added if it is new.
std::vector<int> joinNodes(const RawNetwork& part, bool exactNames, RawNetwork& series) {
    if (series.nodes.empty()) {
        series.unnamed = part.unnamed;
        series.coordinates = part.coordinates;
    } else if (part.unnamed != series.unnamed || (part.unnamed && part.nodes.size() != series.nodes.size())) {
        part.place.fail("its nodes cannot be matched with those of the periods before it: either all need "
                        "names, or all must have as many nodes");
    }
    std::unordered_map<std::string, int> earlier;
    for (int node = 0; node < std::ssize(series.nodes) && !exactNames; ++node)
        earlier.emplace(foldedName(series.nodes[node].key), node);
    std::vector<int> numbers;
    numbers.reserve(part.nodes.size());
    for (RawNode node : part.nodes) {
        node.key = node.label.empty() ? node.key : node.label;
        if (const std::optional<int> same = series.findKey(node.key))
            numbers.push_back(*same);
        else if (const auto alike = earlier.find(foldedName(node.key)); alike != earlier.end())
            numbers.push_back(alike->second);
        else
            numbers.push_back(series.addNode(std::move(node), 0));
    }
    return numbers;
}

/// The series has one unit and one μ of its own, so each entry must carry those of its file.
void makeSelfContained(RawDemand& entry, const RawNetwork& part, const Unit& ofFile) {
    if (part.isOurs()) {
        entry.demand.serviceRate = serviceRateOf(part.base, entry.demand);
        entry.timing = RawDemand::Timing::OfArrivals;
        entry.unit = {Unit::Kind::Arrivals};
    } else if (entry.unit.kind == Unit::Kind::None ||
               (entry.unit.kind == Unit::Kind::Arrivals && ofFile.isKnown())) {
        entry.unit = ofFile;
    }
}

} // namespace

void appendPeriods(RawNetwork part, const std::string& name, const ReadOptions& options, RawNetwork& series) {
    if (part.native) {
        for (const Node& node : part.base.nodes)
            part.addNode({node.id}, 0);
        for (const Demand& demand : part.base.demands)
            part.demands.push_back({demand});
    }
    const std::vector<int> numbers = joinNodes(part, options.exactNames, series);
    const Unit ofFile = options.trafficUnit.empty() ? parseUnit(part.trafficUnit, Measured::Traffic) : Unit();
    if (ofFile.kind == Unit::Kind::Other) {
        if (!series.trafficUnit.empty() && lowerCase(series.trafficUnit) != lowerCase(part.trafficUnit))
            part.place.fail("its traffic is in " + inQuotes(part.trafficUnit) +
                            ", and that of an earlier period in " + inQuotes(series.trafficUnit));
        series.trafficUnit = part.trafficUnit;
    }

    const int first = static_cast<int>(series.base.periods.size());
    if (part.base.periods.empty())
        addPeriod(series, name);
    for (const Period& period : part.base.periods) {
        const int added = addPeriod(series, name + " " + period.id);
        series.base.periods[added].weight = period.weight;
    }
    for (RawDemand& entry : part.demands) {
        renumberNodes(entry.demand, numbers);
        makeSelfContained(entry, part, ofFile);
        entry.line = part.place.file == series.place.file ? entry.line : 0;
        const std::optional<int> own = entry.period;
        const std::vector<double> rates = std::exchange(entry.demand.rates, {});
        for (int period = own.value_or(0); period < (own ? *own + 1 : periodCount(part.base)); ++period) {
            entry.period = first + period;
            entry.demand.rate = period < std::ssize(rates) ? rates[period] : entry.demand.rate;
            series.demands.push_back(entry);
        }
        checkRateCount(std::ssize(series.demands), series.place);
    }
    if (series.trafficFault.empty())
        series.trafficFault = part.trafficFault;
    // What is said of the first part is mostly true of the rest, which may be thousands.
    constexpr std::size_t mostNotices = 20;
    for (std::string& notice : part.notices)
        if (series.notices.size() < mostNotices && std::ranges::count(series.notices, notice) == 0)
            series.notices.push_back(std::move(notice));
}

} // namespace trunkline
