#include "core/io/import/import.h"

#include "core/io/formats/quantities/settle.h"
#include "core/io/import/conversion.h"
#include "core/io/import/scales.h"
#include "core/io/import/suggested_traffic.h"
#include "core/io/network/file_version.h"
#include "core/io/text/strings.h"
#include "core/model/periods.h"
#include "core/model/validation.h"
#include "core/routes/link_lengths.h"
#include "core/routes/path_finder.h"
#include "core/studies/planning/capacity/first_choice_sizing.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace trunkline {
namespace {

class Importer {
public:
    Importer(const RawNetwork& raw, const ImportOptions& options, std::stop_token stop)
        : raw_(raw), options_(options), stop_(std::move(stop)) {}

    Imported run() {
        network_ = raw_.base;
        notices_ = raw_.notices;
        if (!(options_.unit > 0) || !(options_.circuitBitRate.value_or(1) > 0))
            throw InputError("the unit must be a positive number");
        if (const RawNetwork& source = options_.trafficFile ? *options_.trafficFile : raw_;
            !source.trafficFault.empty() && !options_.trafficModel)
            throw InputError(source.trafficFault);
        scales_ = findScales(raw_, options_, notices_);
        if (raw_.native)
            takeNative();
        else
            takeRaw();
        if (options_.trafficFile)
            takeDemands(matchTraffic(*options_.trafficFile, raw_, network_, notices_), *options_.trafficFile);
        takeSeries();
        if (network_.links.empty() && replacesCapacities() && !options_.trafficModel)
            linkEachDemand();
        if (replacesCapacities())
            setCapacities(std::vector<double>(network_.links.size(), options_.capacity.value_or(0)));
        makeTraffic();
        chooseRouting();
        takeLengths();
        if (const auto fault = findFault(network_))
            raw_.place.fail(fault->message);
        if (options_.blocking)
            sizeLinks();
        applyHopLimits();
        aimAtBlocking();
        widenUnlimitedLinks();
        if (!cutDown_.empty())
            notices_.push_back("The limit of " + countText(limits::circuits, "circuit") +
                               " a link cuts down the capacity of " +
                               countText(std::ssize(cutDown_), "link") + ": " + firstFew(cutDown_) + ".");

        result_.complete = !stop_.stop_requested();
        const bool meant = raw_.native || raw_.exported;
        result_.lacksLinks = !meant && network_.links.empty();
        result_.lacksCapacities = !meant && !options_.capacity && result_.mostCircuits == 0;
        result_.lacksTraffic = !meant && network_.demands.empty();
        return std::move(result_);
    }

private:
    bool replacesCapacities() const { return options_.capacity || options_.blocking; }

    void takeNative() {
        if (options_.directed.value_or(network_.directed) != network_.directed ||
            (options_.unit != 1 && !options_.trafficFile))
            raw_.place.fail(
                "a Trunkline file already counts in circuits and says whether its links are shared");
        std::vector<double> circuits;
        circuits.reserve(network_.links.size());
        for (const Link& link : network_.links)
            circuits.push_back(link.capacity);
        setCapacities(circuits);
        std::ranges::move(ownFieldNotices(network_), std::back_inserter(notices_));
    }

    void takeRaw() {
        network_.nodes = convertNodes(raw_, notices_);
        network_.links.clear();
        network_.directed = options_.directed.value_or(directionOf(raw_));
        if (!raw_.directed && !options_.directed && !raw_.links.empty())
            notices_.emplace_back(network_.directed
                                      ? "The file does not say whether links are directed. It lists most "
                                        "both ways, so they were read as directed."
                                      : "The file does not say whether links are directed. It lists most "
                                        "pairs once, so both directions share a link.");
        const std::vector<std::optional<double>> capacities = convertLinks(raw_, network_, notices_);
        describeDirections(raw_, network_, notices_);
        takeModules(raw_, scales_.circuit, network_, notices_);
        if (!replacesCapacities())
            takeCapacities(capacities);
        if (options_.trafficModel && !raw_.exported)
            network_.periods.clear();
        if (!options_.trafficFile && !options_.trafficModel)
            takeDemands(raw_.demands, raw_);
    }

