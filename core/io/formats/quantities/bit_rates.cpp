#include "core/io/formats/quantities/settle.h"
#include "core/io/text/strings.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace trunkline {
namespace {

/// A file in one unit stays in it. Several become Mbit/s, or kbit/s if that keeps a small link or call whole.
std::optional<Unit> commonBitRate(RawNetwork& raw) {
    constexpr double few = 10; // Below this many Mbit/s, rounding to a whole number can be 5% out.
    std::set<double> scales;
    bool needsFiner = false;
    const auto note = [&](const Quantity& quantity, bool mustBeWhole) {
        if (quantity.unit.kind != Unit::Kind::BitRate)
            return;
        scales.insert(quantity.unit.scale);
        const double size = quantity.value * quantity.unit.scale / megabits.scale;
        needsFiner |= mustBeWhole && size < few && size != std::floor(size);
    };
    for (const RawLink& link : raw.links)
        note({link.capacity.value_or(0), link.unit}, true);
    for (const RawDemand& entry : raw.demands) {
        note({entry.demand.rate, entry.unit}, false);
        note(entry.callSize.value_or(Quantity()), true);
    }
    if (scales.empty())
        return std::nullopt;
    if (scales.size() == 1)
        return Unit{Unit::Kind::BitRate, *scales.begin()};

    const Unit common = needsFiner && *scales.begin() < megabits.scale ? kilobits : megabits;
    std::vector<std::string> names;
    for (const double scale : scales)
        if (scale != common.scale)
            names.push_back(unitName({Unit::Kind::BitRate, scale}));
    raw.notices.push_back("Converted " + firstFew(names) + " to " + unitName(common) + ".");
    return common;
}

} // namespace

void unifyBitRates(RawNetwork& raw) {
    const std::optional<Unit> common = commonBitRate(raw);
    if (!common)
        return;
    const std::string name = unitName(*common);
    const auto convert = [&](double& value, Unit& unit) {
        if (unit.kind != Unit::Kind::BitRate)
            return false;
        value = unit == *common ? value : value * unit.scale / common->scale;
        unit = *common;
        return true;
    };
    for (RawLink& link : raw.links) {
        if (link.unit.kind == Unit::Kind::BitRate) {
            convertLink(link, *common);
            raw.unit = name;
        }
    }
    for (RawDemand& entry : raw.demands) {
        if (convert(entry.demand.rate, entry.unit))
            raw.trafficUnit = name;
        if (entry.callSize)
            convert(entry.callSize->value, entry.callSize->unit);
    }
}

} // namespace trunkline