    void takeCapacities(const std::vector<std::optional<double>>& capacities) {
        if (!raw_.capacityFault.empty())
            throw InputError(raw_.capacityFault);
        std::vector<double> circuits;
        std::vector<std::string> missing;
        std::vector<std::string> vanished;
        int rounded = 0;
        for (int link = 0; link < std::ssize(capacities); ++link) {
            if (capacities[link] == INFINITY) {
                unlimited_.push_back(link);
                circuits.push_back(0);
                continue;
            }
            const double exact = capacities[link].value_or(0) / scales_.circuit;
            circuits.push_back(exact > 0 || raw_.exported ? std::round(exact)
                                                          : options_.missingCapacity.value_or(0));
            rounded += std::abs(exact - std::round(exact)) > 1e-9 * exact;
            if (exact == 0 && !raw_.exported)
                missing.push_back(linkName(network_, link));
            else if (exact > 0 && circuits.back() == 0)
                vanished.push_back(linkName(network_, link));
        }
        // Until the traffic is known, which may be generated to suit the circuits.
        const double widest = circuits.empty() ? 0 : std::ranges::max(circuits);
        for (const int link : unlimited_)
            circuits[link] = std::max(widest, 1.0);
        setCapacities(circuits);

        if (!raw_.capacityColumn.empty() && lowerCase(raw_.capacityColumn) != "capacity" &&
            raw_.capacityColumn != "C")
            notices_.push_back(inQuotes(raw_.capacityColumn) + " was read as the capacity.");
        if (rounded > 0)
            notices_.push_back(
                "Rounded the fractional capacity of " + countText(rounded, "link") + " to whole circuits" +
                (vanished.empty() ? "." : ", which leaves none on " + firstFew(vanished) + "."));
        if (!missing.empty() && missing.size() < capacities.size())
            notices_.push_back("Gave " + countText(options_.missingCapacity.value_or(0), "circuit") + " to " +
                               countText(std::ssize(missing), "link") +
                               " without a capacity: " + firstFew(missing) + ".");
    }

    void setCapacities(const std::vector<double>& circuits) {
        result_.totalCircuits = result_.mostCircuits = 0;
        cutDown_.clear();
        for (int link = 0; link < std::ssize(circuits); ++link) {
            if (circuits[link] > limits::circuits)
                cutDown_.push_back(linkName(network_, link));
            network_.links[link].capacity =
                static_cast<int>(std::min<double>(circuits[link], limits::circuits));
            result_.totalCircuits += network_.links[link].enabled ? circuits[link] : 0;
            result_.mostCircuits = std::max(result_.mostCircuits, circuits[link]);
        }
    }

    /// Gives a link without a limit so many circuits that it could carry all the traffic twice over, with ten
    /// standard deviations to spare.
    void widenUnlimitedLinks() {
        if (unlimited_.empty())
            return;
        double mean = 0;
        double variance = 0;
        int largestCall = 1;
        for (const Demand& demand : network_.demands) {
            const double calls = 2 * peakRate(demand) / serviceRateOf(network_, demand);
            mean += calls * demand.size;
            variance += calls * demand.size * demand.size;
            largestCall = std::max(largestCall, demand.size);
        }
        constexpr double deviations = 10;
        const double ample = std::ceil(mean + deviations * (std::sqrt(variance) + largestCall));
        std::vector<std::string> names;
        for (const int index : unlimited_) {
            Link& link = network_.links[index];
            const int circuits = static_cast<int>(std::clamp<double>(ample, link.capacity, limits::circuits));
            result_.totalCircuits += link.enabled ? circuits - link.capacity : 0;
            result_.mostCircuits = std::max(result_.mostCircuits, ample);
            link.capacity = circuits;
            names.push_back(linkName(network_, index));
        }
        notices_.push_back("The file sets no limit on " + firstFew(names) + ", which got " +
                           countText(network_.links[unlimited_.front()].capacity, "circuit") +
                           ": more than twice all the traffic could fill.");
    }

    void takeDemands(std::vector<RawDemand> demands, const RawNetwork& source) {
        // Rates by the clock stay so. Others are counted in the network's own holding times.
        const auto isClocked = [](const RawDemand& entry) {
            return entry.timing == RawDemand::Timing::Minutes;
        };
        if (std::ranges::any_of(demands, isClocked))
            network_.serviceRate = source.base.serviceRate;
        const double scale = &source == &raw_ ? 1 : network_.serviceRate / source.base.serviceRate;
        scaleDemands(demands, scales_.erlang, notices_);
        for (RawDemand& entry : demands) {
            scaleRates(entry.demand, scale);
            if (entry.demand.serviceRate)
                *entry.demand.serviceRate *= scale;
        }
        network_.periods = source.base.periods;
        hopLimits_ = convertDemands(std::move(demands), network_, notices_);
    }

    void takeSeries() {
        const bool asked = options_.series != SeriesChoice::Periods;
        const bool isOurs = (raw_.native || raw_.exported) && !options_.trafficFile;
        if (network_.periods.size() > 1 && (asked || !isOurs))
            notices_.push_back(reduceSeries(network_, options_.series));
        else if (asked)
            notices_.emplace_back("The traffic has only one period, so there is no series to reduce.");
    }

    void linkEachDemand() {
        std::set<std::pair<int, int>> linked;
        for (const Demand& demand : network_.demands)
            if ((network_.directed || !linked.contains({demand.to, demand.from})) &&
                linked.emplace(demand.from, demand.to).second)
                network_.links.push_back({demand.from, demand.to});
        if (!linked.empty())
            notices_.emplace_back(
                "The file has no links, so each pair of nodes that has traffic was linked directly.");
    }

    void makeTraffic() {
        if (options_.trafficModel) {
            const RoutingRule rule = network_.routing;
            generateTraffic(network_, {*options_.trafficModel, options_.load, options_.seed});
            network_.routing = rule; // chooseRouting decides, and says so.
            const bool rescaled = options_.loadAtBlocking && !options_.blocking;
            notices_.push_back(
                "Generated " + countText(std::ssize(network_.demands), "demand") +
                (rescaled ? "." : ", of " + significantText(offeredLoad(network_), 6) + " erlangs in all."));
        }
        const bool thinned = keepLargestDemands();
        if (options_.load && !network_.demands.empty() && (thinned || !options_.trafficModel)) {
            if (offeredLoad(network_) == 0)
                raw_.place.fail("every rate is 0, so the traffic cannot be scaled to a total load");
            scaleTrafficBy(*options_.load / offeredLoad(network_));
        }
    }

    void scaleTrafficBy(double factor) {
        scaleTraffic(network_, factor);
        result_.trafficFactor *= factor;
    }

    /// Whether any demand was dropped.
    bool keepLargestDemands() {
        const auto count = std::ssize(network_.demands);
        if (count <= options_.mostDemands.value_or(count)) {
            if (const std::string warning = manyDemandsWarning(count); !warning.empty() && !raw_.native)
                notices_.push_back(warning + "; keep only the largest with --largest " +
                                   std::to_string(suggestedDemands) + ".");
            return false;
        }
        const double load = offeredLoad(network_);
        std::vector<Demand> demands;
        std::vector<std::optional<int>> hopLimits;
        for (const int demand : largestDemands(network_, *options_.mostDemands)) {
            demands.push_back(std::move(network_.demands[demand]));
            hopLimits.push_back(hopLimits_.empty() ? std::nullopt : hopLimits_[demand]);
        }
        network_.demands = std::move(demands);
        hopLimits_ = std::move(hopLimits);
        notices_.push_back(
            "Kept the largest " + groupedText(*options_.mostDemands) + " of " + countText(count, "demand") +
            (load > 0 ? ", which are " + percentText(offeredLoad(network_) / load, 3, Rounding::Down) +
                            " of the traffic."
                      : "."));
        return true;
    }

    /// Links that are sized for the traffic suit any amount of it.
    void aimAtBlocking() {
        if (!options_.loadAtBlocking || options_.load || options_.blocking || network_.demands.empty())
            return;
        scaleTrafficBy(trafficFactorFor(network_, *options_.loadAtBlocking, stop_));
        notices_.push_back("Scaled the traffic to " + significantText(offeredLoad(network_), 6) +
                           " erlangs, at which about " + percentText(*options_.loadAtBlocking) +
                           " of calls are lost on first-choice routes alone.");
    }

    void chooseRouting() {
        const bool stated = (raw_.native || raw_.exported) && !options_.trafficFile && !options_.trafficModel;
        const RoutingRule::Measure measure = askedMeasure().value_or(network_.routing.by);
        if (options_.routing) {
            network_.routing = *options_.routing;
            const auto listed = std::count_if(network_.demands.begin(), network_.demands.end(),
                                              [](const Demand& demand) { return demand.routes; });
            for (Demand& demand : network_.demands)
                demand.routes.reset();
            if (listed > 0)
                notices_.push_back("The routing rule replaces the listed routes of " +
                                   countText(listed, "demand") + ".");
        } else if (!stated && extendRouting(network_)) {
            notices_.push_back("Two links do not reach for every demand, so each gets its " +
                               countText(network_.routing.count, "shortest route") + ".");
        }
        network_.routing.by = measure;
    }

    std::optional<RoutingRule::Measure> askedMeasure() const {
        const bool ruleAsks = options_.routing && options_.routing->by == RoutingRule::Measure::Length;
        return !options_.routeBy && ruleAsks ? RoutingRule::Measure::Length : options_.routeBy;
    }

    void takeLengths() {
        if (!raw_.lengthFault.empty() && network_.routing.by == RoutingRule::Measure::Length)
            throw InputError(raw_.lengthFault);
        if (!raw_.lengthFault.empty())
            notices_.push_back("The lengths were left out (" + raw_.lengthFault + ").");

        // A file that routes by length of itself must open even with lengths missing, to have them put in.
        if (askedMeasure() != RoutingRule::Measure::Length)
            return;
        if (!raw_.native && !hasLengths(network_))
            measureLinksOnGlobe(raw_, network_, notices_);
        if (const std::optional<std::string> fault = findLengthFault(network_)) {
            // The user may have typed lengths into a file of version 1.
            const Notices unread = ownFieldNotices(raw_.base);
            raw_.place.fail(unread.empty() ? *fault : *fault + ". " + joined(unread, " "));
        }
        const auto listed = std::ranges::count_if(
            network_.demands, [](const Demand& demand) { return demand.routes.has_value(); });
        if (listed > 0)
            notices_.push_back("The listed routes of " + countText(listed, "demand") +
                               " are kept in their order, whatever their lengths.");
    }

    void sizeLinks() {
        setCapacities(circuitsForBlocking(atPeaks(network_), *options_.blocking, stop_));
        const bool isEstimate =
            std::ranges::any_of(network_.demands, [](const Demand& demand) { return demand.size > 1; });
        if (!network_.demands.empty())
            notices_.push_back("Sized the links so that no demand loses more than " +
                               std::string(isEstimate ? "about " : "") +
                               percentText(*options_.blocking, 6, Rounding::Up) +
                               " of its calls on its first-choice route alone" +
                               (network_.periods.size() > 1 ? ", even with all at their peaks." : "."));
    }

    /// A rule has no hop limit, so a demand for which it goes too far gets its routes listed.
    void applyHopLimits() {
        if (std::ranges::none_of(hopLimits_, [](std::optional<int> limit) { return limit.has_value(); }))
            return;
        PathFinder finder(network_);
        int limited = 0;
        for (std::size_t index = 0; index < hopLimits_.size() && !stop_.stop_requested(); ++index) {
            Demand& demand = network_.demands[index];
            if (!hopLimits_[index])
                continue;
            std::vector<Path> paths =
                demand.routes ? *demand.routes : finder.pathsByRule(demand.from, demand.to, stop_);
            if (std::erase_if(
                    paths, [&](const Path& path) { return std::ssize(path) - 1 > *hopLimits_[index]; }) > 0) {
                demand.routes = std::move(paths);
                ++limited;
            }
        }
        if (limited > 0)
            notices_.push_back("Left out routes beyond the hop limit of " + countText(limited, "demand") +
                               ".");
    }

    const RawNetwork& raw_;
    const ImportOptions& options_;
    std::stop_token stop_;
    Imported result_;
    Network& network_ = result_.network;
    Notices& notices_ = result_.notices;
    Scales scales_;
    std::vector<int> unlimited_; ///< The links on which the file sets no limit.
    std::vector<std::optional<int>> hopLimits_;
    std::vector<std::string> cutDown_; ///< The links that would have more circuits than the limit.
};

} // namespace

Imported importNetwork(const RawNetwork& raw, const ImportOptions& options, const std::stop_token& stop) {
    if (raw.settled && (!options.trafficFile || options.trafficFile->settled))
        return Importer(raw, options, stop).run();
    // They come straight from one format's reader, or from the caller's own.
    const auto settled = [](RawNetwork copy) {
        settleQuantities(copy, {});
        return copy;
    };
    ImportOptions ready = options;
    if (options.trafficFile)
        ready.trafficFile = std::make_shared<RawNetwork>(settled(*options.trafficFile));
    return Importer(settled(raw), ready, stop).run();
}

std::string sizeText(const Network& network) {
    return joined({countText(std::ssize(network.nodes), "node"), countText(std::ssize(network.links), "link"),
                   countText(std::ssize(network.demands), "demand"),
                   significantText(offeredLoad(network), 6) + " erlangs"});
}

} // namespace trunkline
